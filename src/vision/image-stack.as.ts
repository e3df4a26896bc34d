import { loadBytesAsFloats, storeRounded, sumOfLanes } from './lanes.as';

/** The mean of `count` images of `length` bytes each, which lie one after another. */
export function average(images: usize, length: i32, count: i32, out: usize): void {
  const share = f32x4.splat(<f32>1 / <f32>count);
  for (let i = 0; i < length; i += 4) {
    let total = f32x4.splat(0);
    for (let at = images + i, end = at + count * length; at < end; at += length) {
      total = f32x4.add(total, loadBytesAsFloats(at));
    }
    storeRounded(out + i, f32x4.mul(total, share));
  }
}

/**
 * For each of `count` images of `length` bytes, which lie one after another, the mean of its pixels where `mask` is 1,
 * as a float. `scratch` holds 20 bytes for every 16 of the mask, and 20 more.
 */
export function maskedMeans(
  images: usize,
  length: i32,
  count: i32,
  mask: usize,
  out: usize,
  scratch: usize,
): void {
  // Only the stretches of sixteen pixels that the mask touches are listed, each as its bytes and its place.
  v128.store(mask + length, i8x16.splat(0));
  let end = scratch;
  let pixels = 0;
  for (let i = 0; i < length; i += 16) {
    const wanted = i8x16.ne(v128.load(mask + i), i8x16.splat(0));
    pixels += popcnt(i8x16.bitmask(wanted));
    v128.store(end, wanted);
    store<i32>(end, i, 16);
    if (v128.any_true(wanted)) end += 20;
  }
  for (let image = 0; image < count; image++) {
    let totals = i32x4.splat(0);
    for (let stretch = scratch; stretch < end; stretch += 20) {
      const levels = v128.and(
        v128.load(stretch),
        v128.load(images + image * length + load<i32>(stretch, 16)),
      );
      totals = i32x4.add(totals, i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_u(levels)));
    }
    store<f32>(out + 4 * image, sumOfLanes(f32x4.convert_i32x4_s(totals)) / <f32>pixels);
  }
}

/** Sixteen pixels of each image. Side by side they stay in the cache, as they would not an image apart. */
const COLUMN = memory.data(16 * 255, 16);

/**
 * For each pixel, the highest level that at least `rank` of `count` images reach, and the same for `otherRank`. The images
 * are `length` bytes each, and lie one after another. `count` is at most 255. Levels are found bit by bit.
 */
export function levelsReached(
  images: usize,
  length: i32,
  count: i32,
  rank: i32,
  otherRank: i32,
  out: usize,
  otherOut: usize,
): void {
  for (let i = 0; i < length; i += 16) {
    for (let image = 0; image < count; image++)
      v128.store(COLUMN + 16 * image, v128.load(images + image * length + i));
    let level = i8x16.splat(0);
    let other = level;
    for (let bit = 128; bit > 0; bit >>= 1) {
      const tried = v128.or(level, i8x16.splat(<i8>bit));
      const otherTried = v128.or(other, i8x16.splat(<i8>bit));
      let reached = i8x16.splat(0);
      let otherReached = reached;
      for (let at = COLUMN, end = at + 16 * count; at < end; at += 16) {
        const pixels = v128.load(at);
        reached = i8x16.sub(reached, i8x16.ge_u(pixels, tried));
        otherReached = i8x16.sub(otherReached, i8x16.ge_u(pixels, otherTried));
      }
      level = v128.bitselect(tried, level, i8x16.ge_u(reached, i8x16.splat(<i8>rank)));
      other = v128.bitselect(otherTried, other, i8x16.ge_u(otherReached, i8x16.splat(<i8>otherRank)));
    }
    v128.store(out + i, level);
    v128.store(otherOut + i, other);
  }
}
