/** Takes the patch of every box on a sheet, and measures it against the empty box of its letter. */
import { groupBy } from '../../base/collections.js';
import { median } from '../../base/numbers.js';
import { type Group, groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import type { FlatPage } from '../../vision/flat-page.js';
import type { Point } from '../../vision/geometry.js';
import { scaleAt } from '../../vision/homography.js';
import { type GreyImage, WHITE } from '../../vision/image.js';
import type { Placement } from '../placement.js';
import { type AddedInk, measureInk, printOffsets } from './added-ink.js';
import { type BoxKind, boxKindsOf, type Place } from './box-kinds.js';
import { PATCH_SIDE, patchArea, smoothed, ZONES } from './box-patch.js';
import { boxShifts } from './box-shifts.js';
import { type EmptyBox, estimateEmptyBoxes } from './empty-box.js';
import { isCutOff, type Obstacle, obstaclesOf } from './obstacles.js';
import { removeTint, tintOf } from './tints.js';

/** The boxes that are printed alike. */
export interface Letter {
  empty: EmptyBox;
  boxes: MeasuredBox[];
  /** The fill and the missing print of its middling box, which show how noisy the scan is. */
  usualFill: number;
  usualMissing: number;
}

export interface MeasuredBox {
  place: Place;
  letter: Letter;
  patch: GreyImage;
  ink: AddedInk;
  obstacle: Obstacle | null;
}

export interface MeasuredSheet {
  page: FlatPage;
  placement: Placement;
  /** By group, then by box. */
  groups: MeasuredBox[][];
  letters: Letter[];
}

/** Boxes of this many pixels are taken from the halved page, where dithering and thin print no longer beat against the samples. */
const HALVED_FROM_PX = 28;
/** If this share of the boxes had to be moved, the empty boxes are made again, and come out sharper. */
const MANY_MOVED = 0.15;

function measureKind(
  page: FlatPage,
  placement: Placement,
  kind: BoxKind,
  shifts?: Map<Place['box'], Point>,
): Letter[] {
  const { shape, letters, blank } = kind;
  const zones = ZONES[shape.shape];
  const [[first]] = letters;
  const boxPx = Math.min(shape.width, shape.height) * scaleAt(placement.page, first.box.centre);
  const factor = boxPx < HALVED_FROM_PX ? 1 : 2;
  const patchOf = ({ group, box }: Place, offset = { x: 0, y: 0 }) => {
    const shift = shifts?.get(box) ?? { x: 0, y: 0 };
    const x = box.centre.x + shift.x + offset.x * shape.width;
    const y = box.centre.y + shift.y + offset.y * shape.height;
    return page.patch(
      placement.groups[group.index],
      patchArea({ x, y }, shape),
      PATCH_SIDE,
      PATCH_SIDE,
      factor,
    );
  };
  const patches = letters.map((places) => smoothed(places.map((place) => patchOf(place))));
  const [allPlaces, unmoved] = [letters.flat(), patches.flat()];
  const tints = new Map<Group, number>();
  for (const [group, own] of groupBy(unmoved.keys(), (index) => allPlaces[index].group)) {
    const tint = tintOf(own.map((index) => unmoved[index]));
    for (const index of own) removeTint(unmoved[index], tint);
    tints.set(group, tint);
  }
  // Boxes that are cut off are white, and would pass for the emptiest.
  const seen = letters.map((places) =>
    places.map(({ group, box }) => !isCutOff(page.image, placement.groups[group.index], box)),
  );
  const visible = (own: GreyImage[], letter: number) =>
    seen[letter].includes(true) ? own.filter((_, index) => seen[letter][index]) : own;
  let empties = estimateEmptyBoxes(patches.map(visible), zones, blank);
  let moved = 0;
  letters.forEach((places, letter) =>
    printOffsets(patches[letter], empties[letter].picture).forEach((offset, index) => {
      if (!offset) return;
      [patches[letter][index]] = smoothed([patchOf(places[index], offset)]);
      removeTint(patches[letter][index], tints.get(places[index].group) ?? WHITE);
      moved++;
    }),
  );
  const all = patches.flat();
  if (moved > MANY_MOVED * all.length) empties = estimateEmptyBoxes(patches.map(visible), zones, blank);
  const obstacles = obstaclesOf(all, zones);
  let counted = 0;
  return letters.map((places, index) => {
    const inks = measureInk(patches[index], empties[index]);
    const [usualFill, usualMissing] = [
      median(inks.map((ink) => ink.fill)),
      median(inks.map((ink) => ink.missing)),
    ];
    const letter: Letter = { empty: empties[index], boxes: [], usualFill, usualMissing };
    letter.boxes = places.map((place, at) => {
      const obstacle = obstacles[counted++];
      return {
        place,
        letter,
        patch: patches[index][at],
        ink: inks[at],
        obstacle: seen[index][at] ? obstacle : 'cut off',
      };
    });
    return letter;
  });
}

/** The layout must have boxes. */
export function measureBoxes(page: FlatPage, layout: Layout, placement: Placement): MeasuredSheet {
  // Layouts with neither a reference nor a frame were drawn to exact measure.
  const shifts = layout.reference || layout.frame ? boxShifts(page, layout, placement) : undefined;
  const letters = boxKindsOf(layout).flatMap((kind) => measureKind(page, placement, kind, shifts));
  const groups = groupsOf(layout).map((): MeasuredBox[] => []);
  for (const { boxes } of letters)
    for (const box of boxes) groups[box.place.group.index][box.place.choice] = box;
  return { page, placement, groups, letters };
}
