/**
 * Reads number answers on composed, spoiled strips, written by hands that were not trained on.
 * Usage: tsx scripts/training/evaluate-numbers.ts [ANSWERS] [test|tuning]
 */
import '../../src/io/node-platform.js';
import { Random } from '../../src/base/random.js';
import { CELLS, pickWriter, readStrip } from './compose-strip.js';
import { inventNumber } from './invent-class.js';
import { reportMisread } from './misreads.js';
import { loadWriters } from './scanned-digits.js';
import type { Part } from './unipen.js';

const count = Number(process.argv[2] ?? 5000);
const writers = await loadWriters((process.argv[3] ?? 'test') as Part);
const random = new Random(4);
const form = { characters: 'number', count: 6, cell: CELLS.alone };

const counts = { right: 0, doubt: 0, wrong: 0 };
for (let trial = 0; trial < count; trial++) {
  const { value, written } = inventNumber(random);
  const shapeOf = pickWriter(writers, 'number', random);
  const { handwriting, conditions, image } = await readStrip([written], form, shapeOf, random);
  const read = handwriting?.value ?? '';
  const outcome = handwriting?.doubt ? 'doubt' : read === value ? 'right' : 'wrong';
  counts[outcome]++;
  if (outcome === 'wrong') await reportMisread(`"${written}" as "${read}" (${conditions.join(', ')})`, image);
}
console.log(
  `Of ${count} answers, ${counts.right} are right, ${counts.doubt} have a doubt, and ${counts.wrong} are wrong without one.`,
);
