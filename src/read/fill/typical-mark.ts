/** Learns from the sheet how this student marks a box. */
import { clamp, median, quantile } from '../../base/numbers.js';
import type { MeasuredBox, SheetInk } from './measure-boxes.js';

export interface TypicalMark {
  fill: number;
  depth: number;
  cover: number;
  balance: number;
  /** The fill of this student's lighter marks. */
  lightFill: number;
  /** Whether the marks are ticks or crosses rather than fills. */
  strokes: boolean;
  /** Whether the scan has lost much of some marks, as a 1-bit scan of pencil does. Then any trace may be one. */
  fading: boolean;
  /** 1 on a scan with full blacks, less on a faint one. Thresholds that are not ratios are multiplied by it. */
  contrast: number;
  /** Less fill than this is nothing at all. */
  floor: number;
  /** The most fill that noise gives. */
  noiseFloor: number;
}

/** The depth of ordinary print, and of an ordinary mark, on a scan with full blacks. */
const [FULL_PRINT, FULL_MARK] = [0.55, 0.7];
/** The thinnest tick has more fill than this, and a dot of the pen less. */
const LEAST_FILL = 0.03;
const NOISE_DEVIATIONS = 4.5;
/** Noise can drown the fill of every tick. Ink this deep, and this many times as deep as most boxes', is no noise. */
const [DEEP_STROKE, OVER_NOISE_DEPTH] = [0.3, 2];
/** Marks that cover less than this are strokes. Loose scribbles cover 0.8 and more, crosses about 0.6. */
const STROKE_COVER = 0.76;
/** An even grey lighter than this is an erasure or shows through from the back, however many boxes have it. */
const FAINTEST_FILL = 0.2;
/** An erasure on a crease is darker, but rare. */
const FAINTEST_RARE_FILL = 0.3;
/** A shallower stroke than this is erased or shows through. */
const FAINTEST_STROKE = 0.17;
/** The shade beside a crease is more lopsided than this, and no stroke however faint the print is. */
const SHADE_BALANCE = 0.3;
/** It takes this many strokes or pale fills, or most of a short form, to show a habit rather than accidents. */
const FEWEST_FOR_HABIT = 6;
/** Marks are fading when this many, and this share of them, are patchy and half as full as the typical one. */
const [FEWEST_FADED, FADED_SHARE] = [4, 0.08];
/** An erasure is more even than this. */
const PATCHY_COVER = 0.9;
/** What is left of a faded mark is deeper than this share of a typical one, unlike a mark on the back that reaches into the box. */
const THROUGH_DEPTH = 0.3;
/** Assumed where a sheet has no marks to learn from. */
const PLAIN_FILL = {
  fill: 0.6,
  depth: 0.75,
  cover: 1,
  balance: 1,
  lightFill: 0.6,
  strokes: false,
  fading: false,
};

function couldBeMark({ fill, depth, cover, balance }: MeasuredBox, contrast: number): boolean {
  if (cover >= STROKE_COVER) return fill > FAINTEST_FILL * contrast;
  return depth > FAINTEST_STROKE * (balance > SHADE_BALANCE ? contrast : 1);
}

export function typicalMark({ groups, printDepth, noise }: SheetInk): TypicalMark {
  const fullest = groups.flatMap((boxes) =>
    boxes
      .filter((box) => !box.obstacle)
      .sort((a, b) => b.fill - a.fill)
      .slice(0, 1),
  );
  const markDepth = quantile([0, ...fullest.map((box) => box.depth)], 0.75);
  const contrast = clamp(Math.max(printDepth / FULL_PRINT, markDepth / FULL_MARK), 0.2, 1);
  const noiseFloor = NOISE_DEVIATIONS * noise;
  const floor = Math.max(LEAST_FILL * contrast, noiseFloor);
  const scan = { contrast, floor, noiseFloor };
  const deep = Math.max(DEEP_STROKE, OVER_NOISE_DEPTH * median(groups.flat().map((box) => box.depth)));
  const marks = fullest.filter(
    (box) => box.fill > (box.depth > deep ? LEAST_FILL * contrast : floor) && couldBeMark(box, contrast),
  );
  const cover = median(marks.map((mark) => mark.cover));
  const strokes = cover < STROKE_COVER;
  if (marks.length < (strokes ? Math.min(FEWEST_FOR_HABIT, 0.6 * groups.length) : 1)) {
    const fill = PLAIN_FILL.fill * contrast;
    return { ...PLAIN_FILL, fill, lightFill: fill, depth: PLAIN_FILL.depth * contrast, ...scan };
  }
  const fills = marks.map((mark) => mark.fill);
  const depth = median(marks.map((mark) => mark.depth));
  const fill = median(fills);
  // A few pale boxes on pale print are erasures as likely as marks, so they are held against full black.
  const faintest = marks.length < FEWEST_FOR_HABIT ? FAINTEST_RARE_FILL : FAINTEST_FILL;
  if (!strokes && fill < faintest && marks.length < groups.length / 2) return { ...PLAIN_FILL, ...scan };
  const all = groups
    .flat()
    .filter((box) => box.fill > fill / 2 && !box.obstacle)
    .map((box) => box.fill);
  const faded = marks
    .filter((mark) => mark.fill < fill / 2 && mark.cover < PATCHY_COVER)
    .filter((mark) => mark.balance > SHADE_BALANCE || mark.depth > THROUGH_DEPTH * depth).length;
  const fading = faded >= Math.max(FEWEST_FADED, FADED_SHARE * marks.length);
  const balance = median(marks.map((mark) => mark.balance));
  return { fill, lightFill: quantile(all, 0.2), depth, cover, balance, strokes, fading, ...scan };
}
