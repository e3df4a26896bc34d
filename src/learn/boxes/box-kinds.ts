/** The shapes and sizes of box that a form uses, each measured on the typical one of a set of like shapes. */
import { median } from '../../base/numbers.js';
import type { BoxShape } from '../../layout/layout.js';
import { distance, type Point, rectAround } from '../../vision/geometry.js';
import { PointIndex } from '../../vision/point-index.js';
import { medianPicture, sampleOf } from '../median-picture.js';
import type { View } from '../view.js';
import { closedOutline, hasBrackets, isHollowAndEven, LINE_SHARE, SHAPE_PX } from './outlines.js';
import { areSameSize, type Shape } from './shapes.js';
import { standsFree } from './surroundings.js';

export interface BoxKind extends BoxShape {
  /** Where some boxes of this kind are. */
  members: Point[];
}

/** Any smaller blot looks like an outline. */
const SMALLEST_PX = 6.5;
const MOST_PICTURED = 30;
/** The typical shape is pictured in a frame this much larger than itself. */
const FRAME = 1.75;
/** The middle of an outline lies within the ink of a box, and around its hole. */
const OUTLINE_SIZES = { ink: [0.66, 1.12], hole: [0.92, 1.5], outline: [0.75, 1.12] };
/** Squares whose pitch is less than this many times their size share their sides. */
const CELL_PITCH = 1.14;
/** No word has five like letters within this many sizes of the middle one, so such a run needs no room around it. */
const RUN_REACH = 3.6;
/** Fewer shapes in a lattice than this may have mirrored ends by chance. */
export const FEWEST_BRACKETS = 12;
/** Boxes that stand in no lattice are at least so many, and each has another in line within this many sizes. */
const [FEWEST_LOOSE, LOOSE_REACH] = [3, 14];

function areCells(shapes: Shape[], { shape, width, height }: BoxShape): boolean {
  const index = new PointIndex(shapes, width + height);
  const touches = (one: Shape) =>
    index
      .within(one, CELL_PITCH * Math.max(width, height))
      .some(
        (other) =>
          other !== one &&
          Math.abs(other.x - one.x) < CELL_PITCH * width &&
          Math.abs(other.y - one.y) < CELL_PITCH * height,
      );
  return (
    shape === 'square' && shapes[0].material !== 'ink' && shapes.filter(touches).length > shapes.length / 2
  );
}

/** The kind of box that like shapes in a view are, or null if they are letters or other print. */
export function kindOf(view: View, shapes: Shape[], bracketsAlong?: 'x' | 'y'): BoxKind | null {
  const [width, height] = (['width', 'height'] as const).map((side) =>
    median(shapes.map((one) => one[side])),
  );
  const members = shapes.filter((one) => areSameSize(one, { width, height }, 0.2));
  if (members.length < FEWEST_LOOSE || width * height < SMALLEST_PX ** 2) return null;
  const side = FRAME * SHAPE_PX;
  const picture = medianPicture(
    sampleOf(members, MOST_PICTURED).map((centre) =>
      view.page.patch(view.toImage, rectAround(centre, FRAME * width, FRAME * height), side, side),
    ),
  );
  if (bracketsAlong) {
    const isBracketed =
      members.length >= FEWEST_BRACKETS &&
      hasBrackets(picture, bracketsAlong, bracketsAlong === 'x' ? width / height : height / width);
    return isBracketed ? { shape: 'square', outline: 'brackets', width, height, members } : null;
  }
  const [least, most] = OUTLINE_SIZES[shapes[0].material];
  const found = closedOutline(picture, least, most);
  if (!found) return null;
  const box = {
    ...found,
    width: (found.width * width) / SHAPE_PX,
    height: (found.height * height) / SHAPE_PX,
  };
  if (box.width * box.height < SMALLEST_PX ** 2) return null;
  if (areCells(members, box)) return { ...box, outline: 'cell', members };
  if (!isHollowAndEven(picture, found)) return null;
  const line = LINE_SHARE * Math.sqrt(box.width * box.height);
  return { ...box, width: box.width + line, height: box.height + line, members };
}

/** Sets of like shapes that stand in line and apart from any word, as the boxes among a questionnaire's text do. */
export function looseSets(view: View, shapes: Shape[]): Shape[][] {
  const index = new PointIndex(shapes, 200);
  const isInLine = (one: Shape, other: Shape) =>
    other !== one &&
    areSameSize(one, other) &&
    Math.min(Math.abs(other.x - one.x), Math.abs(other.y - one.y)) < 0.25 * one.size;
  const inLine = (one: Shape) =>
    index.within(one, LOOSE_REACH * one.size).filter((other) => isInLine(one, other));
  const free = shapes.filter((one) => {
    const others = inLine(one);
    const isBoxAt = (at: Point) => others.some((other) => distance(other, at) < 0.3 * one.size);
    const isInRun = others.filter((other) => distance(other, one) < RUN_REACH * one.size).length >= 4;
    return isInRun || (others.length > 0 && standsFree(view, one, one, isBoxAt));
  });
  const sets: Shape[][] = [];
  for (const shape of free) {
    const set = sets.find(([first]) => areSameSize(first, shape));
    if (set) set.push(shape);
    else sets.push([shape]);
  }
  return sets.filter((set) => set.length >= FEWEST_LOOSE);
}

/** Kinds that are the same are joined. The one with the most outline comes first. */
export function distinctKinds(kinds: BoxKind[]): BoxKind[] {
  const weightOf = ({ members, width, height }: BoxKind) => members.length * Math.sqrt(width * height);
  const distinct: BoxKind[] = [];
  for (const kind of kinds.toSorted((a, b) => weightOf(b) - weightOf(a))) {
    const same = distinct.find((other) => other.shape === kind.shape && areSameSize(kind, other));
    if (same) same.members.push(...kind.members);
    else distinct.push({ ...kind, members: [...kind.members] });
  }
  return distinct.sort((a, b) => weightOf(b) - weightOf(a));
}
