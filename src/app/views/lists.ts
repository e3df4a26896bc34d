import type { ExamResults, GradedSheet, RejectedPage, Student } from '../../exam/results.js';
import type { Roster } from '../../exam/roster/roster.js';
import { histogramBars } from '../../pdf/report/class-summary.js';
import { ownerOf, scoreOf } from '../../pdf/report/wording.js';
import type { Snapshot } from '../live-exam.js';
import { forThePage } from '../messages.js';
import type { ClassView, RefusedRow, RosterRow, SheetList, SheetRow, Slice } from '../protocol.js';
import { type ListQuery, matching, sliceOf } from './search.js';

export function rowOf(sheet: GradedSheet): SheetRow {
  const { id, name, student, percent, grade, doubts } = sheet;
  const score = sheet.score === null ? null : scoreOf(sheet);
  return { id, name, student, percent, grade, owner: ownerOf(sheet), score, doubts: doubts.length };
}

export function refusedRow({ id, name, reason, source }: RejectedPage): RefusedRow {
  return { id, name, reason: forThePage(reason), pictured: source !== null };
}

const textOfSheet = ({ name, student }: GradedSheet) => [name, student?.name, student?.id].join(' ');
const bestFirst = (a: GradedSheet, b: GradedSheet) =>
  (b.percent ?? -Infinity) - (a.percent ?? -Infinity) || 0;

export function sheetList(
  sheets: GradedSheet[],
  refused: RejectedPage[],
  query: ListQuery & { order?: 'score' },
): SheetList {
  const found = matching(sheets, textOfSheet, query.search);
  const { total, first, rows } = sliceOf(query.order ? found.toSorted(bestFirst) : found, query);
  return { total, first, sheets: rows.map(rowOf), refused: refused.slice(0, query.count).map(refusedRow) };
}

/** In the roster's order. A search puts the student of that very ID first, and then those who have no sheet. */
export function studentList(
  { absent }: ExamResults,
  { students }: Roster,
  query: ListQuery & { only?: 'absent' },
): Slice<RosterRow> {
  const absentIds = new Set(absent.map(({ id }) => id));
  const rank = ({ id }: Student) => (id === query.search ? 0 : absentIds.has(id) ? 1 : 2);
  const found = matching<Student>(
    query.only ? absent : students,
    ({ id, name }) => `${name} ${id}`,
    query.search,
  );
  const slice = sliceOf(query.search ? found.toSorted((a, b) => rank(a) - rank(b)) : found, query);
  return { ...slice, rows: slice.rows.map(({ id, name }) => ({ id, name, hasSheet: !absentIds.has(id) })) };
}

/** `count` limits how many of the students without a sheet are named. */
export function classView(results: Snapshot, { count }: ListQuery): ClassView {
  const { sheets, percents, groups, pooled, topics, absent, warnings, findings, lastCorrection } = results;
  const inQueue = new Set(findings.map(({ evidence }) => evidence));
  return {
    percents,
    histogram: histogramBars(sheets).map(({ label, value }) => ({ label, count: value ?? 0 })),
    groups: [pooled ?? [], groups].flat().filter(({ items }) => items.length > 0),
    isPooled: pooled !== undefined,
    topics,
    absent: absent.slice(0, count),
    absentCount: absent.length,
    warnings: warnings.filter((warning) => !inQueue.has(warning)).map(forThePage),
    lastCorrection,
  };
}
