/**
 * Reads number answers on composed, spoiled strips, written by hands that were not trained on.
 * Usage: tsx scripts/training/evaluate-numbers.ts [ANSWERS] [test|tuning]
 */
import '../../src/io/node-platform.js';
import { Random } from '../../src/base/random.js';
import { CELLS, pickWriter, readStrip } from './compose-strip.js';
import { loadWriters } from './scanned-digits.js';
import type { Part } from './unipen.js';

const count = Number(process.argv[2] ?? 5000);
const writers = await loadWriters((process.argv[3] ?? 'test') as Part);
const random = new Random(4);
const form = { characters: 'number', count: 6, cell: CELLS.alone };

/** One to three digits. Some have a minus, and some one or two decimals. One answer in twenty is left blank. */
function randomAnswer() {
  if (random.chance(0.05)) return '';
  const digits = random.integer(1, 10 ** random.integer(1, 3) - 1);
  const decimals = random.pick([0, 0, 0, 1, 2]);
  return (random.chance(0.2) ? '-' : '') + (digits / 10 ** decimals).toFixed(decimals);
}

const counts = { right: 0, doubt: 0, wrong: 0 };
for (let trial = 0; trial < count; trial++) {
  const answer = randomAnswer();
  const written = random.chance(0.3) ? answer.replace('.', ',') : answer;
  const { handwriting } = await readStrip([written], form, pickWriter(writers, 'number', random), random);
  counts[handwriting?.doubt ? 'doubt' : (handwriting?.value ?? '') === answer ? 'right' : 'wrong']++;
}
console.log(
  `Of ${count} answers, ${counts.right} are right, ${counts.doubt} have a doubt, and ${counts.wrong} are wrong without one.`,
);
