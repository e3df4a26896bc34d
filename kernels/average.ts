import { addProduct, loadBytesAsFloats, storeAsBytes } from './lanes';

/** The mean of `count` images of `length` bytes each, which lie one after another. */
export function average(images: usize, length: i32, count: i32, out: usize): void {
  const share = f32x4.splat(<f32>1 / <f32>count);
  for (let i = 0; i < length; i += 4) {
    let total = f32x4.splat(0);
    for (let at = images + i, end = at + count * length; at < end; at += length) {
      total = f32x4.add(total, loadBytesAsFloats(at));
    }
    storeAsBytes(out + i, i32x4.trunc_sat_f32x4_s(addProduct(f32x4.splat(0.5), total, share)));
  }
}
