import { describe, expect, it } from 'vitest';
import { drawFrames } from '../../../scripts/training/cell-samples.js';
import { Random } from '../../../src/base/random.js';
import { cellsOf } from '../../../src/layout/cells.js';
import { readCells } from '../../../src/read/cells/read-cells.js';
import { writeInCells } from '../../../src/synth/handwrite/write-cells.js';
import { strokeOf } from '../../../src/synth/paint/curves.js';
import { drawStrokes, solid } from '../../../src/synth/paint/ink.js';
import { dither, jpeg, threshold } from '../../../src/synth/spoil/file.js';
import { speckle } from '../../../src/synth/spoil/optics.js';
import { flattenPage } from '../../../src/vision/flat-page.js';
import { chain, scaling, translation } from '../../../src/vision/homography.js';
import { createImage, WHITE } from '../../../src/vision/image.js';

const PX_PER_MM = 8;
const FRAMES = {
  closed: { halfPx: 0.8, darkness: 0.66, isComb: false },
  comb: { halfPx: 0.8, darkness: 0.66, isComb: true },
  heavy: { halfPx: 1.6, darkness: 1, isComb: false },
};

/** A row of ten cells of 6 × 8 mm. It is drawn on in millimetres from the middle of the first. */
function row(characters, frame = FRAMES.closed) {
  const cells = {
    field: 'text',
    characters,
    count: 10,
    origin: [20, 14],
    step: [6, 0],
    cell: { width: 6, height: 8 },
  };
  const layout = { page: { width: 210, height: 297 }, blocks: [], cells: [cells] };
  const [image, page, random] = [createImage(760, 240, WHITE), scaling(PX_PER_MM), new Random(1)];
  const inPixels = ({ rect }) =>
    Object.fromEntries(Object.entries(rect).map(([key, value]) => [key, value * PX_PER_MM]));
  drawFrames(image, cellsOf(layout).map(inPixels), frame);
  const moved = (x, y) => ({ page: chain(translation(x, y), page), groups: [] });
  const sheet = {
    image,
    write: (text, x = 0, y = 0) =>
      writeInCells({ image, placement: moved(x, y) }, layout, 'text', text, random),
    draw: (strokes, pen = solid(0.85, 0.4)) => drawStrokes(image, strokes, moved(20, 14).page, pen, random),
    read: ({ off = [0, 0], isMarked = false } = {}) =>
      readCells(flattenPage(sheet.image), layout, moved(...off), () => isMarked).get('text'),
  };
  return sheet;
}

const sure = (value) => expect.objectContaining({ value, doubt: null });

describe.each(Object.keys(FRAMES))('in %s frames', (kind) => {
  it.each([
    ['digits', '0123456789'],
    ['digits', '0000000011'],
    ['number', '-10.25'],
    ['letters', 'ANY SAMPLE'],
  ])('reads the %s %s', (characters, text) => {
    const sheet = row(characters, FRAMES[kind]);
    sheet.write(text);
    expect(sheet.read()).toEqual(sure(text));
  });

  it('reads writing that crosses the frame, where the layout is a little off too', () => {
    const sheet = row('digits', FRAMES[kind]);
    sheet.write('4907386', 0.9, 2.2);
    expect(sheet.read({ off: [0.7, -0.6] }).value).toBe('4907386');
  });

  it('finds nothing in empty cells, wherever the layout puts them', () => {
    for (const off of [[0, 0], [1, 0.5], [-0.6, -1]]) expect(row('number', FRAMES[kind]).read({ off })).toBeNull(); // prettier-ignore
  });
});

describe.each(Object.entries({ dither, jpeg, threshold, speckle }))('under %s', (_, spoil) => {
  const spoiled = async (sheet) => Object.assign(sheet, { image: (await spoil(sheet, new Random(2))).image });

  it('reads an ID', async () => {
    const sheet = row('digits');
    sheet.write('20481396');
    expect((await spoiled(sheet)).read({ isMarked: true }).value).toBe('20481396');
  });

  it('finds nothing in empty cells', async () => {
    expect((await spoiled(row('digits'))).read({ isMarked: true })).toBeNull();
  });
});

it('finds nothing in a streak through empty cells', () => {
  const sheet = row('number');
  sheet.draw([strokeOf(6.5, -20, 6.6, 20)], solid(0.8, 0.3));
  expect(sheet.read()).toBeNull();
});

it.each([
  ['after a digit', '4', 6],
  ['alone', '', 0],
])('doubts a 1 that a streak runs along, %s', (_, before, x) => {
  const sheet = row('number');
  sheet.write(before);
  sheet.draw([strokeOf(x, -20, x, 20)], solid(0.9, 0.4));
  expect(sheet.read()).toEqual(before ? sure(before) : null);
  sheet.draw([strokeOf(x + 0.2, -2, x + 0.2, 2)], solid(0.6, 0.4));
  expect(sheet.read().doubt).toContain('a streak may hide a 1');
});

it.each([
  ['struck out', [strokeOf(4, -3, 8, 3), strokeOf(8, -3, 4, 3)], 0.4],
  ['blacked out', [strokeOf(6, -1.5, 6, 1.5)], 4.5],
])('doubts a digit that is %s', (_, strokes, width) => {
  const sheet = row('number');
  sheet.write('358');
  sheet.draw(strokes, solid(0.85, width));
  expect(sheet.read().doubt).toContain('cell 2');
});

it('doubts a number whose point has no cell of its own', () => {
  const sheet = row('number');
  sheet.write('35', -0.7);
  sheet.draw([strokeOf(2.1, 2.4, 2.2, 2.5)], solid(0.85, 0.6));
  expect(sheet.read().doubt).not.toBeNull();
});

it.each([
  ['number', '123456'],
  ['number', ''],
  ['digits', '12345678'],
])('doubts the %s "%s" if a strip of paper covers its last cells', (characters, text) => {
  const sheet = row(characters);
  sheet.write(text);
  const { width, data } = sheet.image;
  for (let at = 0; at < data.length; at += width) data.fill(WHITE, at + 39 * PX_PER_MM, at + width);
  expect(sheet.read().doubt).toBe('cell 5 is hidden or cut off');
});

it.each([-2.2, 0, 2.2])('finds a lone light 1 that stands %f mm off the middle of its cell', (x) => {
  const sheet = row('number');
  sheet.draw([strokeOf(x + 0.3, -2, x - 0.1, 2)], solid(0.35, 0.3));
  expect(sheet.read().value).toBe('1');
});

it('refuses to write what does not fit, or has no skeleton', () => {
  expect(() => row('digits').write('12345678901')).toThrow('does not fit');
  expect(() => row('letters').write('A€')).toThrow('"€" cannot be written');
});
