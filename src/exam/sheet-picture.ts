/** Pictures cut from a sheet's scan: upright, on white paper, however the page was scanned or photographed. */
import { encodeImage } from '../io/encode-image.js';
import type { Layout } from '../layout/layout.js';
import { type Placement, rescalePlacement } from '../read/placement.js';
import { type FlatPage, flattenPage } from '../vision/flat-page.js';
import { centreOf, type Rect } from '../vision/geometry.js';
import { type Homography, scaleAt } from '../vision/homography.js';
import type { GreyImage } from '../vision/image.js';
import { extractPatch } from '../vision/warp.js';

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

/** The width and height of a picture of `rect` whose long side is `sidePx`. */
function sizeOf({ width, height }: Rect, sidePx: number): [number, number] {
  const scale = sidePx / Math.max(width, height);
  return [Math.ceil(scale * width), Math.ceil(scale * height)];
}

async function cuttingOf(image: GreyImage, rect: Rect): Promise<Cutting> {
  let jpeg: Uint8Array = new Uint8Array();
  for (const quality of JPEG_QUALITIES) {
    jpeg = await encodeImage(image, 'jpeg', { quality, quick: true });
    if (jpeg.length <= MOST_JPEG_BYTES) break;
  }
  return { jpeg, rect };
}

export function cut({ page }: OpenScan, mapping: Homography, rect: Rect, sidePx: number): Promise<Cutting> {
  return cuttingOf(page.patch(mapping, rect, ...sizeOf(rect, sidePx)), rect);
}

/** The whole page is flattened before it is warped, which spares warping its paper too. */
export function sheetPicture({ layout, page, placement }: OpenScan): Promise<Cutting> {
  const rect = pageRect(layout);
  return cuttingOf(extractPatch(page.reduced(1), placement.page, rect, ...sizeOf(rect, SHEET_SIDE_PX)), rect);
}
