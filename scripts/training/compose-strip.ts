/** A strip of paper with rows of cells, written by one real hand, spoiled, and read as a sheet's cells are. */
import { range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import { DIGITS } from '../../src/handwriting/cells/read-characters.js';
import { cellsOfRow } from '../../src/layout/cells.js';
import type { BoxShape, CellRow, Layout, Pair } from '../../src/layout/layout.js';
import { PAPERS_MM } from '../../src/layout/papers.js';
import { readCells } from '../../src/read/cells/read-cells.js';
import { placedFlat } from '../../src/synth/form/draw-form.js';
import { randomHand } from '../../src/synth/handwrite/hand.js';
import { flattenPage } from '../../src/vision/flat-page.js';
import type { Rect } from '../../src/vision/geometry.js';
import { chain, translation } from '../../src/vision/homography.js';
import { createImage, WHITE } from '../../src/vision/image.js';
import { drawFrames } from './cell-samples.js';
import type { Writers } from './scanned-digits.js';
import { everydayPen, spoilPage } from './spoil-page.js';
import { strokesOf, writeShape, type WrittenShape } from './write-row.js';

const PX_PER_MM = 200 / 25.4;
const BORDER_MM = 8;
/** The deviation of the error with which the locator is taken to place the cells. */
const MISPLACED_MM = 0.25;
/** What the reader takes for the largest mark on our sheets. */
const MARK_MM = 8;

/** The cells of our sheets: the comb of the first edition, those above a grid, and those that stand alone. */
export const CELLS = {
  comb: { width: 5.4, height: 7, isComb: true },
  grid: { width: 6, height: 8, isComb: false },
  alone: { width: 7, height: 9, isComb: false },
};

export interface StripForm {
  characters: CellRow['characters'];
  /** The cells in each row. */
  count: number;
  cell: { width: number; height: number; isComb: boolean };
}

/** The spoilers aim streaks and shadows at boxes, so the cells are given to them as boxes too. */
function stripLayout({
  characters,
  count,
  rows,
  cell: { width, height },
}: StripForm & { rows: number }): Layout & { cells: CellRow[] } {
  const origins = range(rows).map((row): Pair => [
    BORDER_MM + width / 2,
    BORDER_MM + height / 2 + row * (height + 2),
  ]);
  const cells = origins.map((origin): CellRow => ({
    field: 'text',
    characters,
    count,
    origin,
    step: [width, 0],
    cell: { width, height },
  }));
  const box: BoxShape = { shape: 'square', width, height };
  const blocks: Layout['blocks'] = [
    {
      field: 'aim',
      count,
      labels: ['x'],
      origin: origins[0],
      choiceStep: [0, height],
      groupStep: [width, 0],
      box,
    },
  ];
  return { format: 2, name: 'strip', page: PAPERS_MM.letter, blocks, cells };
}

/** A function that gives one writer's shape for a character. One writer in four of digits is a scanned one. */
export function pickWriter({ hands, scanned }: Writers, characters: CellRow['characters'], random: Random) {
  const digits = characters !== 'letters' && random.chance(0.25) ? random.pick(scanned) : null;
  const writer = random.pick(hands.writers.filter((own) => own.has(characters === 'letters' ? 'A' : '0')));
  return (label: string): WrittenShape =>
    digits && DIGITS.includes(label)
      ? random.pick(digits.get(label) ?? [])
      : strokesOf(hands, label, random, writer);
}

/** Writes a line in each row with `shapeOf`. It returns what is read, or null for nothing, and the conditions. */
export async function readStrip(
  lines: string[],
  form: StripForm,
  shapeOf: (label: string, place: number) => WrittenShape,
  random: Random,
  { spoils = true, hand = randomHand(random), pen = everydayPen(PX_PER_MM, random) } = {},
) {
  const layout = stripLayout({ ...form, rows: lines.length });
  const sidesMm = [form.count * form.cell.width, lines.length * (form.cell.height + 2)];
  const [width, height] = sidesMm.map((side) => Math.round((side + 2 * BORDER_MM) * PX_PER_MM));
  const image = createImage(width, height, WHITE);
  const inPixels = ({ rect }: { rect: Rect }) => ({
    x: rect.x * PX_PER_MM,
    y: rect.y * PX_PER_MM,
    width: rect.width * PX_PER_MM,
    height: rect.height * PX_PER_MM,
  });
  layout.cells.forEach((row, index) => {
    const cells = cellsOfRow(row).map(inPixels);
    drawFrames(image, cells, { halfPx: 0.1 * PX_PER_MM, darkness: 2 / 3, isComb: form.cell.isComb });
    [...lines[index]].forEach((label, place) => {
      if (label !== ' ') writeShape(image, shapeOf(label, place), cells[place], { hand, pen }, random);
    });
  });
  const drawn = placedFlat(image, layout, PX_PER_MM);
  const scan = spoils ? await spoilPage(drawn, random) : { ...drawn, conditions: [] };
  const page = chain(
    translation(random.normal(0, MISPLACED_MM), random.normal(0, MISPLACED_MM)),
    scan.placement.page,
  );
  const flat = flattenPage(scan.image).withMarkSize((MARK_MM * PX_PER_MM * scan.image.width) / width);
  const handwriting = readCells(flat, { ...layout, blocks: [] }, { ...scan.placement, page, groups: [] }).get(
    'text',
  );
  return { handwriting: handwriting ?? null, conditions: scan.conditions, image: scan.image };
}
