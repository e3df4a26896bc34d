/** A typed key, from its worksheets or its text: versions, then each one's shape, then the answers. */
import { InputError } from '../../../base/errors.js';
import { choicesOf } from '../../../base/spelling.js';
import type { Worksheet } from '../../../io/table-types.js';
import type { KeyFile } from '../../../key/key.js';
import { isQuestionBlock } from '../../../layout/layout.js';
import type { KeyOptions } from '../key-options.js';
import { describeDrafts, draftsOf } from './drafts.js';
import { entriesOf } from './entries.js';
import { sectionsOf } from './sections.js';
import { readShape, type SourceRow } from './shapes.js';
import { tidy } from './tidy.js';
import { EXAMPLE, quoted, skippedNotes, type TypedKey } from './typed-question.js';
import { versionOfLabel } from './versions.js';

type IsLabel = (word: string) => boolean;

/** The questions of a worksheet or a section, and the version that its name or its heading gives. */
interface Part extends TypedKey {
  version: string | null;
}

/** A worksheet with fewer rows that cannot be read is a cover page, which needs no warning. */
const FEWEST_KEY_ROWS = 3;
/** Longer than a row with 10,000 numbered answers, or than a question's wording beside its answer. */
const LONGEST_LINE = 200_000;
/** Longer than any answer's labels. Spelling out a longer word could take very long. */
const LONGEST_LABELS = 30;

function sourceRows({ rows, lines }: Worksheet): SourceRow[] {
  return rows
    .map(({ line, cells }) => {
      if (cells.join().length > LONGEST_LINE)
        throw new InputError(`Line ${line} is too long for a key.`, 'Check that it is the right file.');
      const text = lines && tidy(lines[line - 1] ?? '');
      const tidied = cells.map((cell) => tidy(cell).replaceAll('\t', ' '));
      // The rule under the header of a Markdown table is no row.
      return { line, cells: tidied, typed: cells, text };
    })
    .filter(({ cells }) => cells.some(Boolean) && !/^[\s:=+|-]{3,}$/.test(cells.join('')));
}

/** Whether no question is in two parts, as when one key goes on over several worksheets. */
function areDisjoint(parts: Part[]): boolean {
  const numbers = parts.flatMap(({ questions }) => [
    ...new Set(questions.map(({ version, number }) => `${version} ${number}`)),
  ]);
  return new Set(numbers).size === numbers.length;
}

function joined(parts: Part[]): TypedKey {
  const areVersions = !areDisjoint(parts);
  return {
    questions: parts.flatMap(({ questions, version }) =>
      questions.map((question) => ({
        ...question,
        version: question.version ?? (areVersions ? version : null),
      })),
    ),
    shape: parts[0].shape,
    notes: parts.flatMap(({ notes }) => notes),
    warnings: parts.flatMap(({ warnings }) => warnings),
  };
}

function readWorksheet(worksheet: Worksheet, isLabel: IsLabel): TypedKey {
  const sections = sectionsOf(sourceRows(worksheet)).map(({ version, rows }) => ({
    version,
    rows,
    key: readShape(rows, isLabel),
  }));
  const parts = sections.flatMap(({ version, key }) => (key ? { ...key, version } : []));
  if (parts.length === 0) throw new InputError('No answers were found in it.', EXAMPLE);
  const key = joined(parts);
  const passed = sections.flatMap((section) => (section.key ? [] : section.rows));
  key.notes.push(...skippedNotes(passed.map(({ line, cells }) => ({ line, text: cells.join(' ') }))));
  const empty = sections.filter(({ version }) => version && !parts.some((part) => part.version === version));
  for (const { version } of empty) key.warnings.push(`No answers were found for version ${version}.`);
  return key;
}

/** Worksheets are versions if their names say so, and parts of one key if their numbers go on. */
function readWorkbook(worksheets: Worksheet[], isLabel: IsLabel): TypedKey {
  const parts: (Part & { name: string })[] = [];
  const failures: { name: string; rows: number; error: InputError }[] = [];
  for (const worksheet of worksheets.toSorted((a, b) => Number(a.hidden ?? 0) - Number(b.hidden ?? 0))) {
    const [name, version] = [`Worksheet ${quoted(worksheet.name)}`, versionOfLabel(tidy(worksheet.name))];
    try {
      const key = readWorksheet(worksheet, isLabel);
      const named = (sentences: string[]) => sentences.map((sentence) => `${name}: ${sentence}`);
      parts.push({ ...key, notes: named(key.notes), warnings: named(key.warnings), version, name });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const placed = new InputError(`${name}: ${error.problem}`, error.remedy);
      // A fault in what is plainly a key must not let another worksheet take its place.
      if (
        version ||
        (parts.length === 0 &&
          error.problem.startsWith('Line') &&
          worksheet.rows.length >= FEWEST_KEY_ROWS &&
          /^\d+$/.test(worksheet.rows[1].cells[0]))
      )
        throw placed;
      failures.push({ name, rows: worksheet.rows.length, error: placed });
    }
  }
  if (parts.length === 0) throw failures.reduce((a, b) => (b.rows > a.rows ? b : a)).error;
  const versions = parts.filter(({ version }) => version);
  const used = areDisjoint(parts) ? parts : versions.length > 1 ? versions : parts.slice(0, 1);
  const key = joined(used);
  key.shape += ` (${used.map(({ name }) => name.replace('W', 'w')).join(', ')})`;
  for (const { name } of parts.filter((part) => !used.includes(part)))
    key.warnings.push(
      `${name} holds answers too, and is not used. If the worksheets are versions, name them Version A, Version B.`,
    );
  for (const { name, rows, error } of failures) {
    if (rows < FEWEST_KEY_ROWS || !error.problem.includes(': Line'))
      key.notes.push(`${name} holds no key, and is not used.`);
    else key.warnings.push(`${error.problem} That worksheet is not used.`);
  }
  return key;
}

export function parseKey(worksheets: Worksheet[], { layout, keepBlanks = false }: KeyOptions = {}): KeyFile {
  const labelSets = layout?.blocks.filter(isQuestionBlock).map(({ labels }) => labels) ?? [];
  const isLabel = (word: string) =>
    word.length <= LONGEST_LABELS && labelSets.some((labels) => choicesOf(word, labels));
  if (worksheets.length === 0) throw new InputError('It is empty.', EXAMPLE);
  const key =
    worksheets.length > 1 ? readWorkbook(worksheets, isLabel) : readWorksheet(worksheets[0], isLabel);
  const drafts = draftsOf(entriesOf(key.questions, isLabel, key), keepBlanks, key);
  return {
    drafts,
    warnings: [...new Set(key.warnings)],
    notes: [...new Set([...describeDrafts(drafts, key.shape), ...key.notes])],
  };
}
