import { InputError } from '../../base/errors.js';
import { parseAnswers } from '../../io/answer-file.js';
import { parseTable } from '../../io/table.js';
import { decodeText, readSmallFile } from '../../io/text.js';
import { listed } from '../phrases.js';
import type { KeyFile } from '../../key/key.js';
import type { KeyOptions } from './key-options.js';
import { isHeader, parseKeyTable } from './key-table.js';
import { parseAccepted } from '../../key/notation.js';

const TABLE_NAME = /\.(csv|tsv|xlsx?|xlsm|ods)$/i;

/** A line such as `3 A|D`. Among a student's answers these would both be marked; in a key either is right. */
const ALTERNATIVES = /^[^\p{L}\d\n]*(?:q[a-z]*\.? ?)?(\d+)[^\p{L}\d\n]+(\p{L}+(?: *[|/] *\p{L}+)+)/gimu;

function parseAnswerKey(text: string, file: string, { layout, keepBlanks }: KeyOptions): KeyFile {
  const alternatives = new Map<number, string>();
  const plain = text.replace(ALTERNATIVES, (_, number: string, written: string) => {
    alternatives.set(Number(number), written);
    return number;
  });
  const answers = parseAnswers(plain, { file, layout });
  const entries = answers
    .map(({ number, marked }) => {
      if (marked !== '' && alternatives.has(number)) {
        throw new InputError(
          `The answers to question ${number} are not understood.`,
          'Write them like AC|D.',
        );
      }
      return {
        number,
        accepted: marked === '' ? parseAccepted(alternatives.get(number) ?? '') : [{ answer: marked }],
      };
    })
    .filter(({ accepted }) => keepBlanks || accepted.length > 0);
  const flagged = answers.filter(({ margin }) => margin).map(({ number }) => number);
  const warning = `The x for writing in the margin is ignored at question ${listed(flagged)}; the marked letters are the key.`;
  return { drafts: [{ version: null, entries }], warnings: flagged.length > 0 ? [warning] : [] };
}

/** An answer file or a table. A header makes a table of any file, as spreadsheets also save to .txt. */
export async function readTypedKey(path: string, options: KeyOptions): Promise<KeyFile> {
  const bytes = await readSmallFile(path);
  const named = TABLE_NAME.test(path);
  const rows = await parseTable(bytes, path).catch((error: unknown) => {
    if (named) throw error;
    return [];
  });
  if (rows.some(isHeader) || (named && rows.some(({ cells }) => cells.length > 1)))
    return parseKeyTable(rows);
  return parseAnswerKey(decodeText(bytes, path), path, options);
}
