/** From one finder to the size, slant and side of its code. A frame maps modules from the finder's centre to pixels. */
import { mean, range } from '../../base/numbers.js';
import { climb } from '../../vision/climb.js';
import { correlate, createTemplate } from '../../vision/correlation.js';
import { grow } from '../../vision/geometry.js';
import { chain, type Homography, rotation, scaling, translation } from '../../vision/homography.js';
import { WHITE } from '../../vision/image.js';
import type { SourceImage } from '../../vision/kernels.js';
import { extractPatch } from '../../vision/warp.js';
import type { Finder } from './finders.js';
import { FINDER_MODULES, isFinderInk } from './patterns.js';

/** A finder and the light ring around it, sampled three times a module. */
const FINDER_AREA = { x: -4.5, y: -4.5, width: 9, height: 9 };
const SAMPLES = 27;
const TEMPLATE = createTemplate(SAMPLES, SAMPLES, ({ x, y }) => +!isFinderInk(x / 3 - 4.5, y / 3 - 4.5));
/** The turns tried, over a quarter of a circle. */
const TURNS = 8;
/** Chance patterns stay below the first correlation at every turn, and below the second after fitting. */
const [LEAST_ROUGH_MATCH, LEAST_MATCH] = [0.5, 0.75];
/** Diagonally beyond the finder, and inside the smallest code. */
const BODY = { x: 4.5, y: 4.5, width: 12, height: 12 };
/** Any two lines of a code hold about 0.75 of a finder's ink. Between two rows of answer boxes there is next to none. */
const LEAST_BODY_INK = 0.15;

function matchOf(image: SourceImage, frame: Homography): number {
  return correlate(extractPatch(image, frame, FINDER_AREA, SAMPLES, SAMPLES), TEMPLATE).data[0];
}

function bestOf(frames: Homography[], score: (frame: Homography) => number): Homography {
  const scores = frames.map(score);
  return frames[scores.indexOf(Math.max(...scores))];
}

function roughFrame(image: SourceImage, { x, y, stepPx }: Finder): Homography {
  const frames = range(TURNS).map((turn) => {
    const angle = (turn / TURNS - 0.5) * (Math.PI / 2);
    return chain(chain(scaling(stepPx * Math.cos(angle)), rotation(angle)), translation(x, y));
  });
  return bestOf(frames, (frame) => matchOf(image, frame));
}

/** The frame moved, stretched and sheared. A unit of each change moves the finder's edge by about a module. */
function adjusted(frame: Homography, [a, b, x, c, d, y]: number[]): Homography {
  return chain([1 + a / 3, b / 3, x, c / 3, 1 + d / 3, y, 0, 0, 1], frame);
}

/** The ink of the two emptiest neighbouring rows or columns of the body, as a share of the finder's. */
function bodyInk(image: SourceImage, frame: Homography): number {
  const side = BODY.width;
  const { data } = extractPatch(image, frame, BODY, side, side);
  const [rows, columns] = [new Int32Array(side), new Int32Array(side)];
  for (let at = 0; at < data.length; at++) {
    rows[Math.floor(at / side)] += WHITE - data[at];
    columns[at % side] += WHITE - data[at];
  }
  const pairs = range(side - 1).flatMap((at) => [rows[at] + rows[at + 1], columns[at] + columns[at + 1]]);
  const finder = extractPatch(image, frame, grow(FINDER_AREA, -1), FINDER_MODULES, FINDER_MODULES);
  return Math.min(...pairs) / (2 * side) / (WHITE - mean(finder.data));
}

/**
 * The frame in which the code lies right of and below the finder, or null if this is no finder after all.
 * Seen small, an answer box with its letter is a fair finder: only the code beside it tells them apart.
 */
export function frameAround(image: SourceImage, finder: Finder): Homography | null {
  const anyWay = roughFrame(image, finder);
  if (matchOf(image, anyWay) < LEAST_ROUGH_MATCH) return null;
  const turns = range(4).map((quarter) => chain(rotation((quarter * Math.PI) / 2), anyWay));
  const rough = bestOf(turns, (turned) => bodyInk(image, turned));
  if (bodyInk(image, rough) < LEAST_BODY_INK) return null;
  const changes = climb([0, 0, 0, 0, 0, 0], [0.2, 0.06], (values) => matchOf(image, adjusted(rough, values)));
  const frame = adjusted(rough, changes);
  return matchOf(image, frame) >= LEAST_MATCH && bodyInk(image, frame) >= LEAST_BODY_INK ? frame : null;
}
