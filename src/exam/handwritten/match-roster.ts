/** Says whose each sheet is, by weighing the whole roster against the handwriting and the marks of all sheets at once. */
import type { FieldReading } from '../../read/reading.js';
import type { Roster, RosterEntry } from '../roster/roster.js';
import type { Evidence } from './evidence.js';
import { type Candidates, handInOnce } from './hand-in-once.js';
import { writtenId } from './spellings.js';
import { idWeigher } from './weigh-id.js';
import { nameWeigher } from './weigh-name.js';

export interface HandwrittenSheet {
  /** `studentId` is used, or `name` where that is empty. */
  fields: Record<string, FieldReading>;
  /** The roster's ID of the student, if that is settled otherwise: by a person or by a printed code. */
  known?: string;
}

/** Either `student` or `doubt` is set. */
export interface HandwrittenMatch {
  student: RosterEntry | null;
  doubt: string | null;
  /** The likeliest students, best first. */
  candidates: { student: RosterEntry; probability: number }[];
  /** Whether the writing and clear marks say different things, which only a person can settle. */
  contradicted: boolean;
}

/** The probability from which a sheet goes to a student unseen. */
const SURE = 0.997;
/** Clear marks would be believed with no writing at all, so writing must do more than leave a little room for another. */
const SURE_IF_MARKED = 0.9;
/** The probability from which a student counts as having a sheet. */
const HANDED_IN = 0.9;
const MOST_CANDIDATES = 3;

/** Each index is built only if a sheet needs it. */
function weigher(roster: Roster): (sheet: HandwrittenSheet) => Evidence | null {
  let weighId: ReturnType<typeof idWeigher> | undefined;
  let weighName: ReturnType<typeof nameWeigher> | undefined;
  return ({ fields, known }) => {
    const { studentId: id, name }: Partial<typeof fields> = fields;
    if (known !== undefined) return null;
    if (id?.written) return (weighId ??= idWeigher(roster))(id.written, id.marked);
    return name?.written && !id?.value ? (weighName ??= nameWeigher(roster))(name.written) : null;
  };
}

/** The students of the sheets that need no handwriting to say whose they are. */
function takenStudents(sheets: readonly HandwrittenSheet[], { students }: Roster): number[] {
  const ids = sheets.flatMap(
    ({ fields: { studentId }, known }) => known ?? (studentId?.doubt === null ? studentId.value : []),
  );
  const taken = new Set(ids.map(writtenId));
  return taken.size === 0 ? [] : students.flatMap(({ id }, place) => (taken.has(writtenId(id)) ? place : []));
}

/** The students who have a sheet, even one that goes to review. */
function whoHandedIn(claims: readonly Candidates[], probabilities: number[][], taken: number[]): Set<number> {
  const likely = claims.flatMap(({ students }, sheet) =>
    students.filter((_, place) => probabilities[sheet][place] >= HANDED_IN),
  );
  return new Set([...taken, ...likely]);
}

/**
 * About one digit in a thousand looks just like another, however sure the reader is. So no probability can rule out
 * a classmate whose ID is one digit away: only that classmate's own sheet can.
 */
function decide(
  evidence: Evidence,
  probabilities: number[],
  { students }: Roster,
  handedIn: Set<number>,
): HandwrittenMatch {
  const ranked = [...evidence.likelihoods.keys()]
    .map((place, index) => ({ place, probability: probabilities[index] }))
    .sort((a, b) => b.probability - a.probability || a.place - b.place);
  const best = ranked.at(0);
  const isSure = best && best.probability >= (evidence.named.includes(best.place) ? SURE_IF_MARKED : SURE);
  const objection =
    evidence.objectionTo(best?.place) ??
    (isSure ? null : `the written ${evidence.subject} is not clear enough to tell whose it is`);
  const missing =
    best && objection === null
      ? evidence.lookalikesOf(best.place).filter((place) => !handedIn.has(place))
      : [];
  const rivals = missing
    .map((place) => ranked.find((each) => each.place === place) ?? { place, probability: 0 })
    .sort((a, b) => b.probability - a.probability || a.place - b.place);
  const candidates = (rivals.length > 0 ? [ranked[0], ...rivals] : ranked)
    .slice(0, MOST_CANDIDATES)
    .map(({ place, probability }) => ({ student: students[place], probability }));
  const doubt =
    rivals.length > 0
      ? `the written ID reads as ${candidates[0].student.id}, but is one character from ${candidates[1].student.id}, who has no sheet`
      : objection;
  return {
    student: doubt === null ? candidates[0].student : null,
    doubt,
    candidates,
    contradicted: evidence.contradicted,
  };
}

/**
 * One result for each sheet: null if its student is known, or if it has no handwriting that says who that is.
 * Two sheets that both clearly name one student both get that student.
 */
export function matchHandwriting(
  sheets: readonly HandwrittenSheet[],
  roster: Roster,
): (HandwrittenMatch | null)[] {
  const evidence = sheets.map(weigher(roster));
  if (evidence.every((each) => each === null)) return evidence;
  const claims = evidence.map((each) => ({
    students: [...(each?.likelihoods.keys() ?? [])],
    weights: [...(each?.likelihoods.values() ?? [])],
    strangerWeight: each?.strangerWeight ?? 1,
  }));
  const taken = takenStudents(sheets.filter((_, sheet) => evidence[sheet] === null), roster); // prettier-ignore
  const probabilities = handInOnce(claims, roster.students.length, taken);
  const handedIn = whoHandedIn(claims, probabilities, taken);
  return evidence.map((each, sheet) => each && decide(each, probabilities[sheet], roster, handedIn));
}
