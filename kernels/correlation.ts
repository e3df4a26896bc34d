import { addProduct, loadBytesAsFloats } from './lanes';

/**
 * The correlation coefficient at each of `width` × `height` places. The template is `count` pixels: their
 * offsets in the image, and their values with mean 0 and length 1. `noise` is added to each window's variance.
 */
export function correlate(
  image: usize,
  stride: i32,
  offsets: usize,
  values: usize,
  count: i32,
  noise: f32,
  out: usize,
  width: i32,
  height: i32,
): void {
  const pixels = f32x4.splat(<f32>count);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += 4) {
      const corner = image + y * stride + x;
      let total = f32x4.splat(0);
      let squares = total;
      let product = total;
      for (let i = 0; i < 4 * count; i += 4) {
        const value = loadBytesAsFloats(corner + load<i32>(offsets + i));
        total = f32x4.add(total, value);
        squares = addProduct(squares, value, value);
        product = addProduct(product, value, v128.load32_splat(values + i));
      }
      const spread = f32x4.sub(squares, f32x4.div(f32x4.mul(total, total), pixels));
      const length = f32x4.sqrt(addProduct(spread, f32x4.splat(noise), pixels));
      v128.store(out + 4 * (y * width + x), f32x4.div(product, length));
    }
  }
}

/** For each lag, the sum of the signal times itself that much later. */
export function autocorrelate(signal: usize, length: i32, out: usize): void {
  v128.store(signal + 4 * length, f32x4.splat(0));
  for (let lag = 0; lag < length; lag += 4) {
    let total = f32x4.splat(0);
    for (let at = signal, end = signal + 4 * (length - lag); at < end; at += 4) {
      total = addProduct(total, v128.load32_splat(at), v128.load(at + 4 * lag));
    }
    v128.store(out + 4 * lag, total);
  }
}
