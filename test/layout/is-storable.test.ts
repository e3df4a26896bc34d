import { expect, it } from 'vitest';
import { classicLayout } from '../../src/layout/built-in.js';
import { checkLayout } from '../../src/layout/file/check-layout.js';
import { isStorable } from '../../src/layout/file/is-storable.js';

it('the built-in layout can be stored', () => {
  expect(isStorable(classicLayout())).toBe(true);
});

it.each([
  ['no block', () => []],
  ['a question twice', (block) => [block, { ...block, origin: [block.origin[0] + 500, block.origin[1]] }]],
  ['boxes on each other', (block) => [block, { ...block, first: 500 }]],
  ['a question 0', (block) => [{ ...block, first: 0 }]],
  ['an empty block', (block) => [{ ...block, count: 0 }]],
  ['a step that is no number', (block) => [{ ...block, groupStep: [0, NaN] }]],
  ['a box of no size', (block) => [{ ...block, box: { ...block.box, width: 0 } }]],
])('a layout with %s can be neither stored nor loaded', (_, blocksFrom) => {
  const layout = { ...classicLayout(), blocks: blocksFrom(classicLayout().blocks[0]) };
  expect(isStorable(layout)).toBe(false);
  expect(() => checkLayout(layout)).toThrow('The layout has');
});
