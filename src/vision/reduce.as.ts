import { storeRounded } from './lanes.as';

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

/** Four 16-bit numbers from each of two places, where `wanted`, added in pairs. */
function sumPairs(first: usize, second: usize, wanted: v128): v128 {
  return i32x4.extadd_pairwise_i16x8_u(
    v128.and(wanted, v128.load64_lane(second, v128.load64_zero(first), 1)),
  );
}

/** The sum of `count` 16-bit numbers in a row, at each of four places `count` apart. */
function sumRuns(at: usize, count: i32): v128 {
  const step = 2 * count;
  let left = i32x4.splat(0);
  let right = left;
  for (let done = 0, from = at; done < count; done += 4, from += 8) {
    const own = i16x8.lt_s(i16x8(0, 1, 2, 3, 0, 1, 2, 3), i16x8.splat(<i16>(count - done)));
    left = i32x4.add(left, sumPairs(from, from + step, own));
    right = i32x4.add(right, sumPairs(from + 2 * step, from + 3 * step, own));
  }
  return i32x4.add(i32x4.shuffle(left, right, 0, 2, 4, 6), i32x4.shuffle(left, right, 1, 3, 5, 7));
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
