import { describe, expect, it } from 'vitest';
import { classicLayout } from '../../../src/layout/built-in.js';
import { cellsOf } from '../../../src/layout/cells.js';
import { embedPicture } from '../../../src/layout/embedded-picture.js';
import { checkLayout } from '../../../src/layout/file/check-layout.js';
import { formatLayout } from '../../../src/layout/file/format-layout.js';
import { groupsOf } from '../../../src/layout/groups.js';
import { fieldsWithRole } from '../../../src/layout/roles.js';
import { createImage } from '../../../src/vision/image.js';

const box = { shape: 'square', width: 4, height: 3, outline: 'brackets' };
const wide = { shape: 'round', width: 8, height: 3 };
const steps = { choiceStep: [10, 0], groupStep: [0, 6] };

const uneven = () => ({
  format: 2,
  name: 'uneven',
  page: { width: 210, height: 297 },
  blocks: [
    {
      first: 11,
      printedFirst: 1,
      count: 3,
      labels: ['T', 'F'],
      origin: [20, 50],
      ...steps,
      box,
      boxes: [box, wide],
      choiceOffsets: [
        [0, 0],
        [15, 1],
      ],
      groupOffsets: [
        [0, 0],
        [0, 6],
        [2, 20],
      ],
    },
    { field: 'Roll', role: 'id', count: 1, labels: ['0', '1'], origin: [100, 50], ...steps, box },
  ],
  cells: [
    {
      field: 'q14',
      characters: 'number',
      count: 2,
      origin: [23, 104],
      step: [6, 0],
      cell: { width: 6, height: 8 },
    },
  ],
  writtenAnswers: [{ question: 15, area: { x: 20, y: 150, width: 170, height: 60 } }],
  part: { number: 2, of: 3 },
  leftOut: [{ area: { x: 20, y: 20, width: 30, height: 5 }, reason: 'a printed example' }],
  blank: embedPicture(createImage(1100, 1500, 255)),
});
const reread = (layout) => checkLayout(JSON.parse(formatLayout(layout)));

describe('a layout of format 2', () => {
  it('places uneven boxes, each with its own shape, and knows the printed number', () => {
    const { question, printedNumber, boxes } = groupsOf(uneven())[2];
    expect([question, printedNumber]).toEqual([13, 3]);
    expect(boxes.map(({ rect }) => rect)).toEqual([
      { x: 20, y: 68.5, width: 4, height: 3 },
      { x: 33, y: 69.5, width: 8, height: 3 },
    ]);
  });

  it('places cells, and finds fields by their role', () => {
    expect(cellsOf(uneven())[1].rect).toEqual({ x: 26, y: 100, width: 6, height: 8 });
    expect(['id', 'number', 'version'].map((role) => fieldsWithRole(uneven(), role))).toEqual([
      ['Roll'],
      ['q14'],
      [],
    ]);
  });

  it('is read back as it was written, with or without boxes', () => {
    for (const layout of [uneven(), { ...uneven(), blocks: [] }]) expect(reread(layout)).toEqual(layout);
  });

  it('is written as format 1 only while format 1 can say it', () => {
    expect(reread(classicLayout()).format).toBe(1);
    expect(reread({ ...classicLayout(), part: { number: 1, of: 2 } }).format).toBe(2);
  });

  it('has all of its errors reported at once', () => {
    const layout = uneven();
    layout.part.number = 4;
    layout.blocks[0].groupOffsets = [
      [0, 0],
      [0, 0.5],
    ];
    layout.blocks[1].role = 'teacher';
    layout.cells.push(
      { ...layout.cells[0], field: 'q12', step: [1, 0], origin: [300, 10] },
      { ...layout.cells[0], count: 0 },
    );
    layout.writtenAnswers.push({ ...layout.writtenAnswers[0], question: 14 });
    const faults = [
      'part: its number must be at most "of"',
      'blocks[0].groupOffsets: two are so near that the groups overlap',
      'blocks[0].groupOffsets: must have 3 items, one for each group, and has 2',
      'blocks[1].role: must be "id" or',
      'cells[1].step: is so short that the cells overlap',
      'cells[1]: some of its cells lie outside the page',
      'cells[1].field: question 12 is also in blocks[0]',
      'cells[2].count: must be at least 1',
      'writtenAnswers[1].question: question 14 is also in cells[0]',
    ];
    for (const fault of [`has ${faults.length} errors`, ...faults])
      expect(() => checkLayout(layout)).toThrow(fault);
  });
});
