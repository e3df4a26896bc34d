import { storeRounded, storeShortsAsBytes } from './lanes.as';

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

/** Two rows to one of half the length. As in `storeRounded`, a half goes to the even level. */
function halveRows(top: usize, stride: i32, out: usize, width: i32): void {
  const one = i16x8.splat(1);
  for (let x = 0; x < width; x += 8, top += 16) {
    const total = i16x8.add(
      i16x8.extadd_pairwise_i8x16_u(v128.load(top)),
      i16x8.extadd_pairwise_i8x16_u(v128.load(top + stride)),
    );
    const isOdd = v128.and(i16x8.shr_u(total, 2), one);
    storeShortsAsBytes(out + x, i16x8.shr_u(i16x8.add(i16x8.add(total, one), isOdd), 2));
  }
}

/** Spreads twelve bytes over four lanes of 32 bits, three to each. */
const THIRDS = memory.data<i8>([0, 1, 2, -1, 3, 4, 5, -1, 6, 7, 8, -1, 9, 10, 11, -1]);
/** A ninth, in 32768ths. */
const NINTH: i16 = 3641;

/** The sums of four squares of three by three pixels, side by side. */
function sumSquaresOfThree(at: usize, stride: i32, picks: v128): v128 {
  const upper = i16x8.extadd_pairwise_i8x16_u(i8x16.swizzle(v128.load(at), picks));
  const middle = i16x8.extadd_pairwise_i8x16_u(i8x16.swizzle(v128.load(at + stride), picks));
  const lower = i16x8.extadd_pairwise_i8x16_u(i8x16.swizzle(v128.load(at + 2 * stride), picks));
  return i32x4.extadd_pairwise_i16x8_s(i16x8.add(i16x8.add(upper, middle), lower));
}

/** Three rows to one of a third of the length. */
function thirdRows(top: usize, stride: i32, out: usize, width: i32): void {
  const picks = v128.load(THIRDS);
  const ninth = i16x8.splat(NINTH);
  for (let x = 0; x < width; x += 8, top += 24) {
    const total = i16x8.narrow_i32x4_s(
      sumSquaresOfThree(top, stride, picks),
      sumSquaresOfThree(top + 12, stride, picks),
    );
    storeShortsAsBytes(out + x, i16x8.q15mulr_sat_s(total, ninth));
  }
}

function reduceRows(top: usize, stride: i32, factor: i32, out: usize, width: i32, sums: usize): void {
  const share = f32x4.splat(<f32>1 / <f32>(factor * factor));
  sumRows(top, stride, factor, width * factor, sums);
  for (let x = 0; x < width; x += 4) {
    const totals = f32x4.convert_i32x4_s(sumRuns(sums + 2 * x * factor, factor));
    storeRounded(out + x, f32x4.mul(totals, share));
  }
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
  for (let y = 0; y < height; y++, source += factor * stride, out += width) {
    // Nearly every page is reduced by these two, which need no floats.
    if (factor === 2) halveRows(source, stride, out, width);
    else if (factor === 3) thirdRows(source, stride, out, width);
    else reduceRows(source, stride, factor, out, width, sums);
  }
}
