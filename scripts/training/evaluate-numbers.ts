/**
 * Reads number answers on composed, spoiled strips, written by hands that were not trained on.
 * Usage: tsx scripts/training/evaluate-numbers.ts [ANSWERS] [test|tuning]
 */
import '../../src/io/node-platform.js';
import { groupBy } from '../../src/base/collections.js';
import { Random } from '../../src/base/random.js';
import { CELLS, pickWriter, readStrip, type StripForm } from './compose-strip.js';
import { inventNumber } from './invent-class.js';
import { reportMisread } from './misreads.js';
import { loadWriters } from './scanned-digits.js';
import type { Part } from './unipen.js';
import type { WrittenShape } from './write-row.js';

const count = Number(process.argv[2] ?? 5000);
const writers = await loadWriters((process.argv[3] ?? 'test') as Part);
const random = new Random(4);
const form: StripForm = { characters: 'number', count: 6, cell: CELLS.alone };

const counts = { right: 0, doubt: 0, wrong: 0 };
/** Each answer's outcome, and the source samples of its digits. */
const answers = [];
for (let trial = 0; trial < count; trial++) {
  const { value, written } = inventNumber(random);
  const writer = pickWriter(writers, 'number', random);
  const samples: WrittenShape[] = [];
  const shapeOf = (label: string, place: number) => (samples[place] = writer(label));
  const { handwriting, conditions, image } = await readStrip([written], form, shapeOf, random);
  const read = handwriting?.value ?? '';
  const outcome = handwriting?.doubt ? 'doubt' : read === value ? 'right' : 'wrong';
  counts[outcome]++;
  answers.push({ outcome, value, read, samples });
  if (outcome === 'wrong') await reportMisread(`"${written}" as "${read}" (${conditions.join(', ')})`, image);
}
console.log(
  `Of ${count} answers, ${counts.right} are right, ${counts.doubt} have a doubt, and ${counts.wrong} are wrong without one.`,
);

// The writers are few, so one odd sample comes up many times.
const misreadSamples = answers
  .filter(({ outcome, value, read }) => outcome === 'wrong' && read.length === value.length)
  .flatMap(({ value, read, samples }) =>
    samples.map((sample, place) => ({ sample, label: value[place], as: read[place] })),
  )
  .filter(({ label, as }) => label !== as);
for (const [sample, found] of groupBy(misreadSamples, ({ sample }) => sample)) {
  const [{ label, as }] = found;
  const uses = answers.filter(({ samples }) => samples.includes(sample)).length;
  if (found.length > 1)
    console.log(
      `One sample of ${label}, in ${uses} answers, is misread in ${found.length}, such as for ${as}.`,
    );
}
