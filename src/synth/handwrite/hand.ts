/** How one student sets characters in cells. */
import type { Random } from '../../base/random.js';
import { centreOf, type Rect } from '../../vision/geometry.js';
import { chain, type Homography, rotation, translation } from '../../vision/homography.js';

export interface Hand {
  /** The height of a character, as a share of the cell's. */
  size: number;
  /** How far right a stroke leans for each unit up. */
  slant: number;
  /** How far below the middle of the cell the writing stands, as a share of its height. */
  drop: number;
  /** The deviation of a character's place, as a share of the cell's size. */
  untidiness: number;
}

/** A wider character is narrowed to this share of its cell. */
const WIDEST_SHARE = 0.95;

/** Any hand, from small and neat to one that runs over the frame. */
export function randomHand(random: Random): Hand {
  return {
    size: random.between(0.42, 0.88),
    slant: random.normal(0.04, 0.13),
    drop: random.between(-0.04, 0.12),
    untidiness: random.between(0.02, 0.08),
  };
}

/** The mapping onto a cell of a character that spans 0 to `width` across, and 0 to 1 down. */
export function placeInCell(width: number, cell: Rect, hand: Hand, random: Random): Homography {
  const height = hand.size * cell.height * random.between(0.88, 1.12);
  const across = Math.min(height, (WIDEST_SHARE * cell.width) / width);
  const slant = random.normal(hand.slant, 0.04);
  const { x, y } = centreOf(cell);
  return [
    [across, -slant * height, 0, 0, height, 0, 0, 0, 1],
    rotation(random.normal(0, 0.05)),
    translation(
      x + cell.width * random.normal(0, hand.untidiness),
      y + cell.height * random.normal(hand.drop, 0.7 * hand.untidiness),
    ),
  ].reduce(chain, translation(-width / 2, -0.5));
}
