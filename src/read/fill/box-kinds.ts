/** Sorts the boxes of a layout into those that are printed alike. It is done once for each layout. */
import { groupBy } from '../../base/collections.js';
import { unpackPicture } from '../../layout/embedded-picture.js';
import { type Group, groupsOf, type ShapedBox } from '../../layout/groups.js';
import { type BoxShape, type Layout, questionNamed } from '../../layout/layout.js';
import { FlatPage } from '../../vision/flat-page.js';
import { scaling } from '../../vision/homography.js';
import { PATCH_SIDE, patchArea, smoothed, ZONES } from './box-patch.js';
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
  /** Its boxes, by the letter that is printed in them. */
  letters: Place[][];
  /** Each letter's empty box on the layout's blank, if it has one. */
  blank?: EmptyBox[];
}

/** Sizes that differ by less than this share are one size, measured twice. */
const SAME_SIZE = 0.08;

/** A block of this many groups has enough boxes to show its own print. */
const LONG_BLOCK = 20;

const known = new WeakMap<Layout, BoxKind[]>();

function areAlike(a: BoxShape, b: BoxShape): boolean {
  const difference = Math.max(Math.abs(a.width / b.width - 1), Math.abs(a.height / b.height - 1));
  return a.shape === b.shape && a.outline === b.outline && difference < SAME_SIZE;
}

function withBlank(kinds: BoxKind[], { blank, page }: Layout): BoxKind[] {
  if (!blank) return kinds;
  const mapping = scaling(blank.width / page.width, blank.height / page.height);
  const flat = new FlatPage(unpackPicture(blank), Math.max(blank.width, blank.height) / 12);
  return kinds.map(({ shape, letters }) => {
    const patchOf = ({ box }: Place) =>
      flat.patch(mapping, patchArea(box.centre, shape), PATCH_SIDE, PATCH_SIDE);
    const patches = letters.map((places) => smoothed(places.map(patchOf)));
    return { shape, letters, blank: emptyBoxesOnBlank(patches, ZONES[shape.shape]) };
  });
}

function sortBoxes(layout: Layout): BoxKind[] {
  const shapes: BoxShape[] = [];
  const places = groupsOf(layout).flatMap((group) =>
    group.boxes.map((box, choice) => ({ group, choice, box })),
  );
  const byShape = groupBy(places, ({ box }) => {
    if (!shapes.some((shape) => areAlike(shape, box.shape))) shapes.push(box.shape);
    return shapes.find((shape) => areAlike(shape, box.shape)) ?? null;
  });
  // An A among the answers need not be printed like the A of a name grid, or quite like that of another column.
  const printOf = ({ block, field }: Group) => {
    if (block.count >= LONG_BLOCK) return layout.blocks.indexOf(block);
    return field === undefined ? '' : questionNamed(field) === null ? `field ${field}` : block.labels.join();
  };
  const letterOf = ({ group, box }: Place) => `${printOf(group)}/${box.label}`;
  return [...byShape].map(([shape, alike]) => ({ shape, letters: [...groupBy(alike, letterOf).values()] }));
}

export function boxKindsOf(layout: Layout): BoxKind[] {
  const kinds = known.get(layout) ?? withBlank(sortBoxes(layout), layout);
  known.set(layout, kinds);
  return kinds;
}
