/** The editor's changes to a layout, judged by the boxes that the reader would then look at. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withNewPart } from '../../../src/app/forms/edit/add-part.js';
import {
  changingGroup,
  splitBefore,
  withDirection,
  withFirst,
  withGroupCount,
  withoutChoice,
  withoutGroup,
} from '../../../src/app/forms/edit/blocks.js';
import { spreadGrid } from '../../../src/app/forms/edit/direction.js';
import { moved, resized } from '../../../src/app/forms/edit/geometry.js';
import { historyOf, recorded, redone, undone } from '../../../src/app/forms/edit/history.js';
import { parseLabels } from '../../../src/app/forms/edit/labels.js';
import { renumbered, skippedNumbers } from '../../../src/app/forms/edit/numbering.js';
import { areaOf, editableOf, layoutOf, titleOf } from '../../../src/app/forms/edit/parts.js';
import { withPurpose } from '../../../src/app/forms/edit/purposes.js';
import { faultsOf } from '../../../src/app/forms/faults.js';
import { straighten } from '../../../src/app/forms/straighten.js';
import { classicLayout } from '../../../src/layout/built-in.js';
import { groupsOf } from '../../../src/layout/groups.js';
import { letters } from '../../../src/layout/layout.js';
import { centreOf } from '../../../src/vision/geometry.js';

const PAGE = { width: 210, height: 297 };
/** Questions 1 to 3, each with A and B. */
const BLOCK = {
  first: 1,
  count: 3,
  labels: ['A', 'B'],
  origin: [30, 50],
  choiceStep: [8, 0],
  groupStep: [0, 7],
  box: { shape: 'round', width: 4, height: 3 },
};

const partOf = (block) => ({ kind: 'block', block });
const formOf = (blocks) => ({ format: 1, name: 'form', page: PAGE, blocks });
const titlesOf = (parts) => parts.map((part) => titleOf(part, parts));

/** Each box with its centre, as in `2B 38,57`. */
const boxesOf = (...blocks) =>
  groupsOf(formOf(blocks)).flatMap(({ question, field, boxes }) =>
    boxes.map(
      ({ label, rect }) => `${question ?? field}${label} ${Object.values(centreOf(rect)).map(Math.round)}`,
    ),
  );

const anyBlock = fc
  .record({
    first: fc.integer({ min: 1, max: 50 }),
    increment: fc.integer({ min: 1, max: 3 }),
    count: fc.integer({ min: 1, max: 9 }),
    labels: fc.integer({ min: 1, max: 6 }).map(letters),
    choiceStep: fc.constantFrom([8, 0], [-6, 0]),
    groupStep: fc.constantFrom([0, 7], [0, -5]),
  })
  .map((varied) => ({ ...BLOCK, origin: [90, 120], ...varied }));

describe('a block', () => {
  it('keeps its boxes and numbers wherever it is split', () => {
    fc.assert(
      fc.property(anyBlock, fc.nat(), (block, at) => {
        expect(boxesOf(...splitBefore(block, at % block.count))).toEqual(boxesOf(block));
      }),
    );
  });

  it('keeps the places of its boxes in whichever direction it is read', () => {
    const direction = fc.record({
      choices: fc.constantFrom('right', 'left', 'down', 'up'),
      backwards: fc.boolean(),
    });
    const placesOf = (block) => new Set(boxesOf(block).map((box) => box.split(' ')[1]));
    fc.assert(
      fc.property(anyBlock, direction, (block, direction) => {
        expect(placesOf(withDirection(block, direction))).toEqual(placesOf(block));
      }),
    );
  });

  it('can be read from the right', () => {
    const turned = withDirection(BLOCK, { choices: 'left', backwards: false });
    expect(boxesOf(turned).slice(0, 2)).toEqual(['1A 38,50', '1B 30,50']);
  });

  it('loses one box of one question', () => {
    const blocks = changingGroup(BLOCK, 1, (alone) => withoutChoice(alone, 0));
    expect(boxesOf(...blocks)).toEqual(boxesOf(BLOCK).filter((box) => !box.startsWith('2A')));
  });

  it('counts on without a removed row, unless its printed numbers are checked', () => {
    expect(boxesOf(...withoutGroup(BLOCK, 1))).toEqual(['1A 30,50', '1B 38,50', '2A 30,64', '2B 38,64']);
    const numbered = { ...BLOCK, number: { x: -9, y: -2, width: 6, height: 4 } };
    expect(boxesOf(...withoutGroup(numbered, 1)).at(-1)).toBe('3B 38,64');
    expect(withFirst(numbered, 21)).toMatchObject({ first: 21, printedFirst: 1 });
  });

  it('grows by its usual step where it has a gap', () => {
    const gapped = {
      ...BLOCK,
      count: 4,
      groupStep: [0, 10],
      groupOffsets: [0, 7, 23, 30].map((y) => [0, y]),
    };
    expect(boxesOf(withGroupCount(gapped, 5)).at(-1)).toBe('5B 38,87');
  });

  it('moves one row alone', () => {
    const { block } = moved(partOf(BLOCK), [3, 1], { level: 'group', index: 1 });
    expect(boxesOf(block).filter((box) => box.includes('A'))).toEqual(['1A 30,50', '2A 33,58', '3A 30,64']);
  });

  it('fills the area that it is resized to, with boxes of the same size', () => {
    const area = { x: 10, y: 20, width: 24, height: 43 };
    const part = resized(partOf(BLOCK), area);
    expect([areaOf(part), part.block.box]).toEqual([area, BLOCK.box]);
  });

  it('becomes a student ID whose digits run along its line of ten', () => {
    const id = withPurpose({ ...BLOCK, count: 10 }, 'id', []);
    expect(id).toMatchObject({ field: 'studentId', count: 2, labels: [...'0123456789'] });
  });
});

describe('the parts of a form', () => {
  const at = (x, y, first) => partOf({ ...BLOCK, origin: [x, y], first });

  it('give back the layout that they came from', () => {
    expect(groupsOf(layoutOf(editableOf(classicLayout())))).toEqual(groupsOf(classicLayout()));
  });

  it('are numbered again down the columns or along the rows', () => {
    const parts = [at(90, 51, 40), at(30, 100, 7), at(31, 50, 7)];
    const firstsIn = (order) => renumbered(parts, order).map(({ block }) => block.first);
    expect([firstsIn('columns'), firstsIn('rows')]).toEqual([
      [7, 4, 1],
      [4, 7, 1],
    ]);
    expect(skippedNumbers([at(30, 50, 2), at(90, 50, 6)])).toEqual([1, 5]);
  });

  it('give way to a block that is drawn over them, which takes their first number', () => {
    const area = { x: 25, y: 45, width: 30, height: 40 };
    const parts = withNewPart([at(30, 50, 11), at(90, 50, 21)], 'questions', area, spreadGrid(area, 4, 5));
    expect(titlesOf(parts)).toEqual(['Questions 21 to 23', 'Questions 11 to 15']);
  });

  it('are named in a fault as they are on the picture', () => {
    expect(faultsOf(formOf([BLOCK]))).toEqual([]);
    expect(faultsOf(formOf([BLOCK, at(90, 50, 3).block]))).toEqual([
      { text: 'Questions 3 to 5: question 3 is also in “Questions 1 to 3”.', parts: [1, 0] },
    ]);
  });
});

it.each([
  ['A-D', 'A B C D'],
  ['0–3', '0 1 2 3'],
  ['yes, no', 'yes no'],
  [' - , 0-2 ', '- , 0 1 2'],
  ['D-A', 'D-A'],
])('takes the labels "%s" as %s', (typed, labels) => {
  expect(parseLabels(typed)).toEqual(labels.split(' '));
});

it('undoes a run of like changes as one, and forgets what was undone at the next change', () => {
  const history = [['b'], ['c', 'arrows'], ['d', 'arrows']].reduce(
    (before, [state, key]) => recorded(before, state, key),
    historyOf('a'),
  );
  expect([undone(history).present, redone(undone(history)).present]).toEqual(['b', 'd']);
  expect(recorded(undone(history), 'e')).toMatchObject({ past: ['a', 'b'], future: [] });
});

it('straightens a sheet by its corners, and refuses sides that cross', () => {
  const [a, b, c, d] = [
    [10, 20],
    [110, 20],
    [110, 220],
    [10, 220],
  ].map(([x, y]) => ({ x, y }));
  expect(straighten([a, b, c, d]).page).toEqual({ width: 148.5, height: 297 });
  expect(() => straighten([a, c, b, d])).toThrow(/not the four corners/);
});
