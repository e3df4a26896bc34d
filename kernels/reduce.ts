import { storeRounded } from './lanes';

/** The sums of `factor` rows, as one 16-bit number a column. */
function sumRows(top: usize, stride: i32, factor: i32, columns: i32, sums: usize): void {
  for (let x = 0; x < columns; x += 16) {
    let left = i16x8.splat(0);
    let right = left;
    for (let at = top + x, end = at + factor * stride; at < end; at += stride) {
      const pixels = v128.load(at);
      left = i16x8.add(left, i16x8.extend_low_i8x16_u(pixels));
      right = i16x8.add(right, i16x8.extend_high_i8x16_u(pixels));
    }
    v128.store(sums + 2 * x, left);
    v128.store(sums + 2 * x, right, 16);
  }
}

/** The sum of `count` 16-bit numbers in a row, at each of four places `count` apart. */
function sumRuns(at: usize, count: i32): v128 {
  const step = 2 * count;
  let total = i32x4.splat(0);
  for (let from = at, end = at + step; from < end; from += 4) {
    let pairs = v128.load32_zero(from);
    pairs = v128.load32_lane(from + step, pairs, 1);
    pairs = v128.load32_lane(from + 2 * step, pairs, 2);
    pairs = v128.load32_lane(from + 3 * step, pairs, 3);
    if (from + 2 === end) pairs = v128.and(pairs, i32x4.splat(0xffff));
    total = i32x4.add(total, i32x4.extadd_pairwise_i16x8_u(pairs));
  }
  return total;
}

/** `factor` is at most 256. `sums` holds a 16-bit number for each source column, and for 4 × `factor` more. */
export function reduce(
  source: usize,
  stride: i32,
  factor: i32,
  out: usize,
  width: i32,
  height: i32,
  sums: usize,
): void {
  const share = f32x4.splat(<f32>1 / <f32>(factor * factor));
  for (let y = 0; y < height; y++) {
    sumRows(source + y * factor * stride, stride, factor, width * factor, sums);
    for (let x = 0; x < width; x += 4) {
      const totals = f32x4.convert_i32x4_s(sumRuns(sums + 2 * x * factor, factor));
      storeRounded(out + y * width + x, f32x4.mul(totals, share));
    }
  }
}
