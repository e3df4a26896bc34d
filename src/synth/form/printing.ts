import type { Box, Group } from '../../layout/groups.js';
import type { Rect } from '../../vision/geometry.js';
import type { Lettering } from '../../draw/lettering.js';

/** What the parts of a form are printed with. Lengths are in the layout's units. */
export interface PrintStyle {
  text: Lettering;
  lineWidth: number;
  mm: number;
}

/** Heights of a capital, as measured on scans of the classic form. */
const LABEL_SHARE_OF_BOX = 0.47;
const NUMBER_SHARE_OF_AREA = 0.6;

export function printRect({ x, y, width, height }: Rect, lineWidth: number, more = 'fill="none"'): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" stroke="#000" stroke-width="${lineWidth}" ${more}/>`;
}

function printBox({ label, centre, rect }: Box, round: boolean, filled: boolean, style: PrintStyle): string {
  const corners = round ? `rx="${rect.width / 2}" ry="${rect.height / 2}"` : '';
  const capitalHeight = LABEL_SHARE_OF_BOX * rect.height;
  const at = { x: centre.x, y: centre.y + capitalHeight / 2 };
  return (
    style.text(label, { at, capitalHeight, anchor: 0.5, maxWidth: 0.7 * rect.width }) +
    printRect(rect, style.lineWidth, `${corners} fill="${filled ? '#000' : 'none'}"`)
  );
}

/** A group's boxes and number as SVG. The boxes at the places in `filled` are printed solid. */
export function printGroup(group: Group, style: PrintStyle, filled: number[] = []): string {
  const round = group.block.box.shape === 'round';
  const boxes = group.boxes.map((box, place) => printBox(box, round, filled.includes(place), style)).join('');
  const area = group.numberArea;
  if (!area) return boxes;
  const capitalHeight = NUMBER_SHARE_OF_AREA * area.height;
  const at = { x: area.x + 0.95 * area.width, y: area.y + (area.height + capitalHeight) / 2 };
  return (
    boxes + style.text(`${group.question}.`, { at, capitalHeight, anchor: 1, maxWidth: 0.93 * area.width })
  );
}
