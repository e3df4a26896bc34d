/** Sorts the boxes of a layout into those that are printed alike. It is done once for each layout. */
import { groupBy } from '../../base/collections.js';
import { unpackPicture } from '../../layout/embedded-picture.js';
import { type Group, groupsOf, type ShapedBox } from '../../layout/groups.js';
import { type BoxShape, type Layout, questionNamed } from '../../layout/layout.js';
import { FlatPage, LARGEST_MARK_SHARE } from '../../vision/flat-page.js';
import { scaling } from '../../vision/homography.js';
import { takePatches, ZONES } from './box-patch.js';
import { emptyBoxesOnBlank, type EmptyBox } from './empty-box.js';

export interface Place {
  group: Group;
  /** The box's place in its group. */
  choice: number;
  box: ShapedBox;
}

/** The boxes of one shape and size. */
export interface BoxKind {
  shape: BoxShape;
  /** Its boxes, with a list for each group. */
  rows: Place[][];
  /** For each letter that is printed in them, the indices of its boxes, counted through the rows. */
  letters: number[][];
  /** Each letter's empty box on the layout's blank, if it has one. */
  blank?: EmptyBox[];
}

/** Sizes that differ by less than this share are one size, measured twice. */
const SAME_SIZE = 0.08;
/** A block of this many groups has enough boxes to show its own print. */
const LONG_BLOCK = 20;
/** A field of this many boxes has enough empty ones to show its own tone. */
const LARGE_GRID = 20;

const known = new WeakMap<Layout, BoxKind[]>();

function areAlike(a: BoxShape, b: BoxShape): boolean {
  const difference = Math.max(Math.abs(a.width / b.width - 1), Math.abs(a.height / b.height - 1));
  return a.shape === b.shape && a.outline === b.outline && difference < SAME_SIZE;
}

function withBlank(kinds: BoxKind[], { blank, page }: Layout): BoxKind[] {
  if (!blank) return kinds;
  const mapping = scaling(blank.width / page.width, blank.height / page.height);
  const flat = new FlatPage(unpackPicture(blank), LARGEST_MARK_SHARE * Math.max(blank.width, blank.height));
  return kinds.map((kind) => {
    const places = kind.rows.map((row) => ({ mapping, centres: row.map(({ box }) => box.centre) }));
    const patches = takePatches(flat, places, kind.shape);
    const byLetter = kind.letters.map((indices) => indices.map((index) => patches[index]));
    return { ...kind, blank: emptyBoxesOnBlank(byLetter, ZONES[kind.shape.shape]) };
  });
}

function sortBoxes(layout: Layout): BoxKind[] {
  const shapes: BoxShape[] = [];
  const places = groupsOf(layout).flatMap((group) =>
    group.boxes.map((box, choice) => ({ group, choice, box })),
  );
  const shapeOf = ({ box }: Place) => {
    if (!shapes.some((shape) => areAlike(shape, box.shape))) shapes.push(box.shape);
    return shapes.find((shape) => areAlike(shape, box.shape)) ?? null;
  };
  // The blank is brought to the tone of each kind, and the close print of an ID comes out paler than the questions'.
  const isInGrid = ({ group: { field, block } }: Place) =>
    Boolean(layout.blank) && field !== undefined && block.count * block.labels.length >= LARGE_GRID;
  const byShape = [...groupBy(places, isInGrid).values()].flatMap((part) => [...groupBy(part, shapeOf)]);
  // An A among the answers need not be printed like the A of a name grid, or quite like that of another column.
  const printOf = ({ block, field }: Group) => {
    if (block.count >= LONG_BLOCK) return layout.blocks.indexOf(block);
    return field === undefined ? '' : questionNamed(field) === null ? `field ${field}` : block.labels.join();
  };
  const letterOf = ({ group, box }: Place) => `${printOf(group)}/${box.label}`;
  return byShape.map(([shape, alike]) => ({
    shape,
    rows: [...groupBy(alike, ({ group }) => group).values()],
    letters: [...groupBy(alike.keys(), (index) => letterOf(alike[index])).values()],
  }));
}

export function boxKindsOf(layout: Layout): BoxKind[] {
  const kinds = known.get(layout) ?? withBlank(sortBoxes(layout), layout);
  known.set(layout, kinds);
  return kinds;
}
