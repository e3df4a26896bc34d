import { createRequire } from 'node:module';
import type * as CsvParse from 'csv-parse/sync';
import { InputError } from '../base/errors.js';
import type { Row } from './table-types.js';

/** A tie goes to the earlier: cells hold commas more often than semicolons, and a key's cells hold bars. */
const SEPARATORS = ['\t', ';', ',', '|'];

const SAMPLE_CHARACTERS = 1 << 16;

/** The separator that stands outside quotes on the most lines. */
function guessSeparator(text: string): string {
  const lines = text
    .slice(0, SAMPLE_CHARACTERS)
    .replace(/"[^"]*"/g, '""')
    .split('\n')
    .map((line) => line.trimStart());
  const counts = SEPARATORS.map((separator) => lines.filter((line) => line.includes(separator)).length);
  return SEPARATORS[counts.indexOf(Math.max(...counts))];
}

/** Parses CSV whose lines end in LF. Excel's first line `sep=;` is obeyed. */
export function parseDelimited(text: string, file?: string): Row[] {
  // It is loaded here, so that a program which reads no table never pays for it.
  const { CsvError, parse } = createRequire(import.meta.url)('csv-parse/sync') as typeof CsvParse;
  const [declaration = '', declared] =
    /^"?sep=(.)"?[^\w\n]*$/im.exec(text.slice(0, text.indexOf('\n'))) ?? [];
  const body = text.slice(declaration.length);
  const delimiter = declared ?? guessSeparator(body);
  const rows: Row[] = [];
  let line = 1;
  try {
    parse(body, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: delimiter !== '\t',
      on_record: (cells, { lines }) => {
        rows.push({ line, cells });
        line = lines + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(
      `Line ${line}: a quotation mark is not closed where its cell ends.`,
      'Close or delete it.',
      file,
    );
  }
  return rows;
}
