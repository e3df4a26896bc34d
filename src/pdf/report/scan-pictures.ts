/** The pictures that a report shows of a page: the whole sheet, and the parts that are in doubt. */
import { readFile } from 'node:fs/promises';
import type { OpenDoubt, ReadSheet } from '../../exam/results.js';
import {
  cut,
  type Cutting,
  flatScan,
  type OpenScan,
  pageRect,
  reductionOf,
} from '../../exam/sheet-picture.js';
import type { OpenDocuments } from '../../exam/stack/open-documents.js';
import { cellsOf } from '../../layout/cells.js';
import { areasOf } from '../../layout/framing.js';
import { groupsOf } from '../../layout/groups.js';
import type { Placement } from '../../read/placement.js';
import { grow, unionOf } from '../../vision/geometry.js';

const DETAIL_SIDE_PX = 560;
/** In box heights: room for a mark that overshoots, without the next row. */
const DETAIL_BORDER = { x: 0.5, y: 0.3 };

const JPEG_END = Buffer.from([0xff, 0xd9]);

export async function openScan(
  { layout, scan }: ReadSheet,
  placement: Placement,
  documents: OpenDocuments,
): Promise<OpenScan> {
  const maxSidePx = Math.ceil(Math.max(placement.width, placement.height) / reductionOf(layout, placement));
  const image = await documents.use(scan.path, (document) => document.page(scan.page, { maxSidePx }));
  return flatScan(image, layout, placement);
}

/** The picture that was made when the page was read. Null if none was, or if a power cut left only a part of it. */
export async function storedPicture({ layout, scan }: ReadSheet): Promise<Cutting | null> {
  const jpeg = scan.picture === undefined ? null : await readFile(scan.picture).catch(() => null);
  return jpeg?.subarray(-JPEG_END.length).equals(JPEG_END) ? { jpeg, rect: pageRect(layout) } : null;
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
