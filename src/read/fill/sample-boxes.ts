/** Takes the picture of every box, and notes those that cannot be seen. */
import { groupBy } from '../../base/collections.js';
import { median, quantile } from '../../base/numbers.js';
import { type Box, type Group, groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import { cornersOf, grow } from '../../vision/geometry.js';
import { chain, type Homography, project, translation } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import type { FlatPage } from '../../vision/flat-page.js';
import type { Placement } from '../placement.js';
import { boxPatch, inksIn, ZONES } from './box-patch.js';
import { boxShifts } from './box-shifts.js';

/** Why a box cannot be judged. */
export type Obstacle = 'cut off' | 'covered' | 'missing' | 'streaked' | 'out of place';

export interface Sample {
  group: Group;
  box: Box;
  mapping: Homography;
  patch: GreyImage;
  obstacle: Obstacle | null;
}

/** Marks overrun their boxes, but never blacken this much of the paper around. */
const COVERED_SURROUND = 0.6;
/** A box is missing when its outline and its inside both have less than this share of their usual ink. */
const MISSING_SHARE = 0.25;
/** Outlines with less ink than this are printed to drop out, and are not missed. */
const VISIBLE_OUTLINE = 0.05;
/** A box is not where it was sought if, of a usual outline's ink, its surround has this share and its outline only this much more. */
const [ASTRAY_SPILL, ASTRAY_CONTRAST] = [0.15, 0.4];

function isOnImage({ width, height }: GreyImage, mapping: Homography, { rect }: Box): boolean {
  return cornersOf(grow(rect, -0.15 * rect.width, -0.15 * rect.height)).every((corner) => {
    const { x, y } = project(mapping, corner);
    return x >= 0 && y >= 0 && x <= width && y <= height;
  });
}

export function sampleBoxes(page: FlatPage, layout: Layout, placement: Placement): Sample[] {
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
export function findObstacles(samples: Sample[]): void {
  const zones = ZONES[samples[0].group.block.box.shape];
  const patches = samples.map((sample) => sample.patch);
  const [outlines, insides, surrounds] = inksIn(patches, zones.outline, zones.inside, zones.surround);
  const paper = quantile(surrounds, 0.3);
  const outline = median(outlines) - paper;
  const inside = Math.max(0.04, quantile(insides, 0.4) - paper);
  const astray = new Set<Sample>();
  samples.forEach((sample, index) => {
    const bare =
      outlines[index] - paper < MISSING_SHARE * outline && insides[index] - paper < MISSING_SHARE * inside;
    if (surrounds[index] > COVERED_SURROUND) sample.obstacle ??= 'covered';
    else if (bare && outline > VISIBLE_OUTLINE) sample.obstacle ??= 'missing';
    const spill = surrounds[index] - paper;
    if (spill > ASTRAY_SPILL * outline && outlines[index] - surrounds[index] < ASTRAY_CONTRAST * outline)
      astray.add(sample);
  });
  for (const boxes of outline > VISIBLE_OUTLINE ? groupBy(samples, ({ group }) => group).values() : []) {
    if (2 * boxes.filter((sample) => astray.has(sample)).length <= boxes.length) continue;
    for (const sample of boxes) sample.obstacle ??= 'out of place';
  }
}
