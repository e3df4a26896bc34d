/** Scanned digits, from mosaics of square cells. */
import { readFileSync } from 'node:fs';
import { groupBy } from '../../src/base/collections.js';
import { crop, type Ink } from '../../src/handwriting/ink.js';
import { pixelsOf } from '../../src/io/formats/pixels.js';
import { sharp } from '../../src/io/sharp.js';
import type { GreyImage } from '../../src/vision/image.js';
import { levelsAt, mapLevels } from '../../src/vision/levels.js';
import { type Hands, handwritingData, loadHands, type Part } from './unipen.js';

export const SWISS_CREDIT =
  'Also trained on digits of kensanata/numbers (Alex Schroeder and contributors), CC0.';

const CELLS_ACROSS = 100;
/** Writers by the number that their name begins with. The others are trained on. */
const KEPT_OUT: Record<number, Part> = { 3: 'test', 8: 'test', 13: 'test', 6: 'tuning', 11: 'tuning' };
/** Ink counts toward a digit's bounds from this share of its darkest on. */
const EDGE_SHARE = 0.35;

/** A digit's ink, cut to its bounds, from 0 to 255 for its darkest. */
function inkOf(picture: GreyImage) {
  const [darkest, paper] = levelsAt(picture, 0.004, 0.6);
  const ink = mapLevels(picture, (level) => (255 * (paper - level)) / Math.max(1, paper - darkest));
  let [left, top, right, bottom] = [ink.width, ink.height, 0, 0];
  ink.data.forEach((darkness, at) => {
    if (darkness < 255 * EDGE_SHARE) return;
    const [x, y] = [at % ink.width, Math.floor(at / ink.width)];
    [left, top, right, bottom] = [
      Math.min(left, x),
      Math.min(top, y),
      Math.max(right, x),
      Math.max(bottom, y),
    ];
  });
  const [x, y] = [Math.max(0, left - 1), Math.max(0, top - 1)];
  return crop(ink, {
    x,
    y,
    width: Math.min(ink.width, right + 2) - x,
    height: Math.min(ink.height, bottom + 2) - y,
  });
}

/** The `label`, `writer` and `ink` of each digit of a folder whose writer `isWanted`. */
export async function loadMosaics(folder: string, isWanted = (writer: string) => writer !== '') {
  const lines = readFileSync(handwritingData(folder, 'labels.tsv'), 'utf8').trim().split('\n').slice(1);
  const rows = lines.map((line) => line.split('\t')).filter(([, , , writer]) => isWanted(writer));
  const digits = [];
  for (const [file, cells] of groupBy(rows, ([file]) => file)) {
    const mosaic = await pixelsOf(sharp(handwritingData(folder, file)), 1);
    const side = mosaic.width / CELLS_ACROSS;
    for (const [, cell, label, writer] of cells) {
      const [x, y] = [side * (Number(cell) % CELLS_ACROSS), side * Math.floor(Number(cell) / CELLS_ACROSS)];
      digits.push({ label, writer, ink: inkOf(crop(mosaic, { x, y, width: side, height: side })) });
    }
  }
  return digits;
}

async function loadSwiss(part: Part): Promise<Writers['scanned']> {
  const digits = await loadMosaics(
    'swiss-digits',
    (writer) => (KEPT_OUT[parseInt(writer)] ?? 'training') === part,
  );
  return [...groupBy(digits, ({ writer }) => writer).values()].map(
    (own) =>
      new Map(
        [...groupBy(own, ({ label }) => label)].map(([label, found]) => [label, found.map(({ ink }) => ink)]),
      ),
  );
}

export interface Writers {
  hands: Hands;
  /** For each writer, the ink of their samples of each digit. */
  scanned: Map<string, Ink[]>[];
}

export async function loadWriters(part: Part): Promise<Writers> {
  return { hands: loadHands(part), scanned: await loadSwiss(part) };
}
