/** Cuts a worksheet or a text at the headings that name versions. */
import { splitWhere } from '../../../base/collections.js';
import { isChoiceAnswer, isRun } from './answer-words.js';
import { isGroupedByChoice } from './by-choice.js';
import { isKnownHeader } from './columns.js';
import { labelAt, questionIn } from './question-label.js';
import type { SourceRow } from './shapes.js';
import { versionOfLabel, versionsIn } from './versions.js';

export interface Section {
  version: string | null;
  rows: SourceRow[];
}

const textOf = ({ text, cells }: SourceRow) => text ?? cells.join('\t').trim();

/** `Version B` or `Biology midterm, form B`, with no answers after it. */
function headingOf(row: SourceRow): string | null {
  const text = textOf(row);
  const versions = versionsIn(text);
  const words = text.split(/[^\p{L}\p{N}]+/u);
  const answers = words.filter(
    (word) => /^\D/.test(word) && (isChoiceAnswer(word) || (word.length > 3 && isRun(word))),
  );
  const isNumbered = labelAt(text, 0) !== null && !/^\d+ ?\p{L}{4}/u.test(text);
  const isAlone =
    answers.length <= versions.length &&
    words.filter((word) => /^\d$/.test(word)).length <= 2 &&
    !/\d{5}/.test(text);
  const isHeader =
    row.cells.filter(Boolean).length > 1 &&
    isKnownHeader(row) &&
    (versions.length > 1 || text.includes('\t') || /\S[,;]\S/.test(text));
  const isTwoColumns =
    versions.length > 1 && versions.every((name) => /\d/.test(name) === /\d/.test(versions[0]));
  return isNumbered || !isAlone || isHeader || isTwoColumns ? null : (versions.at(-1) ?? null);
}

/** `Version B: ABCDE`, or `B: ABCDE`, as the version and the rest of the row. */
function leadOf(row: SourceRow): { version: string; rest: SourceRow } | null {
  const [, label = '', mark, text] = /^([^:\t,;]{1,30}?) ?(:|[\t,;]| -) ?(.+)$/.exec(textOf(row)) ?? [];
  const version = mark === ':' && /^[A-Z]$/.test(label) ? label : versionsIn(label).at(-1);
  if (!version || labelAt(label, 0) || versionsIn(text).length > 0) return null;
  const cells = text.split('\t');
  return { version, rest: { line: row.line, cells, typed: cells, text } };
}

/** Keys that stand side by side, each with its own numbers under its own heading. */
function sideBySide(rows: SourceRow[]): Section[] | null {
  const index = rows.findIndex(
    ({ cells }) => cells.filter((cell) => versionsIn(cell).length === 1).length > 1,
  );
  const starts = rows[index]?.cells.flatMap((cell, place) => (cell === '' ? [] : place)) ?? [];
  const isNumbered = (place: number) =>
    rows.slice(index + 1, index + 3).some(({ cells }) => questionIn(cells[place] ?? '') === 1);
  if (
    starts.length < 2 ||
    !starts.every((place, step) => isNumbered(place) && starts[step + 1] !== place + 1)
  )
    return null;
  const columns = starts.map((start, step) => ({
    version: versionOfLabel(rows[index].cells[start]),
    rows: rows
      .slice(index + 1)
      .map(({ line, cells, typed }) => ({
        line,
        cells: cells.slice(start, starts[step + 1]),
        typed: typed.slice(start, starts[step + 1]),
      }))
      .filter(({ cells }) => cells.some(Boolean)),
  }));
  return [{ version: null, rows: rows.slice(0, index) }, ...columns];
}

/** The first section holds what stands above the first heading. With fewer than two versions, that is everything. */
export function sectionsOf(rows: SourceRow[]): Section[] {
  const columns = sideBySide(rows);
  if (columns) return columns;
  // Below a row of question numbers, the rows of the versions belong together.
  const isAcross = rows.some(
    (row) => /(?:^|[\s,;])q?1[\s,;]+q?2[\s,;]+q?3\b/i.test(textOf(row)) && !leadOf(row),
  );
  // In `A: 3, 6, 7` the letter is then a choice, and no version.
  const isByChoice = splitWhere(rows, (row) => headingOf(row) !== null).some((part) =>
    isGroupedByChoice(part.map((row) => ({ line: row.line, text: textOf(row) }))),
  );
  const sections: Section[] = [{ version: null, rows: [] }];
  for (const row of rows) {
    const heading = headingOf(row);
    const lead = heading || isAcross || isByChoice ? null : leadOf(row);
    const version = heading ?? lead?.version;
    if (version && version !== sections[sections.length - 1].version) sections.push({ version, rows: [] });
    if (!heading) sections[sections.length - 1].rows.push(lead?.rest ?? row);
  }
  if (sections.length <= 2) return [{ version: null, rows }];
  // One header above the first heading serves all versions.
  const header = sections[0].rows.find(isKnownHeader);
  return sections.map(({ version, rows: own }) => {
    if (version === null) return { version, rows: own.filter((row) => row !== header) };
    return { version, rows: header && !own.some(isKnownHeader) ? [header, ...own] : own };
  });
}
