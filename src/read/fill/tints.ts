/** Many forms shade every second row or column. Such bands are too narrow to pass for lighting, and are removed here. */
import { range } from '../../base/numbers.js';
import { type GreyImage, WHITE } from '../../vision/image.js';
import { PATCH_AREA, ZONES } from './box-patch.js';

/** Every third pixel of the paper around a box. */
const SURROUND = range(PATCH_AREA)
  .filter((at) => ZONES.square.surround[at] > 0)
  .filter((_, index) => index % 3 === 0);
/** The paper is as light as this share of the surround, of which the rest may be print or ink. */
const PAPER_SHARE = 0.4;
/** A lighter tint than this does no harm, and a darker one is something that lies on the sheet. */
const [LIGHTEST_TINT, DARKEST_TINT] = [247, 125];
/** A broad marker may go over both boxes of a pair. */
const FEWEST_BOXES = 3;

const levels = new Uint8Array(SURROUND.length);

function paperAround({ data }: GreyImage): number {
  const rank = Math.floor((1 - PAPER_SHARE) * levels.length);
  let tinted = 0;
  for (let index = 0; index < levels.length; index++) {
    levels[index] = data[SURROUND[index]];
    if (levels[index] <= LIGHTEST_TINT) tinted++;
  }
  // Most paper is white, which a count shows sooner than a sort.
  return tinted <= rank ? WHITE : levels.sort()[rank];
}

/** The level of the paper that all patches of a group have around their boxes; white if there is no tint to remove. */
export function tintOf(patches: GreyImage[]): number {
  let tint = patches.length < FEWEST_BOXES ? WHITE : 0;
  for (const patch of patches) if (tint <= LIGHTEST_TINT) tint = Math.max(tint, paperAround(patch));
  return tint > LIGHTEST_TINT || tint < DARKEST_TINT ? WHITE : tint;
}

/** Works in place. */
export function removeTint({ data }: GreyImage, tint: number): void {
  if (tint === WHITE) return;
  const gain = Math.round((256 * WHITE) / tint);
  for (let at = 0; at < PATCH_AREA; at++) data[at] = Math.min(WHITE, (gain * data[at]) >> 8);
}
