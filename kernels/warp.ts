import { addProduct, storeAsBytes } from './lanes';

/** For each of four addresses the byte there and the next, as eight 16-bit lanes. */
function loadPairs(addresses: v128, offset: i32): v128 {
  let pairs = i16x8.splat(load<i16>(i32x4.extract_lane(addresses, 0) + offset));
  pairs = v128.load16_lane(i32x4.extract_lane(addresses, 1) + offset, pairs, 1);
  pairs = v128.load16_lane(i32x4.extract_lane(addresses, 2) + offset, pairs, 2);
  pairs = v128.load16_lane(i32x4.extract_lane(addresses, 3) + offset, pairs, 3);
  return i16x8.extend_low_i8x16_u(pairs);
}

/** Places in 256ths of a pixel from the first pixel's centre, held to the image. */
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
  const fraction = i32x4.splat(255);
  for (let row = 0; row < height; row++) {
    const centreY = <f32>row + 0.5;
    let columns = f32x4(0.5, 1.5, 2.5, 3.5);
    for (let column = 0; column < width; column += 4, columns = f32x4.add(columns, f32x4.splat(4))) {
      const inverse = f32x4.div(f32x4.splat(1), transformed(mapping + 24, columns, centreY));
      const x = f32x4.mul(transformed(mapping, columns, centreY), inverse);
      const y = f32x4.mul(transformed(mapping + 12, columns, centreY), inverse);
      const fixedX = fixedPoint(x, sourceWidth);
      const fixedY = fixedPoint(y, sourceHeight);
      const rows = i32x4.mul(i32x4.shr_u(fixedY, 8), i32x4.splat(sourceWidth));
      const addresses = i32x4.add(i32x4.add(rows, i32x4.shr_u(fixedX, 8)), i32x4.splat(<i32>source));
      const partX = v128.and(fixedX, fraction);
      const weights = v128.or(i32x4.shl(partX, 16), i32x4.sub(i32x4.splat(256), partX));
      const upper = i32x4.dot_i16x8_s(loadPairs(addresses, 0), weights);
      const lower = i32x4.dot_i16x8_s(loadPairs(addresses, sourceWidth), weights);
      const down = i32x4.shr_s(i32x4.mul(i32x4.sub(lower, upper), v128.and(fixedY, fraction)), 8);
      const scaled = i32x4.mul(i32x4.add(upper, down), i32x4.splat(gain));
      const value = i32x4.shr_u(i32x4.add(scaled, i32x4.splat(1 << 15)), 16);
      const inside = v128.and(isWithin(x, sourceWidth), isWithin(y, sourceHeight));
      storeAsBytes(out + row * width + column, v128.bitselect(value, i32x4.splat(outside), inside));
    }
  }
}
