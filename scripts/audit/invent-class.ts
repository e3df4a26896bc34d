/** A made-up class that sits a made-up exam with no slip at all, as readings. */
import { range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';

export interface Sitting {
  /** Whose work it is; null for a sheet that is no student's. */
  student: string | null;
  /** The place of the version that the student sat, and what they answered. */
  version: number;
  answers: string[];
  /** What the scan shows, which a slip changes. */
  sheet: { fileName: string; id: string; version: string; marks: string[] };
  slip?: string;
}

export interface InventedClass {
  labels: string[];
  /** The right answers of each version. */
  rightAnswers: string[][];
  /** The keys that the teacher gives, which a slip changes. */
  keys: { version: string | null; answers: string[] }[];
  /** The IDs on the roster, and those of them who did not come. */
  roster: string[];
  absent: string[];
  /** Whether the sheets have ID boxes. If not, the teacher names each file after its student. */
  hasIdBoxes: boolean;
  sittings: Sitting[];
}

export const VERSION_NAMES = [...'ABCD'];

const CLASS_SIZES = { least: 3, most: 300 };
const ABSENT_SHARE = 0.05;
const BLANK_SHARE = 0.02;

/** One student in this many only guesses. */
const GUESSERS = 30;

/** Mean difficulties in standard deviations of ability. They give class means from about 80% down to about 40%. */
const EXAM_DIFFICULTIES = [-1.2, -0.8, -0.5, -0.5, 0, 1];

interface Item {
  difficulty: number;
  /** The place of each choice in each version. The right choice is first, and the most tempting wrong one second. */
  places: number[][];
  /** The share of those who do not know the answer who take the tempting one. The others guess. */
  temptation: number;
}

/** Birnbaum's logistic model: a student knows the answer, or else is tempted or guesses. Returns the choice. */
function choiceOf({ difficulty, temptation, places }: Item, ability: number, random: Random): number {
  if (random.chance(1 / (1 + Math.exp(1.5 * (difficulty - ability))))) return 0;
  return random.chance(temptation) ? 1 : random.integer(0, places[0].length - 1);
}

export function inventClass(random: Random): InventedClass {
  const size = Math.round(Math.exp(random.between(Math.log(CLASS_SIZES.least), Math.log(CLASS_SIZES.most))));
  const labels = [...'ABCDE'].slice(0, random.pick([4, 5]));
  const versions = random.pick([1, 1, 2, 2, 3, 4]);
  const meanDifficulty = random.pick(EXAM_DIFFICULTIES);
  const items = range(random.pick([20, 20, 25, 30, 40, 50, 85])).map((): Item => ({
    difficulty: random.normal(meanDifficulty, 0.9),
    places: range(versions).map(() => random.shuffled(range(labels.length))),
    temptation: random.between(0, 0.4),
  }));
  const orders = range(versions).map(() => random.shuffled(items));
  const rightAnswers = orders.map((order, version) => order.map(({ places }) => labels[places[version][0]]));

  const hasIdBoxes = random.chance(0.7);
  const [firstId, step] = [random.integer(100_000, 800_000), random.pick([1, 37])];
  const ids = range(size + Math.ceil(size * ABSENT_SHARE)).map((place) => String(firstId + step * place));
  const comers = random.shuffled(ids);
  const sittings = comers.slice(0, size).map((student, place): Sitting => {
    const version = place % versions;
    const ability = random.integer(1, GUESSERS) === 1 ? -Infinity : random.normal();
    const answers = orders[version].map((item) =>
      random.chance(BLANK_SHARE) ? '' : labels[item.places[version][choiceOf(item, ability, random)]],
    );
    const sheet = {
      fileName: hasIdBoxes ? `scan_${place + 1}.jpg` : `quiz_${student}.jpg`,
      id: hasIdBoxes ? student : '',
      version: versions > 1 ? VERSION_NAMES[version] : '',
      marks: answers,
    };
    return { student, version, answers, sheet };
  });
  const keys = rightAnswers.map((answers, place) => ({
    version: versions > 1 ? VERSION_NAMES[place] : null,
    answers,
  }));
  return { labels, rightAnswers, keys, roster: ids, absent: comers.slice(size), hasIdBoxes, sittings };
}
