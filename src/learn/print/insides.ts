/** Pictures of what is printed inside boxes. */
import { mean, median, quantile, sum } from '../../base/numbers.js';
import { outlineDistance } from '../../layout/outline.js';
import { type Point, rectAround } from '../../vision/geometry.js';
import { type GreyImage, WHITE } from '../../vision/image.js';
import { type Direction, type Grid, isBox, linesOf, OTHER } from '../grids/grid.js';
import { medianPicture, sampleOf } from '../median-picture.js';
import type { View } from '../view.js';

const BOX_PX = 36;
/** The inside of a box, clear of its outline, as a share of its size. */
const INSIDE = 0.76;
/** Enough boxes to outvote the marked ones. */
const MOST_PICTURED = 9;
/** In grey levels. Bare boxes differ by less, and two letters by more. */
const LEAST_LETTER_CHANGE = 4;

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
function typicalInside(view: View, grid: Grid, centres: Point[]): GreyImage {
  const pictures = sampleOf(centres, MOST_PICTURED).map((centre) => insideOf(view, grid, centre));
  return medianPicture(
    pictures.sort((a, b) => sum(b.data) - sum(a.data)).slice(0, Math.ceil(pictures.length / 2)),
  );
}

/** The mean difference of two pictures of one size, in grey levels. */
function changeBetween(a: GreyImage, b: GreyImage): number {
  return mean(a.data.map((value, at) => Math.abs(value - b.data[at])));
}

/** Letters change this many times more one way than the other. */
const LETTER_RATIO = 1.7;

/** The way in which the print inside the boxes changes, in any script and however small; null if there is none. */
export function lettersRun(view: View, grid: Grid): Direction | null {
  const changeAlong = (way: Direction) => {
    const pictures = linesOf(grid, OTHER[way]).map((line) => typicalInside(view, grid, line.filter(isBox)));
    const changes = pictures.slice(1).map((picture, place) => changeBetween(picture, pictures[place]));
    return changes.length > 0 ? median(changes) : 0;
  };
  const [across, down] = [changeAlong('across'), changeAlong('down')];
  const leads = (one: number, other: number) => one > Math.max(LEAST_LETTER_CHANGE, LETTER_RATIO * other);
  return leads(across, down) ? 'across' : leads(down, across) ? 'down' : null;
}

/** A box is marked if its inside is this share as light as that of an empty one. A scribbled one needs less. */
const MARKED_SHARE = { clear: 0.72, marked: 0.88, inferred: 0.88, none: 0 };

/** The mean grey of the middle of a box. */
function greyInside(view: View, { box }: Grid, centre: Point): number {
  const { page, toImage } = view;
  return mean(page.patch(toImage, rectAround(centre, 0.65 * box.width, 0.65 * box.height), 12, 12).data);
}

export function countMarks(view: View, grid: Grid): number {
  const boxes = grid.rows.flat().filter(isBox);
  const greys = boxes.map((box) => greyInside(view, grid, box));
  const empty = quantile(greys, 0.7);
  return boxes.filter(({ seen }, place) => greys[place] < MARKED_SHARE[seen] * empty).length;
}
