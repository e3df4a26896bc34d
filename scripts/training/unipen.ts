import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { packagePath } from '../../src/io/package-files.js';
import { LETTERS } from '../../src/handwriting/read-letters.js';
import { boundsOf } from '../../src/vision/geometry.js';

const FILE =
  process.env.UNIPEN_FILE ?? packagePath('..', 'shared', 'data', 'handwriting', 'unipen-A-E.jsonl.gz');

export const UNIPEN_CREDIT = {
  data: 'Trained on capitals A to E of UNIPEN train_r01_v07 (International Unipen Foundation; Guyon, Schomaker, Plamondon, Liberman and Janet, 1994; doi:10.5281/zenodo.1195803).',
  notices: [
    'The copy used, GreenCappuccino/train_r01_v07, states CC BY 4.0 after the Zenodo release.',
    'The 1999 CD-ROM carried a research-only notice.',
  ],
};

/** Whole contributors are kept out of training, so that no writer is on both sides. */
const HELD_OUT_SOURCES = ['ced', 'tos', 'imp'];
/** Points closer than this share of the letter's height add nothing to its picture. */
const STEP = 0.05;

function thinned(stroke) {
  const kept = [stroke[0]];
  for (const point of stroke) {
    if (Math.hypot(point.x - kept.at(-1).x, point.y - kept.at(-1).y) >= STEP) kept.push(point);
  }
  return [...kept, stroke.at(-1)];
}

/** Strokes 1 high from the origin, with y down; null for a record that is too flat or narrow to be a letter. */
function normalised(record) {
  const strokes = record
    .filter((stroke) => stroke.length > 0)
    .map((stroke) => stroke.map(([x, y]) => ({ x, y: -y })));
  const { x: left, y: top, width, height } = boundsOf(strokes.flat());
  if (!(width > 0.25 * height && width < 1.9 * height)) return null;
  return strokes.map((stroke) =>
    thinned(stroke.map(({ x, y }) => ({ x: (x - left) / height, y: (y - top) / height }))),
  );
}

/** Two sets of hands. Each holds, for every letter, the strokes of its samples. */
export function loadHands() {
  if (!existsSync(FILE)) throw new Error(`${FILE} is missing. Set UNIPEN_FILE: see docs/handwriting.md.`);
  const noHands = () => Object.fromEntries([...LETTERS].map((letter) => [letter, []]));
  const [training, heldOut] = [noHands(), noHands()];
  for (const line of gunzipSync(readFileSync(FILE)).toString().trim().split('\n')) {
    const { label, source, strokes } = JSON.parse(line);
    const letter = normalised(strokes);
    if (letter) (HELD_OUT_SOURCES.includes(source) ? heldOut : training)[label].push(letter);
  }
  return { training, heldOut };
}
