import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { BOX_PX } from '../../src/handwriting/ink.js';
import {
  piecesOfCrop,
  READ_PROBABILITY,
  readWriting,
  WRITING_PRESENCE,
} from '../../src/handwriting/read-writing.js';
import { loadPage } from '../../src/io/document.js';
import { classicLayout } from '../../src/layout/built-in.js';
import { readSheet } from '../../src/read/read-sheet.js';
import { resize } from '../../src/vision/resize.js';
import { hasSharedData, sharedData } from '../support/needs.js';

/** The side of a box on the scans that the crops were cut from. */
const CROP_BOX_PX = 35;

function readCrops(folder) {
  return Promise.all(
    readdirSync(sharedData('margins', folder)).map(async (name) => {
      const crop = await loadPage(sharedData('margins', folder, name));
      const [width, height] = [crop.width, crop.height].map((side) =>
        Math.round((side * BOX_PX) / CROP_BOX_PX),
      );
      const label = name.replace(/\d.*/, '').toUpperCase();
      return {
        label,
        ...readWriting(piecesOfCrop(resize(crop, width, height)), { choices: 'ABCDE', marked: '' }),
      };
    }),
  );
}

describe.runIf(hasSharedData())('real handwriting', () => {
  it('is found in the crops of letters, and not in those of dots', async () => {
    const found = async (folder) =>
      (await readCrops(folder)).filter(({ presence }) => presence >= WRITING_PRESENCE).length;
    expect(await found('letters')).toBeGreaterThanOrEqual(54);
    expect(await found('dots')).toBeLessThanOrEqual(1);
  });

  it('is read in nine crops of ten with no prior, and never wrongly', async () => {
    const crops = await readCrops('letters');
    const read = crops.filter(({ probability }) => probability >= READ_PROBABILITY);
    expect(read.map(({ letters }) => letters)).toEqual(read.map(({ label }) => label));
    expect(read.length).toBeGreaterThanOrEqual(0.9 * crops.length);
  });

  it('is read in five of the six corrections on the scans, and any other is a doubt', async () => {
    const rows = readFileSync(sharedData('classic', 'written.tsv'), 'utf8').trim().split('\n').slice(1);
    let readCount = 0;
    for (const [sheet, number, letters] of rows.map((row) => row.split('\t'))) {
      const { reading } = readSheet(await loadPage(sharedData('classic', `${sheet}.jpg`)), classicLayout());
      const { margin, written, doubt } = reading.questions[Number(number) - 1];
      expect(margin).toBe(true);
      if (written === letters) readCount++;
      else expect(doubt).not.toBeNull();
    }
    expect(readCount).toBeGreaterThanOrEqual(5);
  });
});
