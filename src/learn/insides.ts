/** Pictures of what is printed inside boxes. */
import { mean, quantile, sum } from '../base/numbers.js';
import { type Point, rectAround } from '../vision/geometry.js';
import { type GreyImage, WHITE } from '../vision/image.js';
import { outlineDistance } from '../layout/outline.js';
import type { Grid } from './grid.js';
import { medianPicture, sampleOf, type View } from './view.js';

const BOX_PX = 36;
/** The inside of a box, clear of its outline, as a share of its size. */
const INSIDE = 0.76;
/** Enough boxes to outvote the marked ones. */
const MOST_PICTURED = 9;
/** In grey levels. Bare boxes differ by less, and two letters by more. */
export const LEAST_LETTER_CHANGE = 4;

function insideOf(view: View, { box }: Grid, centre: Point): GreyImage {
  const picture = view.picture(rectAround(centre, box.width, box.height), BOX_PX / box.height);
  const { width, height, data } = picture;
  const paper = quantile(data, 0.8);
  const isInside = (at: number) =>
    outlineDistance(
      box.shape,
      (2 * (at % width) + 1) / width - 1,
      (2 * Math.floor(at / width) + 1) / height - 1,
    ) < INSIDE;
  // Every other column may be shaded, which is no change of letter.
  const whitened = (value: number) => Math.min(WHITE, (WHITE * value) / paper);
  return { ...picture, data: data.map((value, at) => (isInside(at) ? whitened(value) : WHITE)) };
}

/** What the boxes at `centres` have in common. The lighter ones are taken, as they are unmarked. */
export function typicalInside(view: View, grid: Grid, centres: Point[]): GreyImage {
  const pictures = sampleOf(centres, MOST_PICTURED).map((centre) => insideOf(view, grid, centre));
  return medianPicture(
    pictures.sort((a, b) => sum(b.data) - sum(a.data)).slice(0, Math.ceil(pictures.length / 2)),
  );
}

/** The mean difference of two pictures of one size, in grey levels. */
export function changeBetween(a: GreyImage, b: GreyImage): number {
  return mean(a.data.map((value, at) => Math.abs(value - b.data[at])));
}
