import { expect, it } from 'vitest';
import { Random } from '../../../src/base/random.js';
import { loadPage } from '../../../src/io/document.js';
import { packagePath } from '../../../src/io/package-files.js';
import { readPage } from '../../../src/read/read-page.js';
import { writeInCells } from '../../../src/synth/handwrite/write-cells.js';

/** The ID of a sheet that the first release printed and that is marked 1001, after `text` is written in its cells. */
async function idWith(text) {
  const image = await loadPage(packagePath('test', 'released', '9a0f879', 'sheets', 'id-1001.jpg'));
  const { layout, placement } = await readPage(image);
  writeInCells({ image, placement }, layout, 'studentId', text, new Random(1));
  return (await readPage(image)).reading.fields.studentId;
}

it('finds no writing in the empty cells of a released sheet', async () => {
  expect(await idWith('')).toEqual({ value: '1001', doubt: null });
});

it('reads the writing on a released sheet, and doubts it only if the marks differ', async () => {
  expect(await idWith('1001')).toMatchObject({ value: '1001', doubt: null, written: { value: '1001' } });
  expect((await idWith('1007')).doubt).toBe('1001 is marked, but the writing reads as 1007');
});
