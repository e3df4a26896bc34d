/** Bilinear sampling along one row of a warped image. Values are multiplied by `gain` 256ths. */
import { addProduct, rowTimes, storeAsBytes, storeShortsAsBytes } from './lanes.as';

/** Places and steps are whole numbers of this many to a pixel. */
export const ONE: i32 = 1 << 16;

/** For each of four addresses the byte there and the next, as eight 16-bit lanes. */
function loadPairs(addresses: v128, offset: i32): v128 {
  let pairs = v128.load32_zero(i32x4.extract_lane(addresses, 0) + offset);
  pairs = v128.load16_lane(i32x4.extract_lane(addresses, 1) + offset, pairs, 1);
  pairs = v128.load16_lane(i32x4.extract_lane(addresses, 2) + offset, pairs, 2);
  pairs = v128.load16_lane(i32x4.extract_lane(addresses, 3) + offset, pairs, 3);
  return i16x8.extend_low_i8x16_u(pairs);
}

/** Four samples. Places are in 256ths of a pixel from the first pixel's centre. */
function sample(source: usize, stride: i32, x: v128, y: v128, gain: i32): v128 {
  const fraction = i32x4.splat(255);
  const addresses = i32x4.add(i32x4.mul(i32x4.shr_u(y, 8), i32x4.splat(stride)), i32x4.shr_u(x, 8));
  const partX = v128.and(x, fraction);
  const weights = v128.or(i32x4.shl(partX, 16), i32x4.sub(i32x4.splat(256), partX));
  const upper = i32x4.dot_i16x8_s(loadPairs(addresses, <i32>source), weights);
  const lower = i32x4.dot_i16x8_s(loadPairs(addresses, <i32>source + stride), weights);
  const down = i32x4.shr_s(i32x4.mul(i32x4.sub(lower, upper), v128.and(y, fraction)), 8);
  return i32x4.shr_u(
    i32x4.add(i32x4.mul(i32x4.add(upper, down), i32x4.splat(gain)), i32x4.splat(1 << 15)),
    16,
  );
}

function fixedPoint(places: v128, size: i32): v128 {
  const scaled = i32x4.trunc_sat_f32x4_s(addProduct(f32x4.splat(-127.5), places, f32x4.splat(256)));
  return i32x4.min_s(i32x4.max_s(scaled, i32x4.splat(0)), i32x4.splat(256 * (size - 1)));
}

function isWithin(places: v128, size: i32): v128 {
  return v128.and(f32x4.ge(places, f32x4.splat(0)), f32x4.lt(places, f32x4.splat(<f32>size)));
}

/** Any row: each place is projected, and tested against the source's edges. */
export function sampleProjected(
  source: usize,
  stride: i32,
  rows: i32,
  mapping: usize,
  left: i32,
  row: i32,
  out: usize,
  width: i32,
  outside: i32,
  gain: i32,
): void {
  const y = f32x4.splat(<f32>row + 0.5);
  let x = f32x4.add(f32x4.splat(<f32>left), f32x4(0.5, 1.5, 2.5, 3.5));
  for (let column = 0; column < width; column += 4, x = f32x4.add(x, f32x4.splat(4))) {
    const inverse = f32x4.div(f32x4.splat(1), rowTimes(mapping + 24, x, y));
    const u = f32x4.mul(rowTimes(mapping, x, y), inverse);
    const v = f32x4.mul(rowTimes(mapping + 12, x, y), inverse);
    const value = sample(source, stride, fixedPoint(u, stride), fixedPoint(v, rows), gain);
    const inside = v128.and(isWithin(u, stride), isWithin(v, rows));
    storeAsBytes(out + column, v128.bitselect(value, i32x4.splat(outside), inside));
  }
}

/** Equal steps in any direction, well inside the source. */
export function sampleStraight(
  source: usize,
  stride: i32,
  fromX: i32,
  fromY: i32,
  stepX: i32,
  stepY: i32,
  out: usize,
  width: i32,
  gain: i32,
): void {
  let x = i32x4.add(i32x4.splat(fromX), i32x4.mul(i32x4.splat(stepX), i32x4(0, 1, 2, 3)));
  let y = i32x4.add(i32x4.splat(fromY), i32x4.mul(i32x4.splat(stepY), i32x4(0, 1, 2, 3)));
  for (let column = 0; column < width; column += 4) {
    storeAsBytes(out + column, sample(source, stride, i32x4.shr_u(x, 8), i32x4.shr_u(y, 8), gain));
    x = i32x4.add(x, i32x4.splat(4 * stepX));
    y = i32x4.add(y, i32x4.splat(4 * stepY));
  }
}

/** Whether eight samples lie within three rows of sixteen pixels, as on a page that is scanned about upright. */
export function isLevel(stepX: i32, stepY: i32): bool {
  return abs(stepX) < 2 * ONE && 7 * abs(stepY) < ONE;
}

/** Eight places `step` apart, counted from the lowest, less their last `bits`. */
function spreadOf(step: i32, bits: i32): v128 {
  const first = i32x4.add(i32x4.mul(i32x4.splat(step), i32x4(0, 1, 2, 3)), i32x4.splat(max(0, -7 * step)));
  return i16x8.narrow_i32x4_u(
    i32x4.shr_u(first, bits),
    i32x4.shr_u(i32x4.add(first, i32x4.splat(4 * step)), bits),
  );
}

/** Between the two bytes of each lane, at `parts` 128ths, and times 128. */
function between(pairs: v128, parts: v128): v128 {
  const left = v128.and(pairs, i16x8.splat(255));
  return i16x8.add(i16x8.shl(left, 7), i16x8.mul(i16x8.sub(i16x8.shr_u(pairs, 8), left), parts));
}

/** Eight samples, times 128, from three rows of sixteen pixels. `across` is in 4096ths of a pixel, and `down` in 16384ths. */
function blend(corner: usize, stride: i32, across: v128, down: v128): v128 {
  const picks = i16x8.add(i16x8.mul(i16x8.shr_u(across, 12), i16x8.splat(0x101)), i16x8.splat(0x100));
  const parts = i16x8.shr_u(i16x8.shl(across, 4), 9);
  const above = i8x16.swizzle(v128.load(corner), picks);
  const below = i8x16.swizzle(v128.load(corner + 2 * stride), picks);
  const middle = between(i8x16.swizzle(v128.load(corner + stride), picks), parts);
  const other = between(v128.bitselect(above, below, i16x8.shr_s(down, 15)), parts);
  const away = i16x8.abs(down);
  return i16x8.add(middle, i16x8.q15mulr_sat_s(i16x8.sub(other, middle), i16x8.add_sat_s(away, away)));
}

/** `rows` rows of equal steps for which `isLevel` holds. Three loads serve eight samples, where `sampleStraight` needs sixteen. */
export function sampleLevel(
  source: usize,
  stride: i32,
  fromX: i32,
  fromY: i32,
  stepX: i32,
  stepY: i32,
  downX: i32,
  downY: i32,
  out: usize,
  outStride: i32,
  columns: i32,
  rows: i32,
  gain: i32,
): void {
  const spreadX = spreadOf(stepX, 4);
  // Counted from the middle one of the three rows.
  const spreadY = i16x8.sub(spreadOf(stepY, 2), i16x8.splat(0x4000));
  const gains = i16x8.splat(<i16>min(gain, 0x7fff));
  // From the right, since the last column of eight overruns into the start of the next row.
  for (let column = (columns - 1) & -8; column >= 0; column -= 8) {
    let x = fromX + column * stepX + min(0, 7 * stepX);
    let y = fromY + column * stepY + min(0, 7 * stepY);
    // The fractions of a pixel are the lowest 16 bits, so they wrap around by themselves.
    let partX = i16x8.splat(<i16>x);
    let partY = i16x8.splat(<i16>y);
    for (let to = out + column, end = to + rows * outStride; to < end; to += outStride) {
      const across = i16x8.add(spreadX, i16x8.shr_u(partX, 4));
      const down = i16x8.add(spreadY, i16x8.shr_u(partY, 2));
      const values = blend(source + (y >> 16) * stride + (x >> 16), stride, across, down);
      storeShortsAsBytes(to, i16x8.q15mulr_sat_s(values, gains));
      x += downX;
      y += downY;
      partX = i16x8.add(partX, i16x8.splat(<i16>downX));
      partY = i16x8.add(partY, i16x8.splat(<i16>downY));
    }
  }
}
