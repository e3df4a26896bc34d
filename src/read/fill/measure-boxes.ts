/** Takes the patch of every box on a sheet, and measures it against the empty box of its letter. */
import { median } from '../../base/numbers.js';
import { groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import type { FlatPage, Places } from '../../vision/flat-page.js';
import type { Point } from '../../vision/geometry.js';
import { scaleAt } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import { boxShifts } from '../locate/box-shifts.js';
import type { Placement } from '../placement.js';
import { type AddedInk, measureInk, printOffsets } from './added-ink.js';
import { type BoxKind, boxKindsOf, type Place } from './box-kinds.js';
import { takePatches, ZONES } from './box-patch.js';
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
  const { shape, places, rows, letters, blank } = kind;
  const zones = ZONES[shape.shape];
  const boxPx = Math.min(shape.width, shape.height) * scaleAt(placement.page, places[0].box.centre);
  const factor = boxPx < HALVED_FROM_PX ? 1 : 2;
  const mappingOf = ({ group }: Place) => placement.groups[group.index];
  const centreOf = ({ box }: Place) => {
    const shift = shifts?.get(box);
    return shift ? { x: box.centre.x + shift.x, y: box.centre.y + shift.y } : box.centre;
  };
  const inRows = rows.map((row) => ({ mapping: mappingOf(row[0]), centres: row.map(centreOf) }));
  const patches = takePatches(page, inRows, shape, factor);
  const tints: number[] = [];
  const seen: boolean[] = [];
  for (const row of rows) {
    const own = patches.slice(tints.length, tints.length + row.length);
    const tint = tintOf(own, row[0].group.field !== undefined);
    const isWhole = !isCutOff(page.image, mappingOf(row[0]), row[0].group.bounds, 0);
    for (let at = 0; at < row.length; at++) {
      removeTint(own[at], tint);
      tints.push(tint);
      seen.push(isWhole || !isCutOff(page.image, mappingOf(row[at]), row[at].box.rect));
    }
  }
  const patchesAt = (indices: number[]) => indices.map((index) => patches[index]);
  // Boxes that are cut off are white, and would pass for the emptiest.
  const visible = (indices: number[]) => {
    const shown = indices.filter((index) => seen[index]);
    return patchesAt(shown.length > 0 ? shown : indices);
  };
  let empties = estimateEmptyBoxes(letters.map(visible), zones, blank);
  const moves: (Places & { index: number })[] = [];
  letters.forEach((indices, letter) =>
    printOffsets(patchesAt(indices), empties[letter].picture).forEach((offset, at) => {
      if (!offset) return;
      const index = indices[at];
      const { x, y } = centreOf(places[index]);
      const centre = { x: x + offset.x * shape.width, y: y + offset.y * shape.height };
      moves.push({ index, mapping: mappingOf(places[index]), centres: [centre] });
    }),
  );
  takePatches(page, moves, shape, factor).forEach((patch, at) => {
    removeTint(patch, tints[moves[at].index]);
    patches[moves[at].index] = patch;
  });
  if (moves.length > MANY_MOVED * places.length)
    empties = estimateEmptyBoxes(letters.map(visible), zones, blank);
  const obstacles = obstaclesOf(patches, zones);
  return letters.map((indices, at) => {
    const inks = measureInk(patchesAt(indices), empties[at]);
    const usualFill = median(inks.map((ink) => ink.fill));
    const usualMissing = median(inks.map((ink) => ink.missing));
    const letter: Letter = { empty: empties[at], boxes: [], usualFill, usualMissing };
    letter.boxes = indices.map((index, own) => ({
      place: places[index],
      letter,
      patch: patches[index],
      ink: inks[own],
      obstacle: seen[index] ? obstacles[index] : 'cut off',
    }));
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
