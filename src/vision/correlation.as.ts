import { addProduct } from './lanes.as';

function coefficients(product: v128, total: v128, squares: v128, count: i32, noise: f32): v128 {
  const pixels = f32x4.splat(<f32>count);
  const sums = f32x4.convert_i32x4_s(total);
  const spread = f32x4.sub(f32x4.convert_i32x4_s(squares), f32x4.div(f32x4.mul(sums, sums), pixels));
  const length = f32x4.sqrt(addProduct(spread, f32x4.splat(noise), pixels));
  return f32x4.div(f32x4.convert_i32x4_s(product), f32x4.mul(length, f32x4.splat(UNIT)));
}

/** Template values are 16-bit numbers of this many to 1. Their length is 1, so the sums fit in 32 bits. */
const UNIT: f32 = 16384;

/** Writes the template as the inner loop wants it: offsets into the image, and 16-bit values. */
function prepare(template: usize, count: i32, stride: i32, offsets: usize, values: usize): void {
  let owed: f32 = 0;
  for (let i = 0, at = template; i < count; i++, at += 12) {
    store<i32>(offsets + 4 * i, <i32>load<f32>(at, 4) * stride + <i32>load<f32>(at));
    // Each rounding error is carried on to the next value, so that they still add up to 0.
    owed += UNIT * load<f32>(at, 8);
    store<i16>(values + 2 * i, <i16>nearest(owed));
    owed -= nearest(owed);
  }
}

/**
 * The correlation coefficient at each of `width` × `height` places. The template is `count` pixels, each three floats:
 * x, y and a value. The values have mean 0 and length 1. `noise` is added to each window's variance. `scratch` holds 6
 * bytes for each pixel.
 */
export function correlate(
  image: usize,
  stride: i32,
  template: usize,
  count: i32,
  noise: f32,
  out: usize,
  width: i32,
  height: i32,
  scratch: usize,
): void {
  const offsets = scratch;
  const values = scratch + 4 * count;
  prepare(template, count, stride, offsets, values);
  const zero = i32x4.splat(0);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += 8) {
      const corner = image + y * stride + x;
      let totalLeft = zero, squaresLeft = zero, productLeft = zero; // prettier-ignore
      let totalRight = zero, squaresRight = zero, productRight = zero; // prettier-ignore
      // Two of the template's pixels at a time, side by side in each 32-bit lane.
      for (let i = 0; i < count; i += 2) {
        const first = v128.load8x8_u(corner + load<i32>(offsets + 4 * i));
        const second = i + 1 < count ? v128.load8x8_u(corner + load<i32>(offsets + 4 * i, 4)) : zero;
        const left = i16x8.shuffle(first, second, 0, 8, 1, 9, 2, 10, 3, 11);
        const right = i16x8.shuffle(first, second, 4, 12, 5, 13, 6, 14, 7, 15);
        const weights = v128.load32_splat(values + 2 * i);
        totalLeft = i32x4.add(totalLeft, i32x4.extadd_pairwise_i16x8_s(left));
        totalRight = i32x4.add(totalRight, i32x4.extadd_pairwise_i16x8_s(right));
        squaresLeft = i32x4.add(squaresLeft, i32x4.dot_i16x8_s(left, left));
        squaresRight = i32x4.add(squaresRight, i32x4.dot_i16x8_s(right, right));
        productLeft = i32x4.add(productLeft, i32x4.dot_i16x8_s(left, weights));
        productRight = i32x4.add(productRight, i32x4.dot_i16x8_s(right, weights));
      }
      const at = out + 4 * (y * width + x);
      v128.store(at, coefficients(productLeft, totalLeft, squaresLeft, count, noise));
      v128.store(at, coefficients(productRight, totalRight, squaresRight, count, noise), 16);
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
