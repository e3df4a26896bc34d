/** The places in an area where a box of a given shape is printed. */
import type { BoxShape } from '../../../layout/layout.js';
import { matchBoxes, SAMPLES } from '../../../read/locate/box-template.js';
import type { FlatPage } from '../../../vision/flat-page.js';
import { centreOf, type Point, type Rect } from '../../../vision/geometry.js';
import type { Homography } from '../../../vision/homography.js';
import { peakOffset } from '../../../vision/peaks.js';

/** A page, and the mapping from the layout's units to its pixels. */
export interface Print {
  page: FlatPage;
  mapping: Homography;
}

export interface Match extends Point {
  /** The correlation with the box's outline, up to 1. */
  value: number;
}

/** Printed boxes do not overlap, so of two matches nearer than this share of a box only the better is one. */
const NEAREST_SHARE = 0.8;
/** A roughly drawn area may cut this share off the boxes at its edge. */
const CUT_SHARE = 0.55;

/** The matches of at least `weakest`, best first. It uses the template by which the reader will look for these boxes. */
export function matchesIn({ page, mapping }: Print, area: Rect, box: BoxShape, weakest: number): Match[] {
  const centre = centreOf(area);
  const reachOf = (side: 'width' | 'height') =>
    Math.max(1, Math.ceil(SAMPLES * (area[side] / box[side] / 2 - 0.5 + CUT_SHARE)));
  const reach = { x: reachOf('width'), y: reachOf('height') };
  const { width, height, data } = matchBoxes(page, { mapping, boxes: [{ centre }], box, reach });
  const peaks: number[] = [];
  for (let row = 1; row < height - 1; row++) {
    for (let at = row * width + 1; at < (row + 1) * width - 1; at++) {
      const value = data[at];
      if (value < weakest || value < data[at - 1] || value < data[at + 1]) continue;
      if (value >= data[at - width] && value >= data[at + width]) peaks.push(at);
    }
  }
  const taken = new Uint8Array(data.length);
  const near = Math.round(NEAREST_SHARE * SAMPLES) - 1;
  return peaks
    .sort((a, b) => data[b] - data[a])
    .flatMap((at) => {
      if (taken[at]) return [];
      const [column, row, value] = [at % width, Math.floor(at / width), data[at]];
      const [left, right] = [Math.max(0, column - near), Math.min(width, column + near + 1)];
      for (let y = Math.max(0, row - near); y <= row + near; y++)
        taken.fill(1, y * width + left, y * width + right);
      const x = column - reach.x + peakOffset(data[at - 1], value, data[at + 1]);
      const y = row - reach.y + peakOffset(data[at - width], value, data[at + width]);
      return { x: centre.x + (x * box.width) / SAMPLES, y: centre.y + (y * box.height) / SAMPLES, value };
    });
}
