/** A printed grid has columns and rows. A block has choices and groups, which may run any way across that grid. */
import { range } from '../../../base/numbers.js';
import type { Block, BoxShape, Pair } from '../../../layout/layout.js';
import type { Rect } from '../../../vision/geometry.js';
import { type Places, placesOfBlock } from './places.js';

/** Boxes as they stand on the paper: the columns from the left and the rows from the top, as offsets from `origin`. */
export interface PrintedGrid {
  origin: Pair;
  columns: Pair[];
  rows: Pair[];
  box: BoxShape;
}

export interface Direction {
  /** The way from the first choice of a group to its last. */
  choices: 'right' | 'left' | 'down' | 'up';
  /** Whether the groups are counted from the bottom or from the right. */
  backwards: boolean;
}

/** In a grid that is spread over an area by guess, the boxes take up this share of each step. */
const GUESSED_BOX_SHARE = 0.7;

export const runsAcross = ({ choices }: Direction) => choices === 'right' || choices === 'left';
const isReversed = ({ choices }: Direction) => choices === 'left' || choices === 'up';
const inOrder = <T>(items: T[], reversed: boolean) => (reversed ? items.toReversed() : items);

export function directionOf({ choiceStep: [x, y], groupStep }: Block): Direction {
  if (Math.abs(x) >= Math.abs(y)) return { choices: x < 0 ? 'left' : 'right', backwards: groupStep[1] < 0 };
  return { choices: y < 0 ? 'up' : 'down', backwards: groupStep[0] < 0 };
}

export function placesOnGrid({ origin, columns, rows, box }: PrintedGrid, direction: Direction): Places {
  const [choices, groups] = runsAcross(direction) ? [columns, rows] : [rows, columns];
  return {
    origin,
    choices: inOrder(choices, isReversed(direction)),
    groups: inOrder(groups, direction.backwards),
    box,
  };
}

export function gridOfBlock(block: Block): PrintedGrid {
  const direction = directionOf(block);
  const { origin, box, ...places } = placesOfBlock(block);
  const choices = inOrder(places.choices, isReversed(direction));
  const groups = inOrder(places.groups, direction.backwards);
  const [columns, rows] = runsAcross(direction) ? [choices, groups] : [groups, choices];
  return { origin, columns, rows, box };
}

/** Steps that run in a direction. A block with one choice or one group has no other record of its direction. */
export function stepsFor(direction: Direction, box: BoxShape): Pick<Block, 'choiceStep' | 'groupStep'> {
  const across = (reversed: boolean): Pair => [((reversed ? -1 : 1) * box.width) / GUESSED_BOX_SHARE, 0];
  const down = (reversed: boolean): Pair => [0, ((reversed ? -1 : 1) * box.height) / GUESSED_BOX_SHARE];
  const [ofChoices, ofGroups] = runsAcross(direction) ? [across, down] : [down, across];
  return { choiceStep: ofChoices(isReversed(direction)), groupStep: ofGroups(direction.backwards) };
}

/** An even grid whose outer boxes touch the sides of an area, for where the printed boxes are not known. */
export function spreadGrid(area: Rect, columns: number, rows: number, like?: BoxShape): PrintedGrid {
  const share = like?.outline === 'cell' ? 1 : GUESSED_BOX_SHARE;
  const [stepX, stepY] = [area.width / (columns - 1 + share), area.height / (rows - 1 + share)];
  const box: BoxShape = { shape: 'round', ...like, width: share * stepX, height: share * stepY };
  return {
    origin: [area.x + box.width / 2, area.y + box.height / 2],
    columns: range(columns).map((column) => [column * stepX, 0]),
    rows: range(rows).map((row) => [0, row * stepY]),
    box,
  };
}
