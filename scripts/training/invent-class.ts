/** Rosters of invented students and their answers, to measure on. */
import { range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import type { Student } from '../../src/exam/results.js';

export interface Course {
  roster: { students: Student[] };
  /** Those who hand in a sheet. */
  writers: Student[];
}

const ONSETS = 'B BR C CH D F G GR H J K L M N P R S SH ST T TH V W Y Z'.split(' ');
const VOWELS = 'A A E E I I O O U AI EE OU'.split(' ');
const ENDINGS = ['', '', '', 'N', 'R', 'L', 'S', 'M', 'CK', 'NG', 'X'];

const syllable = (random: Random) => random.pick(ONSETS) + random.pick(VOWELS);
const word = (random: Random) => range(random.integer(1, 3)).map(() => syllable(random)).join('') + random.pick(ENDINGS); // prettier-ignore

/** Meaningless words, some of them far more common than others, as names are. */
function namer(count: number, random: Random) {
  const names = range(count).map(() => word(random));
  return () => names[Math.floor(count * random.next() ** 2)];
}

/**
 * A roster of 30 to 500, and the `writers` of the sheets: one student in twelve is absent, and one in fifty is not
 * on the roster. IDs have eight digits, and are scattered or `consecutive`.
 */
export function inventClass(consecutive: boolean, random: Random): Course {
  const size = Math.round(30 * (500 / 30) ** random.next());
  const [given, family] = [namer(400, random), namer(2000, random)];
  const first = random.integer(10_000_000, 99_000_000);
  const ids = new Set(
    range(size).map((place) => String(consecutive ? first + place : random.integer(10_000_000, 99_999_999))),
  );
  const everyone = [...ids].map((id) => ({ id, name: `${given()} ${family()}` }));
  return {
    roster: { students: everyone.filter(() => !random.chance(0.02)) },
    writers: everyone.filter(() => !random.chance(1 / 12)),
  };
}

/**
 * A number answer's `value`, and how it is `written`: one to three digits, some with a minus, and some with one or
 * two decimals after a point or a comma. One answer in twenty is left blank.
 */
export function inventNumber(random: Random) {
  if (random.chance(0.05)) return { value: '', written: '' };
  const digits = random.integer(1, 10 ** random.integer(1, 3) - 1);
  const decimals = random.pick([0, 0, 0, 1, 2]);
  const value = (random.chance(0.2) ? '-' : '') + (digits / 10 ** decimals).toFixed(decimals);
  return { value, written: random.chance(0.3) ? value.replace('.', ',') : value };
}
