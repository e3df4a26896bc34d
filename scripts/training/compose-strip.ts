/** A strip of paper with rows of cells, written by one real hand, spoiled, and read as a sheet's cells are. */
import { range } from '../../src/base/numbers.js';
import { DIGITS } from '../../src/handwriting/cells/read-characters.js';
import { cellsOfRow } from '../../src/layout/cells.js';
import { PAPERS_MM } from '../../src/layout/papers.js';
import { readCells } from '../../src/read/cells/read-cells.js';
import { randomHand } from '../../src/synth/handwrite/hand.js';
import { flattenPage } from '../../src/vision/flat-page.js';
import { chain, scaling, translation } from '../../src/vision/homography.js';
import { createImage, WHITE } from '../../src/vision/image.js';
import { drawFrames } from './cell-samples.js';
import { everydayPen, spoilPage } from './spoil-page.js';
import { strokesOf, writeShape } from './write-row.js';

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

/** The spoilers aim streaks and shadows at boxes, so the cells are given to them as boxes too. */
function stripLayout({ characters, count, rows, cell: { width, height } }) {
  const origins = range(rows).map((row) => [
    BORDER_MM + width / 2,
    BORDER_MM + height / 2 + row * (height + 2),
  ]);
  const cells = origins.map((origin) => ({
    field: 'text',
    characters,
    count,
    origin,
    step: [width, 0],
    cell: { width, height },
  }));
  const box = { shape: 'square', width, height };
  const blocks = [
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
export function pickWriter({ hands, scanned }, characters, random) {
  const digits = characters !== 'letters' && random.chance(0.25) ? random.pick(scanned) : null;
  const writer = random.pick(hands.writers.filter((own) => own.has(characters === 'letters' ? 'A' : '0')));
  return (label) =>
    digits && DIGITS.includes(label)
      ? random.pick(digits.get(label))
      : strokesOf(hands, label, random, writer);
}

/** Writes a line in each row with `shapeOf`. It returns what is read, or null for nothing, and the conditions. */
export async function readStrip(
  lines,
  form,
  shapeOf,
  random,
  { spoils = true, hand = randomHand(random), pen = everydayPen(PX_PER_MM, random) } = {},
) {
  const layout = stripLayout({ ...form, rows: lines.length });
  const sidesMm = [form.count * form.cell.width, lines.length * (form.cell.height + 2)];
  const [width, height] = sidesMm.map((side) => Math.round((side + 2 * BORDER_MM) * PX_PER_MM));
  const image = createImage(width, height, WHITE);
  const inPixels = ({ rect }) =>
    Object.fromEntries(Object.entries(rect).map(([key, value]) => [key, value * PX_PER_MM]));
  layout.cells.forEach((row, index) => {
    const cells = cellsOfRow(row).map(inPixels);
    drawFrames(image, cells, { halfPx: 0.1 * PX_PER_MM, darkness: 2 / 3, isComb: form.cell.isComb });
    [...lines[index]].forEach((label, place) => {
      if (label !== ' ') writeShape(image, shapeOf(label, place), cells[place], { hand, pen }, random);
    });
  });
  const exact = scaling(PX_PER_MM);
  const drawn = {
    image,
    layout,
    placement: { width, height, page: exact, groups: range(form.count).map(() => exact) },
  };
  const scan = spoils ? await spoilPage(drawn, random) : { ...drawn, conditions: [] };
  const page = chain(
    translation(random.normal(0, MISPLACED_MM), random.normal(0, MISPLACED_MM)),
    scan.placement.page,
  );
  const flat = flattenPage(scan.image).withMarkSize((MARK_MM * PX_PER_MM * scan.image.width) / width);
  const handwriting = readCells(flat, { ...layout, blocks: [] }, { ...scan.placement, page, groups: [] }).get(
    'text',
  );
  return { handwriting, conditions: scan.conditions, image: scan.image };
}
