/** Files that a learning system's gradebook imports. Every change to a score on its way there is said. */
import { groupBy } from '../../base/collections.js';
import { findColumn, foldHeader } from '../table-columns.js';
import { counted, listed } from '../phrases.js';
import type { ExamResults, Student } from '../results.js';
import type { RosterEntry } from '../roster/roster.js';
import { type ScoreColumn, scoreColumnOf, type Target } from './gradebook-column.js';
import { type Format, FORMATS, type Gradebook, localNumber } from './gradebook-formats.js';
import { type LeftOut, type ScoredStudent, sortStudents } from './gradebook-rows.js';
import { roundPoints, type Table } from './tables.js';

export type { LeftOut } from './gradebook-rows.js';

export interface GradebookTable {
  table: Table;
  warnings: string[];
  /** The students who have no row, so that whatever the gradebook holds for them stays. */
  leftOut: LeftOut[];
}

const named = (students: Student[]) =>
  listed(students.map(({ id, name }) => (name && name !== id ? `${name} (${id})` : id)));

function identityColumns(
  format: Format,
  columns: string[],
): { header: string; of(student: RosterEntry): string }[] {
  const placeOf = (header: string) => findColumn(columns, [foldHeader(header)]);
  if (format.telltales.some((headers) => headers.every((header) => placeOf(header) >= 0))) {
    const present = format.identity
      .map((header) => ({ header, place: placeOf(header) }))
      .filter(({ place }) => place >= 0);
    return present.map(({ header, place }) => ({ header, of: ({ cells }) => cells?.[place] ?? '' }));
  }
  return Object.entries(format.fallback).map(([header, part]) => ({
    header,
    of: (student) => (part ? student[part] : ''),
  }));
}

/** Each score as a share of the column's worth, within what the gradebook takes. */
function inColumn(
  scored: ScoredStudent[],
  worth: number,
  format: Format,
): { points: number[]; warnings: string[] } {
  const scaled = scored.map(({ sheet: { score, maxScore } }) =>
    roundPoints(maxScore && worth ? (score * worth) / maxScore : score),
  );
  const points = scaled.map((score) =>
    Math.max(0, format.takesExtraCredit || worth === 0 ? score : Math.min(score, worth)),
  );
  const those = (test: (score: number) => boolean) =>
    scored.filter((_, place) => test(scaled[place])).map(({ student }) => student);
  const [below, above] = [those((score) => score < 0), those((score) => score > worth && worth > 0)];
  const maxScores = [...new Set(scored.map(({ sheet }) => roundPoints(sheet.maxScore ?? 0)))].filter(
    (max) => max > 0 && max !== worth,
  );
  const warnings = [
    worth > 0 &&
      maxScores.length > 0 &&
      `The column is worth ${worth} points and the exam ${listed(maxScores)}, so the scores are scaled to ${worth}.`,
    below.length > 0 && `A score below 0 is written as 0 for ${named(below)}.`,
    above.length > 0 &&
      (format.takesExtraCredit
        ? `A score above ${worth} is written as extra credit for ${named(above)}.`
        : `${format.title} refuses a score above the column's maximum, so ${worth} is written for ${named(above)}.`),
  ];
  return { points, warnings: warnings.filter((warning) => warning !== false) };
}

function leftOutWarnings(leftOut: LeftOut[], { sheets }: ExamResults): string[] {
  const warnings = [...groupBy(leftOut, ({ reason }) => reason)].map(
    ([reason, own]) => `Left out, since ${reason}: ${named(own.map(({ student }) => student))}.`,
  );
  const nobodys = sheets.filter(({ student }) => student === null).map(({ name }) => name);
  return nobodys.length > 0
    ? [
        ...warnings,
        `Left out, as no student was found: ${counted(nobodys.length, 'sheet')} (${listed(nobodys)}).`,
      ]
    : warnings;
}

function columnWarnings(format: Format, column: ScoreColumn, worth: number, replaced: Student[]): string[] {
  // Moodle's export never says what an item is worth, and a new item there is worth 100.
  const isUnsure = column.worth === undefined && (column.existing !== undefined || format === FORMATS.moodle);
  return [
    ...column.warnings,
    ...(isUnsure
      ? [
          `The scores are out of ${worth}. Check that "${column.name}" is worth ${worth} points in ${format.title}.`,
        ]
      : []),
    ...(replaced.length > 0 ? [`It replaces another score in "${column.name}" for ${named(replaced)}.`] : []),
  ];
}

export function gradebookTable(gradebook: Gradebook, results: ExamResults, target: Target): GradebookTable {
  const format = FORMATS[gradebook];
  const column = scoreColumnOf(format, target, results.title);
  const statusHeader = format.statusColumn?.(column.name);
  const mayBeMarked = (student: RosterEntry) =>
    statusHeader !== undefined && column.earlierScore(student) === '';
  const identity = identityColumns(format, target.roster?.columns ?? []);
  const isIdentified = (student: RosterEntry) => identity.some((column) => column.of(student) !== '');
  const { scored, leftOut } = sortStudents(results, target.roster, { mayBeMarked, isIdentified });
  const worth =
    column.worth ?? results.groups.reduce((most, { maxScore }) => Math.max(most, roundPoints(maxScore)), 0);
  const { points, warnings } = inColumn(scored, worth, format);

  const headers = [
    ...identity.map(({ header }) => header),
    format.scoreColumn(column.name, worth, column.existing),
  ];
  // The status is written even when it is empty, to clear the mark of an earlier import.
  const rows = scored.map(({ student, sheet }, place) => [
    ...identity.map((own) => own.of(student)),
    points[place],
    ...(statusHeader ? [sheet.status === 'ok' ? '' : sheet.status] : []),
  ]);
  const table = [statusHeader ? [...headers, statusHeader] : headers, ...rows];

  const students = (test: (row: ScoredStudent, place: number) => boolean) =>
    scored.filter(test).map(({ student }) => student);
  const replaced = students(
    ({ student }, place) =>
      column.earlierScore(student) !== '' && localNumber(column.earlierScore(student)) !== points[place],
  );
  const marked = students(({ sheet }) => sheet.status === 'review');
  return {
    table: format.frame?.(table, worth) ?? table,
    warnings: [
      ...columnWarnings(format, column, worth, replaced),
      ...warnings,
      ...(marked.length > 0
        ? [`A score that is still in review is marked in the feedback column for ${named(marked)}.`]
        : []),
      ...leftOutWarnings(leftOut, results),
    ],
    leftOut,
  };
}
