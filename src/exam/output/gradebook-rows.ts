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

interface Matched {
  roster?: Roster;
  students: { student: RosterEntry; sheets: GradedSheet[] }[];
}

/** The page shows all the gradebooks at once, and they share this. */
const matchedBySheets = new WeakMap<GradedSheet[], Matched>();

/** Each student who has a sheet, as the roster lists them. */
function studentsOf(sheets: GradedSheet[], roster?: Roster): Matched['students'] {
  const known = matchedBySheets.get(sheets);
  if (known && known.roster === roster) return known.students;
  const byStudent = groupBy(sheets, (sheet) => sheet.student?.id ?? null);
  // The sheets may have been matched by another of the roster's columns than its first choice.
  const listed = roster ? fitRoster(roster, [...byStudent.keys()]).roster.students : [];
  const entries = new Map(listed.flatMap((entry) => (entry.aliases ?? []).map((alias) => [alias, entry])));
  for (const entry of listed) entries.set(entry.id, entry);
  const students = Array.from(byStudent, ([id, own]) => ({
    student: entries.get(id) ?? { id, name: own[0].student?.name ?? '' },
    sheets: own,
  }));
  matchedBySheets.set(sheets, { roster, students });
  return students;
}

interface Admission {
  /** Whether the gradebook can show that this student's score is in doubt. */
  mayBeMarked(student: RosterEntry): boolean;
  /** Whether the student's row would tell the gradebook whose it is. */
  isIdentified(student: RosterEntry): boolean;
}

export function sortStudents(
  { sheets, absent }: ExamResults,
  roster: Roster | undefined,
  { mayBeMarked, isIdentified }: Admission,
): { scored: ScoredStudent[]; leftOut: LeftOut[] } {
  const scored: ScoredStudent[] = [];
  const leftOut: LeftOut[] = [];
  for (const { student, sheets: own } of studentsOf(sheets, roster)) {
    const reason = isIdentified(student)
      ? reasonToLeaveOut(own, mayBeMarked(student))
      : 'the roster has none of the IDs by which the gradebook knows them';
    if (reason)
      leftOut.push({ student: { id: own[0].student?.id ?? student.id, name: student.name }, reason });
    else scored.push({ student, sheet: own[0] as ScoredStudent['sheet'] });
  }
  return {
    scored,
    leftOut: [...leftOut, ...absent.map((student) => ({ student, reason: 'they have no sheet' }))],
  };
}
