/**
 * Reads the 10,000 test digits of MNIST, which nothing was trained or tuned on, each written into a framed cell.
 * Usage: tsx scripts/training/evaluate-digits.ts
 */
import '../../src/io/node-platform.js';
import { chunks } from '../../src/base/collections.js';
import { Random } from '../../src/base/random.js';
import { likeliest } from '../../src/handwriting/cells/likely-texts.js';
import { solid } from '../../src/synth/paint/ink.js';
import { CELLS, readStrip, type StripForm } from './compose-strip.js';
import { loadMosaics } from './scanned-digits.js';

const random = new Random(3);
const form: StripForm = { characters: 'digits', count: 10, cell: CELLS.alone };
const tidy = {
  spoils: false,
  hand: { size: 0.6, slant: 0, drop: 0, untidiness: 0.02 },
  pen: solid(0.9, 1),
};

const digits = await loadMosaics('mnist-test');
let [right, sure, surelyWrong] = [0, 0, 0];
for (const row of chunks(digits, form.count)) {
  const text = row.map(({ label }) => label).join('');
  const { handwriting } = await readStrip([text], form, (_, place) => row[place].ink, random, tidy);
  handwriting?.cells.forEach((cell, place) => {
    const [isRight, isSure] = [likeliest(cell) === text[place], cell[likeliest(cell)] >= 0.99];
    right += Number(isRight);
    sure += Number(isSure);
    surelyWrong += Number(isSure && !isRight);
  });
}
console.log(
  `${right} of ${digits.length} are read right. Of the ${sure} with a probability of 0.99 or more, ${surelyWrong} are wrong.`,
);
