import { InputError } from '../../base/errors.js';
import type { Random } from '../../base/random.js';
import { cellsOfRow } from '../../layout/cells.js';
import type { Layout } from '../../layout/layout.js';
import { mappingNear } from '../../read/cells/place-cells.js';
import { unitsPerMm } from '../../read/paper-size.js';
import type { Placement } from '../../read/placement.js';
import { boundsOf } from '../../vision/geometry.js';
import { chain, project, translation } from '../../vision/homography.js';
import type { ColourImage, GreyImage } from '../../vision/image.js';
import { drawStrokes } from '../paint/ink.js';
import { placeInCell } from './hand.js';
import { hasSkeleton, plainCapitals, skeletonOf } from './skeletons.js';

const PEN_MM = 0.4;
const PEN = { darkness: [0.85, 0.82, 0.65], grain: 0.05, unevenness: 0.08 } as const;

/** The text of each row. A name of several words takes a row for each, and the last row takes those that are left. */
function linesOf(text: string, counts: number[]): string[] {
  const words = text.split(' ');
  const lines = counts.map((_, row) =>
    row === counts.length - 1 ? words.slice(row).join(' ') : (words[row] ?? ''),
  );
  if (lines.every((line, row) => line.length <= counts[row])) return lines;
  let start = 0;
  return counts.map((count, row) =>
    text.slice(start, row === counts.length - 1 ? undefined : (start += count)),
  );
}

/**
 * Writes a text in a field's cells from the left, in capitals without accents, as a tidy student would.
 * @throws InputError if it does not fit, or holds a character that cannot be written.
 */
export function writeInCells(
  { image, placement }: { image: GreyImage | ColourImage; placement: Placement },
  layout: Layout,
  field: string,
  text: string,
  random: Random,
): void {
  const rows = (layout.cells ?? []).filter((row) => row.field === field);
  const plain = plainCapitals(text);
  const unknown = [...plain].find((character) => character !== ' ' && !hasSkeleton(character));
  if (unknown !== undefined) {
    const remedy = 'Use digits, the letters A to Z, and the signs - . , and /.';
    throw new InputError(`"${unknown}" cannot be written in the cells of ${field}.`, remedy);
  }
  const lines = linesOf(plain, rows.map(({ count }) => count)); // prettier-ignore
  if (rows.length === 0 || lines.some((line, row) => line.length > rows[row].count)) {
    throw new InputError(`"${text}" does not fit in the cells of ${field}.`, 'Give a shorter value.');
  }
  const hand = {
    size: random.between(0.55, 0.68),
    slant: random.between(-0.03, 0.12),
    drop: 0.03,
    untidiness: 0.03,
  };
  const pen = { ...PEN, width: PEN_MM * unitsPerMm(layout) };
  rows.forEach((row, index) => {
    cellsOfRow(row).forEach(({ rect }, place) => {
      const character = lines[index][place] ?? ' ';
      if (character === ' ') return;
      const strokes = skeletonOf(character, random);
      const { x, width } = boundsOf(strokes.flat());
      const toCell = chain(translation(-x, 0), placeInCell(width, rect, hand, random));
      const placed = strokes.map((stroke) => stroke.map((point) => project(toCell, point)));
      drawStrokes(image, placed, mappingNear(layout, placement, rect), pen, random);
    });
  });
}
