/** Classes whose readings are given, graded in memory. */
import { range } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import { gradeExam } from '../../src/exam/grade-exam.js';
import { applyRules } from '../../src/key/rules.js';
import { draftOf, rosterOf, sheetOf } from './fixtures.js';

const LETTERS = [...'ABCDE'];

export function randomKey(seed, count = 20) {
  const random = new Random(seed);
  return range(count).map(() => random.pick(LETTERS));
}

export const [KEY_A, KEY_B] = [randomKey(1), randomKey(2)];

/** Answers with exactly `right` of the key's. `seed` chooses which. */
export function answersScoring(right, key = KEY_A, seed = right) {
  const random = new Random(seed, 7);
  const known = new Set(random.shuffled(range(key.length)).slice(0, right));
  return key.map((answer, place) =>
    known.has(place) ? answer : random.pick(LETTERS.filter((letter) => letter !== answer)),
  );
}

export const idOf = (place) => String(100_101 + 10 * place);

/** The sheet of the student at `place` on the roster. */
export const studentSheet = (place, answers, fields = {}, more = {}) =>
  sheetOf(`s${place}.jpg`, answers, { studentId: idOf(place), ...fields }, more);

export const classScoring = (scores, key = KEY_A, fields = {}, first = 0) =>
  scores.map((right, place) =>
    studentSheet(first + place, answersScoring(right, key, first + place), fields),
  );

/** `keys` is one list of answers, or a list for each version. */
export function graded(sheets, { keys = KEY_A, rules = {}, ...more } = {}) {
  const drafts = Array.isArray(keys)
    ? [draftOf(keys)]
    : Object.entries(keys).map(([version, answers]) => draftOf(answers, version));
  const roster = rosterOf(...range(40).map(idOf));
  return gradeExam({ title: '', sheets, keys: applyRules(drafts, rules), roster, ...more });
}

export const kindsOf = ({ findings }) => findings.map(({ kind }) => kind);
export const heldIn = ({ sheets }) =>
  sheets.filter(({ status }) => status === 'review').map(({ name }) => name);
export const remedyOf = ({ remedies }, action) => remedies.find((one) => one.action === action).changes;
