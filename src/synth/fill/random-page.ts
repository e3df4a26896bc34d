/** Invented answers for a whole page, its numbers and its cells included. */
import { groupBy } from '../../base/collections.js';
import { range, sum } from '../../base/numbers.js';
import type { Random } from '../../base/random.js';
import { type Layout, letters, questionNamed } from '../../layout/layout.js';
import { type AnswerPattern, randomTruth, type Truth } from '../truth.js';

const randomText = (characters: string[], length: number, random: Random) =>
  range(length)
    .map(() => random.pick(characters))
    .join('');
const DIGITS = range(10).map(String);

/** Such as `7`, `-12` or `0.25`, in at most `room` characters. */
function randomNumber(room: number, random: Random): string {
  const sign = room > 1 && random.chance(0.25) ? '-' : '';
  const whole = sign + random.integer(0, 10 ** random.integer(1, Math.min(3, room - sign.length)) - 1);
  const decimals = Math.min(random.integer(0, 2), room - whole.length - 1);
  return decimals > 0 ? `${whole}.${randomText(DIGITS, decimals, random)}` : whole;
}

/** Two words of capitals, each short enough for one row of a name. */
function randomName(room: number, random: Random): string {
  const longest = Math.max(1, Math.min(8, Math.floor((room - 1) / 2)));
  return range(2)
    .map(() => randomText(letters(26), random.integer(Math.ceil(longest / 2), longest), random))
    .join(' ');
}

export function randomPageTruth(layout: Layout, random: Random, pattern?: AnswerPattern): Truth {
  const { answers, fields } = randomTruth(layout, random, pattern);
  const values = new Map(Object.entries(fields));
  for (const [field, rows] of groupBy(layout.cells ?? [], (row) => row.field)) {
    const [question, room, { characters }] = [
      questionNamed(field),
      sum(rows.map((row) => row.count)),
      rows[0],
    ];
    const unlessEmpty = (text: string) => (pattern === 'empty' ? '' : text);
    if (question !== null && characters === 'number') {
      values.delete(field);
      answers.push({ number: question, marked: unlessEmpty(randomNumber(room, random)), margin: false });
    } else if (!values.has(field)) {
      values.set(
        field,
        unlessEmpty(characters === 'letters' ? randomName(room, random) : randomText(DIGITS, room, random)),
      );
    }
  }
  return { answers: answers.sort((a, b) => a.number - b.number), fields: Object.fromEntries(values) };
}
