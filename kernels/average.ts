import { addProduct, loadBytesAsFloats, storeRounded } from './lanes';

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
  v128.store(weights + 4 * length, f32x4.splat(0));
  for (let image = 0; image < count; image++) {
    let total = f32x4.splat(0);
    for (let i = 0; i < length; i += 4) {
      total = addProduct(total, loadBytesAsFloats(images + image * length + i), v128.load(weights + 4 * i));
    }
    total = f32x4.add(total, f32x4.shuffle(total, total, 2, 3, 0, 1));
    store<f32>(out + 4 * image, f32x4.extract_lane(total, 0) + f32x4.extract_lane(total, 1));
  }
}
