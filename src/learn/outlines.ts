/** Looks along the outline of one box. */
import { median, quantile, range } from '../base/numbers.js';
import { type Point, rectAround } from '../vision/geometry.js';
import type { GreyImage } from '../vision/image.js';
import type { BoxShape } from '../layout/layout.js';
import { outlineDistance } from '../layout/outline.js';
import { sampleOf, type View } from './view.js';

const RAYS = 32;
const DIRECTIONS = range(RAYS).map((ray) =>
  [Math.cos, Math.sin].map((part) => part((2 * Math.PI * ray) / RAYS)),
);
const BOX_PX = 28;
/** A box has at least this share of the outline that the others have. */
const OUTLINE_SHARE = 0.45;
/** A box is predicted to within these few pixels. */
const LEEWAY_PX = [-3, -2, -1, 0, 1];

/** Between pixels, measured from the middle of the picture. Black beyond its edge. */
function greyAt({ width, height, data }: GreyImage, x: number, y: number): number {
  const [u, v] = [width / 2 + x - 0.5, height / 2 + y - 0.5];
  const [left, top] = [Math.floor(u), Math.floor(v)];
  if (left < 0 || top < 0 || left + 1 >= width || top + 1 >= height) return 0;
  const along = (at: number) => data[at] + (data[at + 1] - data[at]) * (u - left);
  const [upper, lower] = [along(top * width + left), along((top + 1) * width + left)];
  return upper + (lower - upper) * (v - top);
}

/** All round an outline in the middle of the picture: the greys at each of `offsetsPx` outwards from it. */
export function greysAcross(
  picture: GreyImage,
  { shape, width, height }: BoxShape,
  offsetsPx: number[],
): number[][] {
  return DIRECTIONS.map(([cosine, sine]) => {
    const reach = 1 / outlineDistance(shape, cosine, sine);
    return offsetsPx.map((offset) =>
      greyAt(picture, reach * cosine * (width / 2 + offset), reach * sine * (height / 2 + offset)),
    );
  });
}

/** How dark the palest stretches of a box's outline are. Marks only add ink, so no mark hides a box from this. */
function outlineInk(view: View, box: BoxShape, centre: Point): number {
  const scale = BOX_PX / box.height;
  const picture = view.picture(rectAround(centre, 1.4 * box.width, 1.4 * box.height), scale);
  const paper = quantile(picture.data, 0.9);
  const rays = greysAcross(picture, { ...box, width: box.width * scale, height: BOX_PX }, LEEWAY_PX);
  return quantile(
    rays.map((greys) => paper - Math.min(...greys)),
    0.15,
  );
}

/** Tells whether a place has an outline like that of the boxes at `known`. */
export function outlineTest(view: View, box: BoxShape, known: Point[]): (centre: Point) => boolean {
  const usual = median(sampleOf(known, 12).map((centre) => outlineInk(view, box, centre)));
  return (centre) => usual > 0 && outlineInk(view, box, centre) > OUTLINE_SHARE * usual;
}
