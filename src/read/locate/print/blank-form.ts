/** A layout's picture of its blank form, prepared once for comparing pages with. */
import { clamp } from '../../../base/numbers.js';
import { unpackPicture } from '../../../layout/embedded-picture.js';
import type { Layout } from '../../../layout/layout.js';
import { IGNORED } from '../../../vision/agreement.js';
import { detailOf } from '../../../vision/detail.js';
import { grow, type Rect } from '../../../vision/geometry.js';
import type { GreyImage } from '../../../vision/image.js';
import { resize } from '../../../vision/resize.js';
import { gridOf } from '../grid.js';

export interface BlankForm {
  layout: Layout;
  /** The form at the size at which it is compared. */
  picture: GreyImage;
  /** Its pixels to one of the layout's units. */
  scale: number;
  /** Its print, as `printOf` gives it, but `IGNORED` inside the boxes, where a student's marks make pages differ. */
  print: GreyImage;
}

/** Print is compared where a box is this wide, unless the page's long side would then be outside these bounds. */
const [BOX_PX, SHORTEST_PX, LONGEST_PX] = [10, 480, 1200];
/** Print is what lies between these sizes: lines and letters, and neither noise nor tints. */
const [FINE_PX, COARSE_PX] = [0.8, 2.8];
/** Contrast beyond this many greys counts little more. */
const KNEE = 10;
/** This share of a box's side, along its outline, is still compared. */
const OUTLINE_SHARE = 0.2;

const prepared = new WeakMap<Layout, BlankForm>();

/** The part of a picture by which pages are compared, whatever the darkness of their ink. */
export function printOf(picture: GreyImage): GreyImage {
  return detailOf(picture, FINE_PX, COARSE_PX, KNEE);
}

/** The whole pixels of the blank that a rectangle of the layout covers. */
export function pixelsOf(
  { picture, scale }: Pick<BlankForm, 'picture' | 'scale'>,
  { x, y, width, height }: Rect,
): Rect {
  const [left, right] = [x, x + width].map((side) => clamp(Math.round(scale * side), 0, picture.width));
  const [top, bottom] = [y, y + height].map((side) => clamp(Math.round(scale * side), 0, picture.height));
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** A rectangle of the blank's pixels in the layout's units. */
export function unitsOf({ scale }: BlankForm, { x, y, width, height }: Rect): Rect {
  return { x: x / scale, y: y / scale, width: width / scale, height: height / scale };
}

/** @param blank The whole of the layout's page, evenly lit. */
export function prepareBlankForm(layout: Layout, blank: GreyImage): BlankForm {
  const { boxSize, boxes } = gridOf(layout);
  const longSide = Math.max(layout.page.width, layout.page.height);
  const scale = clamp((BOX_PX * longSide) / boxSize, SHORTEST_PX, LONGEST_PX) / longSide;
  const [width, height] = [layout.page.width, layout.page.height].map((side) =>
    Math.max(1, Math.round(scale * side)),
  );
  const picture = resize(blank, width, height);
  const print = printOf(picture);
  // A box with no outline has only its letter to show.
  for (const { rect } of boxes.filter(({ shape }) => shape.outline !== 'none')) {
    const inside = pixelsOf(
      { picture, scale },
      grow(rect, -OUTLINE_SHARE * Math.min(rect.width, rect.height)),
    );
    for (let y = inside.y; y < inside.y + inside.height; y++)
      print.data.fill(IGNORED, y * width + inside.x, y * width + inside.x + inside.width);
  }
  return { layout, picture, scale, print };
}

/** Null for a layout that has no picture of its blank. */
export function blankFormOf(layout: Layout): BlankForm | null {
  if (layout.blank && !prepared.has(layout))
    prepared.set(layout, prepareBlankForm(layout, unpackPicture(layout.blank)));
  return prepared.get(layout) ?? null;
}
