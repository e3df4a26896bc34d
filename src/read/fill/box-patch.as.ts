// Patches are 32 bytes square.
import { storeShortsAsBytes } from '../../vision/lanes.as';

const SIDE = 32;

/** Eight pixels blended with their neighbours in the row, times 64. The swizzles pick those and the pixels themselves. */
function alongRow(at: usize, before: v128, here: v128, after: v128, weight: v128): v128 {
  const bytes = v128.load(at);
  const centre = i16x8.shl(i8x16.swizzle(bytes, here), 6);
  const sides = i16x8.shl(i16x8.add(i8x16.swizzle(bytes, before), i8x16.swizzle(bytes, after)), 6);
  return blended(centre, sides, weight);
}

function blended(centre: v128, sides: v128, weight: v128): v128 {
  return i16x8.add(centre, i16x8.q15mulr_sat_s(i16x8.sub(sides, i16x8.add(centre, centre)), weight));
}

/** The swizzle that widens eight bytes, from `first` on, to 16 bits. Pixels beyond the row repeat its end. */
function picksFrom(first: i32, loadedAt: i32): v128 {
  const columns = i16x8.add(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(<i16>first));
  const inside = i16x8.min_s(i16x8.max_s(columns, i16x8.splat(0)), i16x8.splat(<i16>(SIDE - 1)));
  return v128.or(i16x8.sub(inside, i16x8.splat(<i16>loadedAt)), i16x8.splat(<i16>0xff00));
}

/** Blends each pixel of `count` patches with its neighbours, across and then down. Each of them gives `share`. */
export function smoothPatches(patches: usize, count: i32, share: f32, out: usize): void {
  const weight = i16x8.splat(<i16>(share * 32768));
  for (let patch = 0; patch < count * SIDE * SIDE; patch += SIDE * SIDE) {
    for (let x = 0; x < SIDE; x += 8) {
      const from = max(0, x - 1);
      const before = picksFrom(x - 1, from);
      const here = picksFrom(x, from);
      const after = picksFrom(x + 1, from);
      let row = alongRow(patches + patch + from, before, here, after, weight);
      let above = row;
      for (let y = 0; y < SIDE; y++) {
        const next = patches + patch + SIDE * min(SIDE - 1, y + 1) + from;
        const below = alongRow(next, before, here, after, weight);
        const smooth = blended(row, i16x8.add(above, below), weight);
        storeShortsAsBytes(out + patch + SIDE * y + x, i16x8.shr_s(i16x8.add(smooth, i16x8.splat(32)), 6));
        above = row;
        row = below;
      }
    }
  }
}
