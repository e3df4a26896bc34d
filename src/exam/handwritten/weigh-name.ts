/** What one sheet's written name says about each student. */
import type { WrittenField } from '../../read/reading.js';
import type { Roster } from '../roster/roster.js';
import { type Evidence, poorFit } from './evidence.js';
import { nameCells, nameSpellings } from './spellings.js';
import { SLIP, TextIndex } from './text-index.js';

/** A student who is at most one letter further from the writing than the best has a like name. */
const LIKE_NAME = SLIP / 2;
/** The least likelihood of a match. It allows a few unclear letters, and no letter that is clearly another. */
const LEAST_FIT = 2 * SLIP;

export function nameWeigher({ students }: Roster): (written: WrittenField) => Evidence {
  const index = new TextIndex(students.flatMap(nameSpellings));
  return ({ value, cells }) => {
    const likelihoods = index.search(nameCells(cells), LIKE_NAME);
    const objectionTo = (student?: number): string | null => {
      const fit = student === undefined ? 0 : (likelihoods.get(student) ?? 0);
      const alike =
        likelihoods.size > 1 ? `the written name ${value} is like those of several students` : null;
      return poorFit('name', value, fit, LEAST_FIT) ?? alike;
    };
    // A stranger's name is not found at all, or fails to fit. Like names are an objection, whoever has handed in.
    return {
      subject: 'name',
      likelihoods,
      strangerWeight: 0,
      named: [],
      contradicted: false,
      lookalikesOf: () => [],
      objectionTo,
    };
  };
}
