/** The printed numbers bound the margins, and show how dark a stroke comes out on this scan. */
import { median, quantile, range } from '../../base/numbers.js';
import type { Ink } from '../../handwriting/ink.js';
import { grow, type Rect } from '../../vision/geometry.js';
import { levelsAt } from '../../vision/levels.js';
import { boxSide, type Row, type Sheet } from './sheet.js';

export interface PrintedNumber {
  /** Where its first digit starts, in the layout's units. A short number leaves the margin more room. */
  left: number;
  darkness: number;
}

/** The ink of an area near a row. */
type InkOf = (row: Row, area: Rect) => Ink;

/** Enough rows for their median to ignore the few that are written beside or painted out. */
const SAMPLED_ROWS = 5;
/** Strokes' cores make up about this share of a number's area. */
const CORE_SHARE = 0.04;
/** A column with this share of the ink of the fullest is part of a digit. */
const DIGIT_SHARE = 0.3;
/** How far, in boxes, a digit may reach beyond the usual start, and beyond the number's area. */
const SLACK_BOXES = 0.09;
/** The darkness of ordinary print, for a form without numbers. */
const USUAL_DARKNESS = 150;

/** For each column, the median of the ink that the pictures have in it. */
function medianProfile(inks: Ink[]): number[] {
  const sums = new Int32Array(inks.length);
  return range(inks[0].width).map((column) => {
    inks.forEach(({ width, data }, picture) => {
      let total = 0;
      for (let at = column; at < data.length; at += width) total += data[at];
      sums[picture] = total;
    });
    sums.sort();
    return (sums[(sums.length - 1) >> 1] + sums[sums.length >> 1]) / 2;
  });
}

/** Of numbers that are equally long, with `left` counted from each row's first box. */
function measure(rows: Row[], inkOf: InkOf): PrintedNumber {
  const [first] = rows;
  const { numberArea: number, marginArea: margin } = first;
  const origin = first.boxes[0].centre.x;
  if (!number) return { left: margin.x + margin.width - origin, darkness: USUAL_DARKNESS };
  const slack = SLACK_BOXES * boxSide(first);
  const areaOf = (row: Row): Rect => grow({ ...number, ...row.numberArea }, slack, 0);
  const count = Math.min(SAMPLED_ROWS, rows.length);
  const inks = range(count)
    .map((place) => rows[Math.floor((place * rows.length) / count)])
    .map((row) => inkOf(row, areaOf(row)));
  const profile = medianProfile(inks);
  const [paper, fullest] = [Math.min(...profile), quantile(profile, 0.85)];
  const start = profile.findIndex((ink) => ink >= paper + DIGIT_SHARE * (fullest - paper));
  const { x, width } = areaOf(first);
  return {
    left: x + (start * width) / profile.length - slack - origin,
    darkness: median(inks.map((ink) => levelsAt(ink, 1 - CORE_SHARE)[0])),
  };
}

/** Each row's number. The rows of a block with equally long numbers are measured together, when one is first asked for. */
export function printedNumbers({ rows }: Sheet, inkOf: InkOf): (row: Row) => PrintedNumber {
  const measured = new Map<Row, PrintedNumber>();
  const digitsOf = ({ question }: Row) => String(question).length;
  return (row) => {
    if (!measured.has(row)) {
      const alike = rows.filter((other) => other.block === row.block && digitsOf(other) === digitsOf(row));
      const { left, darkness } = measure(alike, inkOf);
      for (const other of alike) measured.set(other, { left: other.boxes[0].centre.x + left, darkness });
    }
    return measured.get(row) as PrintedNumber;
  };
}
