import type { ExamResults, GradedSheet, RejectedPage } from '../../exam/results.js';
import type { Roster } from '../../exam/roster/roster.js';
import { histogramBars } from '../../pdf/report/class-summary.js';
import { ownerOf, scoreOf } from '../../pdf/report/wording.js';
import type { Snapshot } from '../live-exam.js';
import type { ClassView, RosterView, SheetList, SheetRow } from '../protocol.js';

export function rowOf(sheet: GradedSheet): SheetRow {
  const { id, name, student, percent, grade, doubts } = sheet;
  const score = sheet.score === null ? null : scoreOf(sheet);
  return { id, name, student, percent, grade, owner: ownerOf(sheet), score, doubts: doubts.length };
}

export function sheetList(sheets: GradedSheet[], refused: RejectedPage[]): SheetList {
  return {
    sheets: sheets.map(rowOf),
    refused: refused.map(({ id, name, reason, source }) => ({ id, name, reason, pictured: source !== null })),
  };
}

export function rosterView(results: ExamResults, roster?: Roster): RosterView {
  const absent = new Set(results.absent.map(({ id }) => id));
  return roster?.students.map(({ id, name }) => ({ id, name, hasSheet: !absent.has(id) })) ?? null;
}

export function classView({
  sheets,
  percents,
  groups,
  absent,
  warnings,
  lastCorrection,
}: Snapshot): ClassView {
  const histogram = histogramBars(sheets).map(({ label, value }) => ({ label, count: value ?? 0 }));
  return {
    percents,
    histogram,
    groups: groups.filter(({ items }) => items.length > 0),
    absent,
    warnings,
    lastCorrection,
  };
}
