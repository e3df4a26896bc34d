/** Pictures cut from a sheet's scan: upright, on white paper, however the page was scanned or photographed. */
import { areasOf } from '../../layout/framing.js';
import type { OpenDoubt, ReadSheet } from '../../exam/results.js';
import { placementOf } from '../../exam/sheet-scan.js';
import type { OpenDocuments } from '../../exam/stack/open-documents.js';
import { encodeImage } from '../../io/encode-image.js';
import { cellsOf } from '../../layout/cells.js';
import { groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import { type FlatPage, flattenPage } from '../../vision/flat-page.js';
import { type Placement, rescalePlacement } from '../../read/placement.js';
import { centreOf, grow, type Rect, unionOf } from '../../vision/geometry.js';
import { type Homography, scaleAt } from '../../vision/homography.js';

/** About 150 dpi at the size that the sheet is printed. */
const SHEET_SIDE_PX = 1400;
const DETAIL_SIDE_PX = 560;
/** In box heights: room for a mark that overshoots, without the next row. */
const DETAIL_BORDER = { x: 0.5, y: 0.3 };
/** Warping does not average, so a scan with more pixels than this to each of the picture's is decoded smaller. */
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

const pageRect = ({ page }: Layout): Rect => ({ x: 0, y: 0, ...page });

export async function openScan(sheet: ReadSheet, documents: OpenDocuments): Promise<OpenScan> {
  const { layout, scan } = sheet;
  const placement = await placementOf(sheet);
  const scale = scaleAt(placement.page, centreOf(pageRect(layout)));
  const oversampling = (scale * Math.max(layout.page.width, layout.page.height)) / SHEET_SIDE_PX;
  const reduction = Math.ceil(oversampling / MOST_OVERSAMPLING);
  const maxSidePx = Math.ceil(Math.max(placement.width, placement.height) / reduction);
  const image = await documents.use(scan.path, (document) => document.page(scan.page, { maxSidePx }));
  return { layout, page: flattenPage(image), placement: rescalePlacement(placement, image) };
}

async function cut({ page }: OpenScan, mapping: Homography, rect: Rect, sidePx: number): Promise<Cutting> {
  const scale = sidePx / Math.max(rect.width, rect.height);
  const image = page.patch(mapping, rect, Math.ceil(scale * rect.width), Math.ceil(scale * rect.height));
  let jpeg: Uint8Array = new Uint8Array();
  for (const quality of JPEG_QUALITIES) {
    jpeg = await encodeImage(image, 'jpeg', { quality });
    if (jpeg.length <= MOST_JPEG_BYTES) break;
  }
  return { jpeg, rect };
}

export function sheetPicture(scan: OpenScan): Promise<Cutting> {
  return cut(scan, scan.placement.page, pageRect(scan.layout), SHEET_SIDE_PX);
}

/** The part of the sheet that settles a doubt, or null where the sheet cannot. */
export async function doubtPicture(scan: OpenScan, doubt: OpenDoubt): Promise<Cutting | null> {
  const { layout, placement } = scan;
  if (doubt.about === 'key') return null;
  if (doubt.about === 'student' && !doubt.field && layout.nameArea) {
    return cut(scan, placement.page, layout.nameArea, DETAIL_SIDE_PX);
  }
  const field = doubt.field ?? (doubt.about === 'student' ? 'studentId' : `q${doubt.question}`);
  const groups = groupsOf(layout).filter((group) =>
    group.question === undefined ? group.field === field : group.question === doubt.question,
  );
  const cells = cellsOf(layout).flatMap((cell) => (cell.field === field ? cell.rect : []));
  const written = layout.writtenAnswers?.find(({ question }) => question === doubt.question);
  if (written) return cut(scan, placement.page, written.area, DETAIL_SIDE_PX);
  if (groups.length + cells.length === 0) return null;
  const { height } = groups.at(0)?.block.box ?? cells[0];
  const area = unionOf([...groups.flatMap(areasOf), ...cells]);
  const mapping = groups.length > 0 ? placement.groups[groups[0].index] : placement.page;
  return cut(scan, mapping, grow(area, DETAIL_BORDER.x * height, DETAIL_BORDER.y * height), DETAIL_SIDE_PX);
}
