/** Makes a new part from an area that a person has drawn. */
import { type Block, type CellRow, isQuestionBlock } from '../../../layout/layout.js';
import { centreOf, grow, type Point, type Rect } from '../../../vision/geometry.js';
import { withPlaces } from './blocks.js';
import { directionOf, placesOnGrid, type PrintedGrid, spreadGrid, stepsFor } from './direction.js';
import { cellPlaces, tidyRect } from './geometry.js';
import { areaOf, nextQuestion, type Part, partsOfKind } from './parts.js';
import { cellsAt } from './places.js';
import { labelsFor, namingFor, type Purpose, usualDirection } from './purposes.js';

export type Tool = Purpose | Exclude<Part['kind'], 'block'>;

/** The columns and rows that a new part begins with where no printed boxes were found. */
const GUESSES = {
  questions: [4, 5],
  id: [6, 10],
  name: [10, 26],
  version: [4, 1],
  number: [4, 12],
  other: [4, 1],
  cells: [6, 1],
} as const;

export const holdsBoxes = (tool: Tool): tool is keyof typeof GUESSES => tool in GUESSES;

function isInside({ x, y }: Point, area: Rect): boolean {
  return x >= area.x && y >= area.y && x <= area.x + area.width && y <= area.y + area.height;
}

function newBlock(purpose: Purpose, grid: PrintedGrid, others: Part[]): Block {
  // New questions are most likely like the last ones: they run the same way, and have the same labels if they fit.
  const blocks = partsOfKind(others, 'block').map(({ block }) => block);
  const last = purpose === 'questions' ? blocks.findLast(isQuestionBlock) : undefined;
  const isAlike = last && placesOnGrid(grid, directionOf(last)).choices.length === last.labels.length;
  const direction = isAlike ? directionOf(last) : usualDirection(purpose, grid);
  const places = placesOnGrid(grid, direction);
  const block = {
    ...(purpose === 'questions' ? { first: nextQuestion(others) } : namingFor(purpose, others)),
    count: places.groups.length,
    labels: isAlike ? last.labels : labelsFor(purpose, places.choices.length),
    origin: grid.origin,
    ...stepsFor(direction, grid.box),
    box: grid.box,
  };
  return withPlaces(block, places);
}

function newCells(grid: PrintedGrid, others: Part[]): CellRow {
  const { origin, box } = grid;
  const row: CellRow = {
    ...namingFor('id', others),
    characters: 'digits',
    count: 1,
    origin,
    step: [box.width, 0],
    cell: box,
  };
  return cellsAt(row, cellPlaces(grid));
}

/** `found` is the grid that is printed in the area, if one was found. */
export function newPart(tool: Tool, area: Rect, found: PrintedGrid | null, others: Part[]): Part {
  if (tool === 'nameArea') return { kind: tool, area };
  if (tool === 'written') return { kind: tool, question: nextQuestion(others), area };
  if (tool === 'leftOut') return { kind: tool, area, reason: 'It was left out by hand.' };
  const [columns, rows] = GUESSES[tool];
  if (tool !== 'cells') {
    return { kind: 'block', block: newBlock(tool, found ?? spreadGrid(area, columns, rows), others) };
  }
  const touching = { shape: 'square', outline: 'cell', width: 1, height: 1 } as const;
  return { kind: tool, row: newCells(found ?? spreadGrid(area, columns, rows, touching), others) };
}

/** Whether a new part in this area takes the place of an old one. A form has only one space for the name. */
function replaces(tool: Tool, area: Rect, old: Part): boolean {
  if (tool === 'nameArea' || old.kind === 'nameArea') return tool === old.kind;
  const own = areaOf(old);
  const middle = grow(own, -own.width / 4, -own.height / 4);
  if (old.kind === 'leftOut') return isInside(centreOf(own), area);
  return (
    isInside(middle, area) && isInside({ x: middle.x + middle.width, y: middle.y + middle.height }, area)
  );
}

/**
 * The parts with a new one at the end, and without those that it covers. New questions that replace others take
 * their first number.
 */
export function withNewPart(parts: Part[], tool: Tool, area: Rect, found: PrintedGrid | null): Part[] {
  const kept = parts.filter((old) => !replaces(tool, area, old));
  const part = newPart(tool, tidyRect(area), found, kept);
  const firsts = partsOfKind(parts, 'block').flatMap((old) =>
    !kept.includes(old) && isQuestionBlock(old.block) ? old.block.first : [],
  );
  if (part.kind !== 'block' || !isQuestionBlock(part.block) || firsts.length === 0) return [...kept, part];
  return [...kept, { ...part, block: { ...part.block, first: Math.min(...firsts) } }];
}
