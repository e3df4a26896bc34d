/** Pictures cut from a sheet's scan: upright, on white paper, however the page was scanned or photographed. */
import { encodeImage } from '../io/encode-image.js';
import type { Layout } from '../layout/layout.js';
import { type Placement, rescalePlacement } from '../read/placement.js';
import { type FlatPage, flattenPage } from '../vision/flat-page.js';
import { centreOf, type Rect } from '../vision/geometry.js';
import { type Homography, scaleAt } from '../vision/homography.js';
import type { GreyImage } from '../vision/image.js';

/** About 150 dpi at the size that the sheet is printed. */
const SHEET_SIDE_PX = 1400;
/** Warping does not average, so a scan with more pixels than this to each of the picture's is made smaller first. */
const MOST_OVERSAMPLING = 1.6;
/** Leaves room for the fonts and the vectors in a student's PDF of under 400 kB. */
const MOST_JPEG_BYTES = 300_000;
/** Tried in order. Only a grainy or dithered scan needs more than the first. */
const JPEG_QUALITIES = [55, 35, 20, 10, 4];

export interface Cutting {
  jpeg: Uint8Array;
  /** What it shows, in the layout's units. */
  rect: Rect;
}

export interface OpenScan {
  layout: Layout;
  page: FlatPage;
  placement: Placement;
}

export const pageRect = ({ page }: Layout): Rect => ({ x: 0, y: 0, ...page });

/** The whole factor by which a scan is reduced before pictures are cut from it. */
export function reductionOf(layout: Layout, placement: Placement): number {
  const scale = scaleAt(placement.page, centreOf(pageRect(layout)));
  const oversampling = (scale * Math.max(layout.page.width, layout.page.height)) / SHEET_SIDE_PX;
  return Math.ceil(oversampling / MOST_OVERSAMPLING);
}

/** `image` is the scan that the placement was found on, at any size. */
export function flatScan(image: GreyImage, layout: Layout, placement: Placement): OpenScan {
  return { layout, page: flattenPage(image), placement: rescalePlacement(placement, image) };
}

export async function cut(
  { page }: OpenScan,
  mapping: Homography,
  rect: Rect,
  sidePx: number,
): Promise<Cutting> {
  const scale = sidePx / Math.max(rect.width, rect.height);
  const image = page.patch(mapping, rect, Math.ceil(scale * rect.width), Math.ceil(scale * rect.height));
  let jpeg: Uint8Array = new Uint8Array();
  for (const quality of JPEG_QUALITIES) {
    jpeg = await encodeImage(image, 'jpeg', { quality, quick: true });
    if (jpeg.length <= MOST_JPEG_BYTES) break;
  }
  return { jpeg, rect };
}

export function sheetPicture(scan: OpenScan): Promise<Cutting> {
  return cut(scan, scan.placement.page, pageRect(scan.layout), SHEET_SIDE_PX);
}
