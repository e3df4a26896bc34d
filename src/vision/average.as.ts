import { addProduct, loadBytesAsFloats, storeRounded, sumOfLanes } from './lanes.as';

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

/** For each of `count` images of `length` bytes, which lie one after another, the sum of its pixels times `weights`. */
export function weightedSums(images: usize, length: i32, count: i32, weights: usize, out: usize): void {
  memory.fill(weights + 4 * length, 0, 32);
  for (let image = 0; image < count; image++) {
    // Two totals, so that each addition need not wait for the last.
    let left = f32x4.splat(0);
    let right = left;
    for (let i = 0, at = images + image * length; i < length; i += 8, at += 8) {
      const pixels = v128.load8x8_u(at);
      left = addProduct(
        left,
        f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(pixels)),
        v128.load(weights + 4 * i),
      );
      right = addProduct(
        right,
        f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_u(pixels)),
        v128.load(weights + 4 * i, 16),
      );
    }
    store<f32>(out + 4 * image, sumOfLanes(f32x4.add(left, right)));
  }
}
