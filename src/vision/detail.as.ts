import { loadBytesAsFloats, storeRounded } from './lanes.as';

/** For each pixel, 128 and up to 127 more or less as `fine` is lighter or darker than `coarse`: half of that at a difference of `knee`. */
export function softDifference(fine: usize, coarse: usize, length: i32, knee: f32, out: usize): void {
  for (let i = 0; i < length; i += 4) {
    const difference = f32x4.sub(loadBytesAsFloats(fine + i), loadBytesAsFloats(coarse + i));
    const share = f32x4.div(difference, f32x4.add(f32x4.abs(difference), f32x4.splat(knee)));
    storeRounded(out + i, f32x4.add(f32x4.splat(128), f32x4.mul(share, f32x4.splat(127))));
  }
}
