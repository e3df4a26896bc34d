/**
 * Reads the rows of cells on real paper, and lists those that are not read right and surely.
 * Usage: tsx scripts/training/evaluate-real-cells.ts
 */
import '../../src/io/node-platform.js';
import { sum } from '../../src/base/numbers.js';
import { charactersRight, readRealCells } from './real-cells.js';

const rows = await readRealCells();
for (const { file, text, handwriting } of rows) {
  const { value = '', doubt = null } = handwriting ?? {};
  if (value !== text || doubt)
    console.log(`${file}: "${text}" is read as "${value}" (${doubt ?? 'no doubt'})`);
}
const written = rows.filter(({ text }) => text !== '');
const [right, all] = [sum(written.map(charactersRight)), sum(written.map(({ text }) => text.length))];
console.log(`${right} of ${all} characters are right, in ${written.length} written rows of ${rows.length}.`);
