/** Dithering turns shaded paper into dots, which flattening cannot make white, and which beat against a box's samples. */
import { quantile } from '../../base/numbers.js';
import type { GreyImage } from '../../vision/image.js';
import { inksIn, SIDES, type Zones } from './box-patch.js';

/** What flattening has left on the paper around the boxes. */
export interface Grain {
  /** How much more ink some of the paper has than the rest. */
  unevenness: number;
  /** How many unmarked boxes have ink on all four sides. It shows a shadow too small for the unevenness. */
  shaded: number;
}

/** A shaded box has this much more ink than usual on each side. */
const SHADE = 0.05;
/** A box with this much more ink inside than beside it is marked, and the mark may overrun it all round. */
const MARK_OVER_SIDES = 0.08;

/** From the patches of boxes of one shape and size. */
export function grainAround(patches: GreyImage[], zones: Zones): Grain {
  const [surrounds, insides, ...sides] = inksIn(patches, zones.surround, zones.inside, ...SIDES);
  const around = insides.map((_, box) =>
    Math.min(sides[0][box], sides[1][box], sides[2][box], sides[3][box]),
  );
  const [paper, print] = [quantile(around, 0.3), quantile(insides, 0.3)];
  const shaded = around.filter(
    (ink, box) => ink - paper > SHADE && insides[box] - print < ink - paper + MARK_OVER_SIDES,
  );
  return { unevenness: quantile(surrounds, 0.85) - quantile(surrounds, 0.1), shaded: shaded.length };
}
