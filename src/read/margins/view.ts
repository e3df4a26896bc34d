/** A picture of one margin and its surroundings, and where the form's own print lies in it. */
import { clamp } from '../../base/numbers.js';
import { BOX_PX, findInk, type Ink } from '../../handwriting/ink.js';
import { grow, type Rect } from '../../vision/geometry.js';
import type { GreyImage } from '../../vision/image.js';
import type { PrintedNumber } from './printed-numbers.js';
import { boxSide, finePictureOf, type Row, type Sheet } from './sheet.js';

/** A number or a row of boxes. What starts at it, and ends within `spillPx` of it, is part of it. */
export interface Print {
  area: Rect;
  spillPx: number;
}

/** Its areas and lengths are in the pixels of `ink`. */
export interface View {
  picture: GreyImage;
  ink: Ink;
  noise: number;
  margin: Rect;
  pitchPx: number;
  print: Print[];
}

/** How far the view reaches beyond the margin, in boxes: far enough to tell a line from a tall letter. */
const REACH_BOXES = { x: 0.9, y: 1.05 };
/** A box's outline lies within this distance of where the layout puts it. */
const BOX_SLACK_PX = 0.15 * BOX_PX;
/** A digit's serif sticks out a little, and a scribbled mark a good deal. */
const NUMBER_SPILL_PX = 0.25 * BOX_PX;
const BOX_SPILL_PX = 0.6 * BOX_PX;
/** The first digit surely starts within this distance of where its number's area does. */
const GAP_SEARCH_PX = 0.15 * BOX_PX;

export function overlap(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** The darkest pixel of column `x` in the rows from `top` up to `bottom`. */
function darkestIn({ width, data }: Ink, x: number, top: number, bottom: number): number {
  let darkest = 0;
  for (let y = top; y < bottom; y++) darkest = Math.max(darkest, data[y * width + x]);
  return darkest;
}

/** The number's area, started at the clearest of its first columns, so that writing close to it is not cut. */
function fromGap(ink: Ink, area: Rect): Rect {
  const top = Math.max(0, Math.round(area.y));
  const bottom = Math.min(ink.height, Math.ceil(area.y + area.height));
  let start = area.x;
  for (let x = Math.round(area.x), least = Infinity; x < Math.min(ink.width, area.x + GAP_SEARCH_PX); x++) {
    const darkest = darkestIn(ink, x, top, bottom);
    if (!(darkest < least)) continue;
    start = x + 1;
    least = darkest;
  }
  return { ...area, x: start, width: area.x + area.width - start };
}

export function viewOf(sheet: Sheet, row: Row, numberOf: (row: Row) => PrintedNumber): View {
  const seen = grow(row.marginArea, REACH_BOXES.x * boxSide(row), REACH_BOXES.y * boxSide(row));
  const picture = finePictureOf(sheet, row, seen);
  const { ink, noise } = findInk(picture);
  const [scaleX, scaleY] = [ink.width / seen.width, ink.height / seen.height];
  const inPixels = ({ x, y, width, height }: Rect) => ({
    x: (x - seen.x) * scaleX,
    y: (y - seen.y) * scaleY,
    width: width * scaleX,
    height: height * scaleY,
  });
  const boxes = sheet.rows
    .filter(({ bounds }) => overlap(bounds, seen))
    .map(({ bounds }) => ({ area: grow(inPixels(bounds), BOX_SLACK_PX), spillPx: BOX_SPILL_PX }));
  const numbers = sheet.rows
    .filter(({ marginArea }) => overlap(marginArea, seen))
    .map((other) => {
      const { left } = numberOf(other);
      const area = inPixels({ ...other.marginArea, x: left, width: other.boxes[0].centre.x - left });
      return { area: grow(fromGap(ink, area), 0, 1), spillPx: NUMBER_SPILL_PX };
    });
  const pitchPx = scaleY * Math.max(row.marginArea.height, Math.abs(row.block.groupStep[1]));
  return { picture, ink, noise, margin: inPixels(row.marginArea), pitchPx, print: [...boxes, ...numbers] };
}

/** A copy of the view's ink with the print blanked out. */
export function withoutPrint({ ink: { width, height, data }, print }: View): Ink {
  const rest = data.slice();
  for (const { area } of print) {
    const [from, to] = [area.x, area.x + area.width].map((x) => clamp(Math.round(x), 0, width));
    for (let y = Math.max(0, Math.round(area.y)); y < Math.min(height, area.y + area.height); y++) {
      rest.fill(0, y * width + from, y * width + to);
    }
  }
  return { width, height, data: rest };
}
