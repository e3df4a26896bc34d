/** A small picture of a form's print, which tells fits apart where no numbers can. */
import { embedPicture, unpackPicture } from '../../layout/embedded-picture.js';
import type { EmbeddedPicture, Layout } from '../../layout/layout.js';
import { gaussianBlur } from '../../vision/blur.js';
import { boundsOf, cornersOf, grow } from '../../vision/geometry.js';
import { type Homography, project, scaling } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import { reduce } from '../../vision/reduce.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { gridOf } from './grid.js';

/** Coarse enough to forgive curl and to keep the file short, fine enough to see a shift of one row. */
const LONG_SIDE_PX = 160;
/** Each pixel is the mean of this many samples each way: in the reference, and in the many pictures compared with it. */
const [FINE_SAMPLING, QUICK_SAMPLING] = [4, 2];
/** Detail is what differs from a blur this wide: lines of print, and not tints or lighting. */
const [FINE_PX, COARSE_PX] = [0.7, 3];
/** Contrast beyond this many greys counts no more, so that a logo or a border does not outweigh the text. */
const STRONGEST_DETAIL = 14;

const prepared = new WeakMap<Layout, { hidden: Uint8Array; detail: Float32Array }>();

function pictureOf(
  page: FlatPage,
  layout: Layout,
  mapping: Homography,
  width: number,
  height: number,
  sampling: number,
): GreyImage {
  const area = { x: 0, y: 0, ...layout.page };
  return reduce(page.patch(mapping, area, sampling * width, sampling * height), sampling);
}

/** The layout's `reference`, from a page on which `mapping` places the layout. */
export function captureReference(page: FlatPage, layout: Layout, mapping: Homography): EmbeddedPicture {
  const scale = LONG_SIDE_PX / Math.max(layout.page.width, layout.page.height);
  const [width, height] = [layout.page.width, layout.page.height].map((side) =>
    Math.max(1, Math.round(scale * side)),
  );
  const picture = pictureOf(page, layout, mapping, width, height, FINE_SAMPLING);
  // The boxes may hold a student's answers, and are never compared.
  for (const [at, hidden] of boxPixels(layout, picture).entries()) if (hidden) picture.data[at] = 255;
  return embedPicture(picture);
}

function boxPixels(layout: Layout, { width, height }: GreyImage): Uint8Array {
  const hidden = new Uint8Array(width * height);
  const toPicture = scaling(width / layout.page.width, height / layout.page.height);
  for (const { rect } of gridOf(layout).boxes) {
    const area = boundsOf(
      cornersOf(grow(rect, 0.15 * rect.width, 0.15 * rect.height)).map((at) => project(toPicture, at)),
    );
    const [left, right] = [Math.max(0, Math.floor(area.x)), Math.min(width, Math.ceil(area.x + area.width))];
    for (let y = Math.max(0, Math.floor(area.y)); y < Math.min(height, area.y + area.height); y++) {
      hidden.fill(1, y * width + left, y * width + Math.max(left, right));
    }
  }
  return hidden;
}

/** How much each difference of greys counts, from −255 on. */
const SOFTENED = Float32Array.from({ length: 511 }, (_, at) => Math.tanh((at - 255) / STRONGEST_DETAIL));

function detailOf(picture: GreyImage): Float32Array {
  const [fine, coarse] = [FINE_PX, COARSE_PX].map((sigma) => gaussianBlur(picture, sigma).data);
  const detail = new Float32Array(fine.length);
  for (let at = 0; at < fine.length; at++) detail[at] = SOFTENED[255 + fine[at] - coarse[at]];
  return detail;
}

/** Gives, for a mapping, how like the reference the page is there, leaving out the boxes: a correlation up to 1. */
export function correlationWith(
  reference: EmbeddedPicture,
  page: FlatPage,
  layout: Layout,
): (mapping: Homography) => number {
  const expected = unpackPicture(reference);
  const { hidden, detail } = prepared.get(layout) ?? {
    hidden: boxPixels(layout, expected),
    detail: detailOf(expected),
  };
  prepared.set(layout, { hidden, detail });
  return (mapping) => {
    const picture = pictureOf(page, layout, mapping, expected.width, expected.height, QUICK_SAMPLING);
    for (let at = 0; at < hidden.length; at++) if (hidden[at]) picture.data[at] = 255;
    const seen = detailOf(picture);
    let [product, seenSquares, squares] = [0, 1, 1];
    for (let at = 0; at < hidden.length; at++) {
      if (hidden[at]) continue;
      product += seen[at] * detail[at];
      seenSquares += seen[at] * seen[at];
      squares += detail[at] * detail[at];
    }
    return product / Math.sqrt(seenSquares * squares);
  };
}
