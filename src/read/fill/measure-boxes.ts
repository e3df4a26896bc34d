/** Takes the patch of every box on a sheet, and measures it against the empty box of its letter. */
import { median } from '../../base/numbers.js';
import { groupsOf } from '../../layout/groups.js';
import type { BoxShape, Layout } from '../../layout/layout.js';
import type { FlatPage, Places } from '../../vision/flat-page.js';
import type { Point } from '../../vision/geometry.js';
import { type Homography, scaleAt } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import { boxCentres } from '../locate/box-centres.js';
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

/** A box on its way to being measured. */
interface Sighting {
  place: Place;
  mapping: Homography;
  centre: Point;
  patch: GreyImage;
  tint: number;
  isShown: boolean;
}

/** `centres` holds where each box was found, on a layout that is not drawn to exact measure. */
type Scan = Pick<MeasuredSheet, 'page' | 'placement'> & { centres?: Map<Place['box'], Point> };
type Take = (places: Places[]) => GreyImage[];

/** The patch of each box of the rows, with the tint of its row removed. */
function sightBoxes({ page, placement, centres: found }: Scan, rows: Place[][], take: Take): Sighting[] {
  const placed = rows.map((row) => ({
    mapping: placement.groups[row[0].group.index],
    centres: row.map(({ box }) => found?.get(box) ?? box.centre),
  }));
  const patches = take(placed);
  const sightings: Sighting[] = [];
  rows.forEach((row, index) => {
    const { mapping, centres } = placed[index];
    const own = patches.slice(sightings.length, sightings.length + row.length);
    const tint = tintOf(own, row[0].group.field !== undefined);
    const isWhole = !isCutOff(page.image, mapping, row[0].group.bounds, 0);
    row.forEach((place, at) => {
      removeTint(own[at], tint);
      const isShown = isWhole || !isCutOff(page.image, mapping, place.box.rect);
      sightings.push({ place, mapping, centre: centres[at], patch: own[at], tint, isShown });
    });
  });
  return sightings;
}

const patchesOf = (boxes: Sighting[]) => boxes.map(({ patch }) => patch);

/** Boxes that are cut off are white, and would pass for the emptiest. */
function shownPatchesOf(boxes: Sighting[]): GreyImage[] {
  const shown = boxes.filter(({ isShown }) => isShown);
  return patchesOf(shown.length > 0 ? shown : boxes);
}

/** Takes anew, in place, each patch whose print lies beside that of its empty box. Returns how many there were. */
function moveOntoPrint(letters: Sighting[][], empties: EmptyBox[], shape: BoxShape, take: Take): number {
  const moves: (Places & { box: Sighting })[] = [];
  letters.forEach((boxes, letter) =>
    printOffsets(patchesOf(boxes), empties[letter].picture).forEach((offset, at) => {
      if (!offset) return;
      const { mapping, centre } = boxes[at];
      const moved = { x: centre.x + offset.x * shape.width, y: centre.y + offset.y * shape.height };
      moves.push({ box: boxes[at], mapping, centres: [moved] });
    }),
  );
  take(moves).forEach((patch, at) => {
    removeTint(patch, moves[at].box.tint);
    moves[at].box.patch = patch;
  });
  return moves.length;
}

function measureKind(scan: Scan, { shape, rows, letters: indices, blank }: BoxKind): Letter[] {
  const zones = ZONES[shape.shape];
  const boxPx = Math.min(shape.width, shape.height) * scaleAt(scan.placement.page, rows[0][0].box.centre);
  const take: Take = (places) => takePatches(scan.page, places, shape, boxPx < HALVED_FROM_PX ? 1 : 2);
  const all = sightBoxes(scan, rows, take);
  const letters = indices.map((own) => own.map((index) => all[index]));
  const estimate = () => estimateEmptyBoxes(letters.map(shownPatchesOf), zones, blank);
  const first = estimate();
  const empties = moveOntoPrint(letters, first, shape, take) > MANY_MOVED * all.length ? estimate() : first;
  const obstacles = obstaclesOf(patchesOf(all), zones);
  return letters.map((boxes, at) => {
    const inks = measureInk(patchesOf(boxes), empties[at]);
    const usualFill = median(inks.map((ink) => ink.fill));
    const usualMissing = median(inks.map((ink) => ink.missing));
    const letter: Letter = { empty: empties[at], boxes: [], usualFill, usualMissing };
    letter.boxes = boxes.map(({ place, patch, isShown }, own) => {
      const obstacle = isShown ? obstacles[indices[at][own]] : 'cut off';
      return { place, letter, patch, ink: inks[own], obstacle };
    });
    return letter;
  });
}

/** The layout must have boxes. */
export function measureBoxes(page: FlatPage, layout: Layout, placement: Placement): MeasuredSheet {
  // Layouts with neither a reference nor a frame were drawn to exact measure.
  const centres = layout.reference || layout.frame ? boxCentres(page, layout, placement) : undefined;
  const letters = boxKindsOf(layout).flatMap((kind) => measureKind({ page, placement, centres }, kind));
  const groups = groupsOf(layout).map((): MeasuredBox[] => []);
  for (const { boxes } of letters)
    for (const box of boxes) groups[box.place.group.index][box.place.choice] = box;
  return { page, placement, groups, letters };
}
