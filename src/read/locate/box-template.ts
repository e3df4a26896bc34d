/** Correlates the page with the outline of a box. */
import { clamp } from '../../base/numbers.js';
import { once } from '../../base/once.js';
import type { Block, BoxShape } from '../../layout/layout.js';
import { correlate, createTemplate, findTemplate, type Template } from '../../vision/correlation.js';
import type { Point } from '../../vision/geometry.js';
import type { Homography } from '../../vision/homography.js';
import type { FloatImage } from '../../vision/image.js';
import type { FlatPage } from '../../vision/flat-page.js';
import type { SourceImage } from '../../vision/kernels.js';
import { bestPeak, type SurfacePeak } from '../../vision/peaks.js';
import { outlineDistance } from '../../layout/outline.js';

/** Every box is sampled this many times along each side, whatever its size and proportions. */
export const SAMPLES = 10;
/** The template takes in this many samples of paper around the box. */
const SURROUND = 2;
/** Around a box that is hemmed in by rules, it heeds only this many. */
const HEMMED_SURROUND = 1.2;
/** A row is sought this many samples from where its column predicts it. */
export const ROW_REACH = { x: 3, y: 3 };
/** One box of a row that has been found is sought this far. */
export const END_REACH = { x: 2, y: 2 };
/** Below this correlation a peak is not a box. Boxes give 0.6 to 0.95, text and noise seldom 0.4. */
export const WEAKEST_MATCH = 0.42;

/** A peak loses this much for each squared sample of its shift, so that of two alike the nearer wins. */
const NEARNESS = 0.002;

/** Between a pair of brackets, this share of the box's width may have a letter or nothing where an outline would run. */
const BRACKET_GAP = 0.6;
/** A letter with no box around it fades out over this share of the way to the box's edge. */
const LETTER_SPREAD = 0.45;

/** `pattern` takes x and y from the box's centre, in half widths and half heights. A form needs few of the templates. */
function boxTemplate(pattern: (x: number, y: number) => number | null): () => Template {
  const side = SAMPLES + 2 * SURROUND;
  return once(() =>
    createTemplate(side, side, ({ x, y }) => pattern((2 * x - side) / SAMPLES, (2 * y - side) / SAMPLES)),
  );
}

/** A dark outline in light paper. The inside is ignored, so a box matches whether it is filled or not. */
function outlineAt(shape: BoxShape['shape'], paper: number, x: number, y: number): number | null {
  const outside = (outlineDistance(shape, x, y) - 1) * (SAMPLES / 2);
  if (outside < -0.9 || outside > paper) return null;
  return -Math.exp(-0.5 * (Math.max(0, outside + 0.3) / 0.7) ** 2);
}

/** The rules of a table run on past a cell's corners, and have paper on both sides. */
function cellAt(x: number, y: number): number | null {
  const fromRule = Math.min(Math.abs(Math.abs(x) - 1), Math.abs(Math.abs(y) - 1)) * (SAMPLES / 2);
  return fromRule > SURROUND ? null : -Math.exp(-0.5 * (fromRule / 0.8) ** 2);
}

const [FREE, HEMMED] = [SURROUND, HEMMED_SURROUND].map((paper) => ({
  square: boxTemplate((x, y) => outlineAt('square', paper, x, y)),
  round: boxTemplate((x, y) => outlineAt('round', paper, x, y)),
}));

/** Only the line of an outline and the paper close by it, in samples to each side. */
const LINE_SURROUND = 1.6;

/** Unlike the usual template, this one is not misled by a ring or a frame around the box, but it needs the box unfilled. */
function lineTemplate(shape: BoxShape['shape']): () => Template {
  return boxTemplate((x, y) => {
    const outside = (outlineDistance(shape, x, y) - 1) * (SAMPLES / 2);
    return Math.abs(outside) > LINE_SURROUND ? null : -Math.exp(-0.5 * ((outside + 0.1) / 0.7) ** 2);
  });
}

export const LINES = { square: lineTemplate('square'), round: lineTemplate('round') };

const OPEN = {
  brackets: boxTemplate((x, y) =>
    Math.abs(x) < BRACKET_GAP && Math.abs(y) < 1.1 ? null : outlineAt('square', SURROUND, x, y),
  ),
  cell: boxTemplate(cellAt),
  none: boxTemplate((x, y) => -Math.exp((-0.5 * (x * x + y * y)) / LETTER_SPREAD ** 2)),
};

function templateOf({ shape, outline, hemmed }: BoxShape): Template {
  return outline ? OPEN[outline]() : (hemmed ? HEMMED : FREE)[shape]();
}

/** Boxes of one shape that are sought together, up to `reach` samples from where `mapping` puts them. */
export interface Sought {
  mapping: Homography;
  boxes: { centre: Point }[];
  box: BoxShape;
  reach: Point;
}

/** The boxes' pictures are averaged, which costs one correlation for a whole row and calms marks and noise. */
function meanPicture(page: FlatPage, { mapping, boxes, box, reach }: Sought): SourceImage {
  const width = SAMPLES + 2 * (SURROUND + reach.x);
  const height = SAMPLES + 2 * (SURROUND + reach.y);
  const size = { width: (box.width * width) / SAMPLES, height: (box.height * height) / SAMPLES };
  const centres = boxes.map(({ centre }) => centre);
  return page.meanPatch(mapping, centres, size, width, height);
}

/** How well the boxes match at each shift. */
export function matchBoxes(page: FlatPage, sought: Sought): FloatImage {
  return correlate(meanPicture(page, sought), templateOf(sought.box));
}

/** How well the boxes match at their best shift; 0 if at none. */
export function bestMatch(page: FlatPage, sought: Sought): number {
  return findTemplate(meanPicture(page, sought), templateOf(sought.box))?.value ?? 0;
}

function shiftTo(peak: SurfacePeak | null, box: BoxShape, weakest: number): Point | null {
  if (!peak || peak.value < weakest) return null;
  return { x: (peak.x * box.width) / SAMPLES, y: (peak.y * box.height) / SAMPLES };
}

/** The shift, in the layout's units, at which the boxes match; null if nowhere. */
export function findShift(
  page: FlatPage,
  sought: Sought,
  weakest = WEAKEST_MATCH,
  template = templateOf(sought.box),
): Point | null {
  return shiftTo(findTemplate(meanPicture(page, sought), template, NEARNESS), sought.box, weakest);
}

/** As `findShift`, from what `matchBoxes` gave. */
export function bestShift(surface: FloatImage, box: BoxShape, weakest: number): Point | null {
  return shiftTo(bestPeak(surface, NEARNESS), box, weakest);
}

/** Half the way to the next box each way, in samples: any farther and the neighbour would match. */
export function widestReach({ choiceStep, groupStep, box }: Block): Point {
  const [x, y] = [box.width, box.height].map((side, axis) => {
    const pitch = Math.max(Math.abs(choiceStep[axis]), Math.abs(groupStep[axis]));
    return clamp(Math.round((0.5 * pitch * SAMPLES) / side), ROW_REACH.x, SAMPLES);
  });
  return { x, y };
}
