/** The printed numbers bound the margins, and show how dark a stroke comes out on this scan. */
import { median, range } from '../../base/numbers.js';
import type { Ink } from '../../handwriting/ink.js';
import { grow, type Rect } from '../../vision/geometry.js';
import { createFloats } from '../../vision/image.js';
import { stacked } from '../../vision/image-stack.js';
import { withKernels } from '../../vision/kernels.js';
import { levelsAt } from '../../vision/levels.js';
import { boxSide, type Row, type Sheet } from './sheet.js';

export interface PrintedNumber {
  /** Where its first digit starts, in the layout's units. A short number leaves the margin more room. */
  left: number;
  /** The darkness of its strokes, which is measured only when asked for. */
  darkness: () => number;
}

/** The ink of an area near a row. */
type InkOf = (row: Row, area: Rect) => Ink;

/** Enough rows for their median to ignore the few that are written beside or painted out. */
const SAMPLED_ROWS = 5;
/** Strokes' cores make up about this share of a number's area. */
const CORE_SHARE = 0.04;
/** A column is full if it has more ink than the first share of them, and part of a digit with the second share of that ink. */
const [FULL_SHARE, DIGIT_SHARE] = [0.85, 0.3];
/** How far, in boxes, a digit may reach beyond the usual start, and beyond the number's area. */
const SLACK_BOXES = 0.09;
/** The darkness of ordinary print, for a form without numbers. */
const USUAL_DARKNESS = 150;

/** For each column, the median of the ink that pictures of one size have in it. */
function medianProfile(inks: Ink[]): Float32Array {
  const [{ width, height }] = inks;
  return withKernels((work) => {
    const count = inks.length;
    const pictures = stacked(work, inks, width * height);
    const out = work.reserve(4 * width);
    work.run.medianColumnSums({ pictures, count, width, height, out, scratch: work.reserve(4 * count) });
    return work.copy(out, width);
  });
}

/** The share of the pictures' width that lies left of the first digit. */
function blankShare(inks: Ink[]): number {
  const profile = medianProfile(inks);
  const sorted = createFloats(profile.length);
  sorted.set(profile);
  const paper = sorted.sort()[0];
  const least = paper + DIGIT_SHARE * (sorted[Math.round(FULL_SHARE * (sorted.length - 1))] - paper);
  return profile.findIndex((ink) => ink >= least) / profile.length;
}

/** Of numbers that are equally long, with `left` counted from each row's first box. */
function measure(rows: Row[], inkOf: InkOf): PrintedNumber {
  const [first] = rows;
  const { numberArea: number, marginArea: margin } = first;
  const origin = first.boxes[0].centre.x;
  if (!number) return { left: margin.x + margin.width - origin, darkness: () => USUAL_DARKNESS };
  const slack = SLACK_BOXES * boxSide(first);
  const areaOf = (row: Row): Rect => grow(row.numberArea ?? number, slack, 0);
  const count = Math.min(SAMPLED_ROWS, rows.length);
  const inks = range(count)
    .map((place) => rows[Math.floor((place * rows.length) / count)])
    .map((row) => inkOf(row, areaOf(row)));
  const { x, width } = areaOf(first);
  return {
    left: x + blankShare(inks) * width - slack - origin,
    darkness: () => median(inks.map((ink) => levelsAt(ink, 1 - CORE_SHARE)[0])),
  };
}

const digitsOf = ({ question }: Row) => String(question).length;

/** Each row's number. The rows of a block with equally long numbers are measured together, when one is first asked for. */
export function printedNumbers({ rows }: Sheet, inkOf: InkOf): (row: Row) => PrintedNumber {
  const measured = new Map<Row['block'], PrintedNumber[]>();
  return (row) => {
    const { block } = row;
    const digits = digitsOf(row);
    let byDigits = measured.get(block);
    if (!byDigits) measured.set(block, (byDigits = []));
    const { left, darkness } = (byDigits[digits] ??= measure(
      rows.filter((other) => other.block === block && digitsOf(other) === digits),
      inkOf,
    ));
    return { left: row.boxes[0].centre.x + left, darkness };
  };
}
