/** Measures every box of a sheet against the sheet's own empty boxes. */
import { groupBy } from '../../base/collections.js';
import { median, quantile } from '../../base/numbers.js';
import { type Box, type Group, groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import { cornersOf, grow } from '../../vision/geometry.js';
import { chain, type Homography, project, translation } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import type { FlatPage } from '../flat-page.js';
import type { Placement } from '../placement.js';
import { type BoxInk, type EmptyBox, fillsOf, measureInk } from './box-ink.js';
import { boxPatch, inkAtShare, inksIn, ZONES } from './box-patch.js';
import { boxShifts } from './box-shifts.js';
import { LINE_SURROUND, withoutLines } from './crossing-lines.js';
import { learnEmptyBoxes } from './empty-boxes.js';

/** Why a box cannot be judged. */
export type Obstacle = 'cut off' | 'covered' | 'missing';

export interface MeasuredBox extends BoxInk {
  label: string;
  obstacle: Obstacle | null;
}

export interface SheetInk {
  /** By group, then by box. */
  groups: MeasuredBox[][];
  /** How dark the printed outlines are at their darkest, from 0 to 1. */
  printDepth: number;
  /** The standard deviation of an empty box's fill. */
  noise: number;
}

interface Sample {
  group: Group;
  box: Box;
  mapping: Homography;
  patch: GreyImage;
  obstacle: Obstacle | null;
}

/** A box with less fill than this is not looked at more closely. */
const TRACE = 0.012;
/** Marks overrun their boxes, but never blacken this much of the paper around. */
const COVERED_SURROUND = 0.6;
/** A box is missing when its outline and its inside both have less than this share of their usual ink. */
const MISSING_SHARE = 0.25;
/** Outlines with less ink than this are printed to drop out, and are not missed. */
const VISIBLE_OUTLINE = 0.05;
/** A box inked more evenly than this is not explained by lines. */
const SOLID_COVER = 0.92;
/** Lines that hide more than this leave too little of the box to judge. */
const LEAST_LEFT = 0.25;

function isOnImage({ width, height }: GreyImage, mapping: Homography, { rect }: Box): boolean {
  return cornersOf(grow(rect, -0.15 * rect.width, -0.15 * rect.height)).every((corner) => {
    const { x, y } = project(mapping, corner);
    return x >= 0 && y >= 0 && x <= width && y <= height;
  });
}

function sampleBoxes(page: FlatPage, layout: Layout, placement: Placement): Sample[] {
  // Layouts with neither a reference nor a frame were drawn to exact measure.
  const shifts = layout.reference || layout.frame ? boxShifts(page, layout, placement) : undefined;
  return groupsOf(layout).flatMap((group) =>
    group.boxes.map((box): Sample => {
      const shift = shifts?.get(box);
      const near = placement.groups[group.index];
      const mapping = shift ? chain(translation(shift.x, shift.y), near) : near;
      const obstacle = isOnImage(page.image, mapping, box) ? null : 'cut off';
      return { group, box, mapping, patch: boxPatch(page, mapping, box), obstacle };
    }),
  );
}

/** Sets the obstacles of boxes of one shape and size. */
function findObstacles(samples: Sample[]): void {
  const zones = ZONES[samples[0].group.block.box.shape];
  const patches = samples.map((sample) => sample.patch);
  const [outlines, insides, surrounds] = inksIn(patches, zones.outline, zones.inside, zones.surround);
  const paper = quantile(surrounds, 0.3);
  const outline = median(outlines) - paper;
  const inside = Math.max(0.04, quantile(insides, 0.4) - paper);
  samples.forEach((sample, index) => {
    const bare =
      outlines[index] - paper < MISSING_SHARE * outline && insides[index] - paper < MISSING_SHARE * inside;
    if (surrounds[index] > COVERED_SURROUND) sample.obstacle ??= 'covered';
    else if (bare && outline > VISIBLE_OUTLINE) sample.obstacle ??= 'missing';
  });
}

/** Measures the boxes of one letter. */
function measure(page: FlatPage, samples: Sample[], empty: EmptyBox): MeasuredBox[] {
  const zones = ZONES[samples[0].group.block.box.shape];
  const patches = samples.map((sample) => sample.patch);
  const fills = fillsOf(patches, empty);
  return samples.map(({ box, mapping, patch, obstacle }, index) => {
    const { label } = box;
    if (fills[index] < TRACE) return { label, obstacle, fill: fills[index], depth: 0, cover: 0, balance: 1 };
    const ink = measureInk(patch, fills[index], empty, zones);
    if (ink.cover > SOLID_COVER) return { label, obstacle, ...ink };
    const wide = boxPatch(page, mapping, box, LINE_SURROUND);
    const clear = withoutLines(wide, ink.depth, empty, zones);
    if (!clear) return { label, obstacle, ...ink };
    if (clear.left < LEAST_LEFT) return { label, obstacle: obstacle ?? 'covered', ...ink };
    return { label, obstacle, ...measureInk(patch, fillsOf([patch], clear.empty)[0], clear.empty, zones) };
  });
}

/** Marks only add ink, so the boxes lighter than their empty box show the noise alone. */
function noiseOf(groups: MeasuredBox[][]): number {
  const below = groups.flat().flatMap(({ fill, obstacle }) => (fill < 0 && !obstacle ? [-fill] : []));
  return below.length > 0 ? 1.5 * median(below) : 0;
}

export function measureBoxes(page: FlatPage, layout: Layout, placement: Placement): SheetInk {
  const samples = sampleBoxes(page, layout, placement);
  const measured = new Map<Box, MeasuredBox>();
  const printDepths: number[] = [];
  const kinds = new Map(layout.blocks.map((block) => [block, JSON.stringify(block.box)]));
  for (const alike of groupBy(samples, ({ group }) => kinds.get(group.block)).values()) {
    findObstacles(alike);
    const zones = ZONES[alike[0].group.block.box.shape];
    const letters = [...groupBy(alike, ({ box }) => box.label).values()];
    const clearPatches = letters.map((letter) =>
      letter.flatMap(({ patch, obstacle }) => (obstacle ? [] : [patch])),
    );
    for (const [index, empty] of learnEmptyBoxes(clearPatches, zones).entries()) {
      printDepths.push(inkAtShare(empty.picture, zones.outline, 0.75));
      measure(page, letters[index], empty).forEach((ink, place) =>
        measured.set(letters[index][place].box, ink),
      );
    }
  }
  const groups = groupsOf(layout).map((group) => group.boxes.flatMap((box) => measured.get(box) ?? []));
  return { groups, printDepth: median(printDepths), noise: noiseOf(groups) };
}
