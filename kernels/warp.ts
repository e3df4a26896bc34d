import { addProduct, storeAsBytes } from './lanes';

/** A row whose depth changes by less than this share is sampled in equal steps, off by a 1000th of its length at most. */
const FLAT_DEPTH: f32 = 0.004;

/** For each of four addresses the byte there and the next, as eight 16-bit lanes. */
function loadPairs(addresses: v128, offset: i32): v128 {
  let pairs = v128.load32_zero(i32x4.extract_lane(addresses, 0) + offset);
  pairs = v128.load16_lane(i32x4.extract_lane(addresses, 1) + offset, pairs, 1);
  pairs = v128.load16_lane(i32x4.extract_lane(addresses, 2) + offset, pairs, 2);
  pairs = v128.load16_lane(i32x4.extract_lane(addresses, 3) + offset, pairs, 3);
  return i16x8.extend_low_i8x16_u(pairs);
}

/** Four bilinear samples times `gain`. Places are in 256ths of a pixel from the first pixel's centre. */
function sample(source: usize, stride: i32, x: v128, y: v128, gain: v128): v128 {
  const fraction = i32x4.splat(255);
  const addresses = i32x4.add(i32x4.mul(i32x4.shr_u(y, 8), i32x4.splat(stride)), i32x4.shr_u(x, 8));
  const partX = v128.and(x, fraction);
  const weights = v128.or(i32x4.shl(partX, 16), i32x4.sub(i32x4.splat(256), partX));
  const upper = i32x4.dot_i16x8_s(loadPairs(addresses, <i32>source), weights);
  const lower = i32x4.dot_i16x8_s(loadPairs(addresses, <i32>source + stride), weights);
  const down = i32x4.shr_s(i32x4.mul(i32x4.sub(lower, upper), v128.and(y, fraction)), 8);
  return i32x4.shr_u(i32x4.add(i32x4.mul(i32x4.add(upper, down), gain), i32x4.splat(1 << 15)), 16);
}

function fixedPoint(places: v128, size: i32): v128 {
  const scaled = i32x4.trunc_sat_f32x4_s(addProduct(f32x4.splat(-127.5), places, f32x4.splat(256)));
  return i32x4.min_s(i32x4.max_s(scaled, i32x4.splat(0)), i32x4.splat(256 * (size - 1)));
}

function isWithin(places: v128, size: i32): v128 {
  return v128.and(f32x4.ge(places, f32x4.splat(0)), f32x4.lt(places, f32x4.splat(<f32>size)));
}

/** One row of the mapping applied to four points of one line. */
function transformed(row: usize, columns: v128, y: f32): v128 {
  const start = f32x4.splat(load<f32>(row, 4) * y + load<f32>(row, 8));
  return addProduct(start, v128.load32_splat(row), columns);
}

/** Any row: each place is projected, and tested against the source's edges. */
function warpRow(
  source: usize,
  stride: i32,
  rows: i32,
  mapping: usize,
  y: f32,
  out: usize,
  width: i32,
  outside: i32,
  gain: v128,
): void {
  let columns = f32x4(0.5, 1.5, 2.5, 3.5);
  for (let column = 0; column < width; column += 4, columns = f32x4.add(columns, f32x4.splat(4))) {
    const inverse = f32x4.div(f32x4.splat(1), transformed(mapping + 24, columns, y));
    const u = f32x4.mul(transformed(mapping, columns, y), inverse);
    const v = f32x4.mul(transformed(mapping + 12, columns, y), inverse);
    const value = sample(source, stride, fixedPoint(u, stride), fixedPoint(v, rows), gain);
    const inside = v128.and(isWithin(u, stride), isWithin(v, rows));
    storeAsBytes(out + column, v128.bitselect(value, i32x4.splat(outside), inside));
  }
}

/** The first four places from `from` in steps of `step`, in 65536ths of a pixel. */
function firstPlaces(from: f32, step: i32): v128 {
  return i32x4.add(
    i32x4.splat(<i32>((from - 0.5) * 65536) + 128),
    i32x4.mul(i32x4.splat(step), i32x4(0, 1, 2, 3)),
  );
}

/** A row without perspective that lies well inside the source. `ends` is x, x, y, y of its first place and of place `span`. */
function warpFlatRow(source: usize, stride: i32, ends: v128, span: i32, out: usize, gain: v128): void {
  const scale = <f32>65536 / <f32>span;
  const stepX = <i32>nearest(scale * (f32x4.extract_lane(ends, 1) - f32x4.extract_lane(ends, 0)));
  const stepY = <i32>nearest(scale * (f32x4.extract_lane(ends, 3) - f32x4.extract_lane(ends, 2)));
  let x = firstPlaces(f32x4.extract_lane(ends, 0), stepX);
  let y = firstPlaces(f32x4.extract_lane(ends, 2), stepY);
  const strideX = i32x4.splat(4 * stepX);
  const strideY = i32x4.splat(4 * stepY);
  for (let column = 0; column < span; column += 4, x = i32x4.add(x, strideX), y = i32x4.add(y, strideY)) {
    storeAsBytes(out + column, sample(source, stride, i32x4.shr_u(x, 8), i32x4.shr_u(y, 8), gain));
  }
}

/**
 * Bilinear sampling through `mapping`, nine floats. Values are multiplied by `gain` 256ths. The source must be
 * followed by one spare row.
 */
export function warp(
  source: usize,
  sourceWidth: i32,
  sourceHeight: i32,
  mapping: usize,
  out: usize,
  width: i32,
  height: i32,
  outside: i32,
  gain: i32,
): void {
  const span = (width + 3) & ~3;
  const columns = f32x4(0.5, <f32>span + 0.5, 0.5, <f32>span + 0.5);
  // Places in 65536ths of a pixel fit in 31 bits only this far.
  const right = <f32>min(sourceWidth - 1, 32000);
  const bottom = <f32>min(sourceHeight - 1, 32000);
  const limits = f32x4(right, right, bottom, bottom);
  for (let row = 0; row < height; row++) {
    const y = <f32>row + 0.5;
    const depths = transformed(mapping + 24, columns, y);
    const ends = f32x4.div(
      f32x4.shuffle(transformed(mapping, columns, y), transformed(mapping + 12, columns, y), 0, 1, 4, 5),
      depths,
    );
    const inside = i32x4.all_true(v128.and(f32x4.ge(ends, f32x4.splat(1)), f32x4.le(ends, limits)));
    if (inside && abs(load<f32>(mapping, 24) * <f32>span) < FLAT_DEPTH * abs(f32x4.extract_lane(depths, 0))) {
      warpFlatRow(source, sourceWidth, ends, span, out + row * width, i32x4.splat(gain));
    } else {
      warpRow(
        source,
        sourceWidth,
        sourceHeight,
        mapping,
        y,
        out + row * width,
        width,
        outside,
        i32x4.splat(gain),
      );
    }
  }
}
