import { EMPTY, UNREADABLE } from '../../handwriting/cells/read-characters.js';

/** What one sheet says about who wrote it. Students are given by their places on the roster. */
export interface Evidence {
  subject: 'ID' | 'name';
  /** For the students who come into question. */
  likelihoods: Map<number, number>;
  /** The same for anybody who is not on the roster, as if they were one student. */
  strangerWeight: number;
  /** The students whom clearly marked boxes name. */
  named: number[];
  /** Whether the writing contradicts those boxes. */
  contradicted: boolean;
  /** The classmates who would have written the same as this student, but for one misread character. */
  lookalikesOf(student: number): number[];
  /** Why the sheet must not go to its likeliest student unseen, however far ahead they are. None may have been found. */
  objectionTo(student?: number): string | null;
}

/** With more unreadable characters than this share, the rest could be anybody's. */
const MOST_UNREADABLE_SHARE = 0.25;

/** The objection to writing that is largely unreadable, or that clearly differs from what the student would write. */
export function poorFit(
  subject: Evidence['subject'],
  value: string,
  likelihood: number,
  least: number,
): string | null {
  const characters = [...value.replaceAll(EMPTY, '')];
  if (
    characters.filter((character) => character === UNREADABLE).length >
    MOST_UNREADABLE_SHARE * characters.length
  ) {
    return `the written ${subject} could not be read`;
  }
  return likelihood < least ? `the written ${subject} reads as ${value}, which is not on the roster` : null;
}
