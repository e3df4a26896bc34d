/** Many forms shade every second row or column. Such bands are too narrow to pass for lighting, and are removed here. */
import { range } from '../../base/numbers.js';
import { type GreyImage, type Mask, WHITE } from '../../vision/image.js';
import { PATCH_AREA, ZONES } from './box-patch.js';

/** Where paper shows in a patch: every third pixel of a zone, of which all but the lightest `share` may be print or ink. */
function paperIn(zone: Mask, share: number) {
  const pixels = range(PATCH_AREA)
    .filter((at) => zone.data[at] > 0)
    .filter((_, index) => index % 3 === 0);
  return { pixels, rank: Math.floor((1 - share) * pixels.length), levels: new Uint8Array(pixels.length) };
}

const [SURROUND, INSIDE] = [paperIn(ZONES.square.surround, 0.4), paperIn(ZONES.round.inside, 0.15)];
/** A lighter tint than this does no harm, and a darker one is something that lies on the sheet. */
const [LIGHTEST_TINT, DARKEST_TINT] = [247, 125];
/** A broad marker may go over both boxes of a pair, and a student over all five of a question. */
const FEWEST_BOXES = { around: 3, inside: 6 };
/** The letter and the outline darken the paper inside a box by up to this many levels. */
const PRINT_SPREAD = 20;

function paperLevel({ data }: GreyImage, { pixels, rank, levels }: typeof INSIDE): number {
  let tinted = 0;
  for (let index = 0; index < levels.length; index++) {
    levels[index] = data[pixels[index]];
    if (levels[index] <= LIGHTEST_TINT) tinted++;
  }
  // Most paper is white, which a count shows sooner than a sort.
  return tinted <= rank ? WHITE : levels.sort()[rank];
}

function tintIn(patches: GreyImage[], paper: typeof INSIDE): number {
  let tint = 0;
  for (const patch of patches) if (tint <= LIGHTEST_TINT) tint = Math.max(tint, paperLevel(patch, paper));
  return tint > LIGHTEST_TINT || tint < DARKEST_TINT ? WHITE : tint;
}

/** The level of the paper that all patches of a group share; white if there is no tint to remove. */
export function tintOf(patches: GreyImage[], isField: boolean): number {
  const around = patches.length < FEWEST_BOXES.around ? WHITE : tintIn(patches, SURROUND);
  // The tinted column of an ID may be no wider than its boxes, most of which are always empty.
  const inside = isField && patches.length >= FEWEST_BOXES.inside ? tintIn(patches, INSIDE) : WHITE;
  return inside < around - PRINT_SPREAD ? inside : around;
}

/** Works in place. */
export function removeTint({ data }: GreyImage, tint: number): void {
  if (tint === WHITE) return;
  const gain = Math.round((256 * WHITE) / tint);
  for (let at = 0; at < PATCH_AREA; at++) data[at] = Math.min(WHITE, (gain * data[at]) >> 8);
}
