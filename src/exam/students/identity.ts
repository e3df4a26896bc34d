/** Decides whose a submission is, from what a person said, what the sheet says and, last, its file's name. */
import type { FieldReading } from '../../read/reading.js';
import type { Student } from '../results.js';
import type { StudentFinder } from '../roster/identify.js';
import type { RosterEntry } from '../roster/roster.js';
import type { FileClue } from './file-names.js';

export interface Clues {
  /** The ID that a person gave the sheet. */
  assigned?: string;
  onSheet?: FieldReading;
  /** What its handwriting says, weighed against the roster. It overrules `onSheet`. */
  written?: {
    student: RosterEntry | null;
    doubt: string | null;
    candidates: { student: RosterEntry }[];
    contradicted?: boolean;
  } | null;
  byFile?: FileClue;
}

export interface Identity {
  student: Student | null;
  suggestion: Student | null;
  candidates?: Student[];
  /** Why the student is not sure, or why there is none. */
  doubt?: string;
}

const plain = (entry?: RosterEntry | null): Student | null =>
  entry ? { id: entry.id, name: entry.name } : null;

const sure = (entry: RosterEntry): Identity => ({ student: plain(entry), suggestion: null });

const nobody = (doubt: string, suggestion?: RosterEntry | null): Identity => ({
  student: null,
  suggestion: plain(suggestion),
  doubt,
});

/** The sheet names a student beyond doubt. Its file's name cannot overrule that, but can call it into question. */
function namedOnSheet(student: RosterEntry, byFile?: FileClue): Identity {
  if (!byFile || byFile.doubt || byFile.student === student) return sure(student);
  const doubt = `the sheet says ${student.id}, but the file's name says ${byFile.student.id}`;
  return { student: plain(student), suggestion: plain(byFile.student), doubt };
}

function byHandwriting(
  { student, doubt, candidates, contradicted }: NonNullable<Clues['written']>,
  byFile?: FileClue,
): Identity {
  if (student) return namedOnSheet(student, byFile);
  const likeliest = candidates.map((candidate) => candidate.student);
  if (!contradicted && byFile?.doubt === null && byFile.student === likeliest[0]) return sure(byFile.student);
  const identity = nobody(doubt ?? 'the handwriting fits nobody', likeliest[0] ?? byFile?.student);
  return { ...identity, candidates: likeliest.flatMap((entry) => plain(entry) ?? []) };
}

/** A doubted ID matches nobody by itself. It takes a file's name that agrees with it. */
function byDoubtedId({ value, doubt }: FieldReading, finder: StudentFinder, byFile?: FileClue): Identity {
  const likely = finder.withId(value);
  if (byFile?.doubt === null && byFile.student === likely) return sure(byFile.student);
  const reason = `the ID on the sheet is unclear (${doubt})`;
  if (byFile?.doubt !== null) return nobody(reason, likely ?? (value ? finder.near(value) : byFile?.student));
  return {
    student: plain(byFile.student),
    suggestion: plain(likely),
    doubt: `${reason}, and only the file's name says ${byFile.student.id}`,
  };
}

export function identify({ assigned, onSheet, written, byFile }: Clues, finder?: StudentFinder): Identity {
  const claimed = assigned ?? onSheet?.value ?? '';
  if (!finder) {
    const unclear = assigned === undefined && onSheet?.doubt;
    const doubt = unclear ? `the ID on the sheet is unclear (${unclear})` : undefined;
    return { student: claimed === '' ? null : { id: claimed, name: '' }, suggestion: null, doubt };
  }
  if (assigned === undefined && written) return byHandwriting(written, byFile);
  if (assigned === undefined && onSheet?.doubt) return byDoubtedId(onSheet, finder, byFile);
  const student = finder.withId(claimed);
  if (student) return assigned === undefined ? namedOnSheet(student, byFile) : sure(student);
  if (claimed !== '') {
    const named = byFile?.doubt === null ? byFile.student : null;
    return nobody(`nobody on the roster has the ID ${claimed}`, named ?? finder.near(claimed));
  }
  if (assigned !== undefined || !byFile)
    return nobody("neither the sheet nor its file's name gives a student's ID");
  return { student: plain(byFile.student), suggestion: null, doubt: byFile.doubt ?? undefined };
}
