/** The printed numbers bound the margins, and show how dark a stroke comes out on this scan. */
import { groupBy } from '../../base/collections.js';
import { median, quantile, range } from '../../base/numbers.js';
import { findInk, type Ink } from '../../handwriting/ink.js';
import { grow, type Rect } from '../../vision/geometry.js';
import { levelsAt } from '../../vision/levels.js';
import { boxSide, finePictureOf, type Row, type Sheet } from './sheet.js';

export interface PrintedNumber {
  /** Where its first digit starts, in the layout's units. A short number leaves the margin more room. */
  left: number;
  darkness: number;
}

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

function columnSums({ width, data }: Ink): Float32Array {
  const sums = new Float32Array(width);
  for (let row = 0; row < data.length; row += width) {
    for (let x = 0; x < width; x++) sums[x] += data[row + x];
  }
  return sums;
}

/** Of numbers that are equally long, with `left` counted from each row's first box. */
function measure(sheet: Sheet, rows: Row[]): PrintedNumber {
  const [first] = rows;
  const { numberArea: number, marginArea: margin } = first;
  const origin = first.boxes[0].centre.x;
  if (!number) return { left: margin.x + margin.width - origin, darkness: USUAL_DARKNESS };
  const slack = SLACK_BOXES * boxSide(first);
  const areaOf = (row: Row): Rect => grow({ ...number, ...row.numberArea }, slack, 0);
  const count = Math.min(SAMPLED_ROWS, rows.length);
  const inks = range(count)
    .map((place) => rows[Math.floor((place * rows.length) / count)])
    .map((row) => findInk(finePictureOf(sheet, row, areaOf(row))).ink);
  const sums = inks.map(columnSums);
  const profile = range(inks[0].width).map((column) => median(sums.map((row) => row[column])));
  const [paper, fullest] = [Math.min(...profile), quantile(profile, 0.85)];
  const start = profile.findIndex((ink) => ink >= paper + DIGIT_SHARE * (fullest - paper));
  const { x, width } = areaOf(first);
  return {
    left: x + (start * width) / profile.length - slack - origin,
    darkness: median(inks.map((ink) => levelsAt(ink, 1 - CORE_SHARE)[0])),
  };
}

/** Each row's number. The rows of a block with equally long numbers are measured together. */
export function printedNumbers(sheet: Sheet): (row: Row) => PrintedNumber {
  const kinds = [...groupBy(sheet.rows, (row) => row.block).values()].flatMap((rows) => [
    ...groupBy(rows, (row) => String(row.question).length).values(),
  ]);
  const measured = new Map<Row, PrintedNumber>();
  for (const rows of kinds) {
    const { left, darkness } = measure(sheet, rows);
    for (const row of rows) measured.set(row, { left: row.boxes[0].centre.x + left, darkness });
  }
  return (row) => measured.get(row) as PrintedNumber;
}
