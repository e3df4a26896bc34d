/** Whose scores go to the gradebook, and who is left out and why. */
import { groupBy } from '../../base/collections.js';
import type { ExamResults, GradedSheet, Student } from '../results.js';
import { fitRoster } from '../roster/fit-roster.js';
import type { Roster, RosterEntry } from '../roster/roster.js';

export interface LeftOut {
  student: Student;
  /** Completes "Left out, since …". */
  reason: string;
}

export interface ScoredStudent {
  student: RosterEntry;
  sheet: GradedSheet & { score: number };
}

/** A score in doubt goes out only where `mayBeMarked` says so, and never while its owner is in doubt. */
function reasonToLeaveOut(sheets: GradedSheet[], mayBeMarked: boolean): string | null {
  const [{ score, status, doubts, setAside }] = sheets;
  if (sheets.length > 1) return 'they have several sheets';
  if (setAside) return 'their sheet is set aside';
  if (score === null) return 'their sheet has no score';
  const isOnlyMarks = doubts.every(({ about, finding }) => about !== 'student' && finding === undefined);
  return status === 'ok' || (mayBeMarked && isOnlyMarks) ? null : 'their sheet is still in review';
}

export function sortStudents(
  { sheets, absent }: ExamResults,
  roster: Roster | undefined,
  mayBeMarked: (student: RosterEntry) => boolean,
): { scored: ScoredStudent[]; leftOut: LeftOut[] } {
  const byStudent = groupBy(sheets, (sheet) => sheet.student?.id ?? null);
  // The sheets may have been matched by another of the roster's columns than its first choice.
  const students = roster ? fitRoster(roster, [...byStudent.keys()]).roster.students : [];
  const entries = new Map(students.flatMap((entry) => (entry.aliases ?? []).map((alias) => [alias, entry])));
  for (const entry of students) entries.set(entry.id, entry);
  const scored: ScoredStudent[] = [];
  const leftOut: LeftOut[] = [];
  for (const [id, own] of byStudent) {
    const student = entries.get(id) ?? { id, name: own[0].student?.name ?? '' };
    const reason = reasonToLeaveOut(own, mayBeMarked(student));
    if (reason) leftOut.push({ student: { id, name: student.name }, reason });
    else scored.push({ student, sheet: own[0] as ScoredStudent['sheet'] });
  }
  return {
    scored,
    leftOut: [...leftOut, ...absent.map((student) => ({ student, reason: 'they have no sheet' }))],
  };
}
