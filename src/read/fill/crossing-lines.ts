/** Scanner streaks, folds, shadow edges and long stray strokes run straight through a box and on. No mark does. */
import { darkest } from '../../vision/grey-morphology.js';
import type { GreyImage } from '../../vision/image.js';
import { histogramOf, levelAtShare } from '../../vision/threshold.js';
import { BOX_SAMPLES, PATCH_SIDE, type Zones } from './box-patch.js';
import type { EmptyBox } from './box-ink.js';

/** A line must go on for most of a box's side beyond the box, both ways. In samples. */
export const LINE_SURROUND = BOX_SAMPLES;
const REACH = BOX_SAMPLES / 2 + LINE_SURROUND - 5;
/** With the ink widened by a sample, a line stays on its course from one direction to the next. */
const DIRECTIONS = 60;
/** A line is this much darker than the paper all along. */
const LEAST_CONTRAST = 22;
/** It also keeps this share of the depth of the ink in the box, which blur in the gap between two boxes does not. */
const LEAST_DEPTH_SHARE = 0.6;
const WIDEST_OFFSET = BOX_SAMPLES / 2;
/** A box may be crossed by a streak and a fold, or more. */
const MOST_LINES = 3;

interface Band {
  normalX: number;
  normalY: number;
  /** The offsets from the box's centre, along the normal, at which the line is dark. */
  offsets: number[];
}

function darkOffsets({ width, data }: GreyImage, normalX: number, normalY: number, level: number): number[] {
  const offsets = [];
  for (let offset = -WIDEST_OFFSET; offset <= WIDEST_OFFSET; offset++) {
    let along = -REACH;
    for (; along <= REACH; along++) {
      const x = (width / 2 + offset * normalX - along * normalY) | 0;
      const y = (width / 2 + offset * normalY + along * normalX) | 0;
      if (data[y * width + x] > level) break;
    }
    if (along > REACH) offsets.push(offset);
  }
  return offsets;
}

function findBands(wide: GreyImage, depth: number): Band[] {
  const widened = darkest(wide, 1);
  const level =
    levelAtShare(histogramOf(widened), 0.75) - Math.max(LEAST_CONTRAST, 255 * LEAST_DEPTH_SHARE * depth);
  const bands = Array.from({ length: DIRECTIONS }, (_, step) => {
    const [normalX, normalY] = [
      Math.cos((step * Math.PI) / DIRECTIONS),
      Math.sin((step * Math.PI) / DIRECTIONS),
    ];
    return { normalX, normalY, offsets: darkOffsets(widened, normalX, normalY, level) };
  });
  // A line also passes at the directions next to its own, with fewer offsets.
  const widthAt = (step: number) => bands[(step + DIRECTIONS) % DIRECTIONS].offsets.length;
  return bands
    .filter((_, step) => widthAt(step) > widthAt(step - 1) && widthAt(step) >= widthAt(step + 1))
    .sort((a, b) => b.offsets.length - a.offsets.length)
    .slice(0, MOST_LINES);
}

/**
 * The empty box with no weight on the lines that cross `wide`, a patch with `LINE_SURROUND`, and the share
 * of the weight that is left. Null where no line crosses.
 */
export function withoutLines(
  wide: GreyImage,
  depth: number,
  empty: EmptyBox,
  zones: Zones,
): { empty: EmptyBox; left: number } | null {
  const bands = findBands(wide, depth);
  if (bands.length === 0) return null;
  const weights = empty.weights.slice();
  let left = 0;
  for (const at of zones.inside) {
    const x = (at % PATCH_SIDE) + 0.5 - PATCH_SIDE / 2;
    const y = Math.floor(at / PATCH_SIDE) + 0.5 - PATCH_SIDE / 2;
    const crossed = bands.some(({ normalX, normalY, offsets }) =>
      offsets.some((offset) => Math.abs(x * normalX + y * normalY - offset) < 1.3),
    );
    if (crossed) weights[at] = 0;
    left += weights[at];
  }
  return { empty: left > 0 ? { ...empty, weights: weights.map((weight) => weight / left) } : empty, left };
}
