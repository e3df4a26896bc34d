function sumOf(lanes: v128): f64 {
  const halves = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return <f64>(i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1));
}

/** The products of sixteen pairs of signed bytes, added up in four lanes. */
function products(a: v128, b: v128): v128 {
  return i32x4.add(
    i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_s(a), i16x8.extend_low_i8x16_s(b)),
    i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_s(a), i16x8.extend_high_i8x16_s(b)),
  );
}

/**
 * Three doubles over `width` × `height` pixels, each less 128: the sum of `expected` times `seen`, and the sums of their
 * squares. A pixel that is 0 in `expected` is left out. `seen` runs backwards if `signX` or `signY` is −1.
 */
export function sumProducts(
  expected: usize,
  seen: usize,
  stride: i32,
  width: i32,
  height: i32,
  signX: i32,
  signY: i32,
  out: usize,
): void {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const middle = i8x16.splat(-128);
  memory.fill(out, 0, 24);
  for (let y = 0; y < height; y++, expected += stride, seen += signY * stride) {
    let both = i32x4.splat(0);
    let own = both;
    let other = both;
    for (let x = 0; x < width; x += 16) {
      const wanted = v128.load(expected + x);
      let found = v128.load(signX > 0 ? seen + x : seen - x - 15);
      if (signX < 0)
        found = i8x16.shuffle(found, found, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
      const used = v128.and(
        i8x16.ne(wanted, i8x16.splat(0)),
        i8x16.lt_s(lanes, i8x16.splat(<i8>min(16, width - x))),
      );
      const a = v128.and(used, v128.xor(wanted, middle));
      const b = v128.and(used, v128.xor(found, middle));
      both = i32x4.add(both, products(a, b));
      own = i32x4.add(own, products(a, a));
      other = i32x4.add(other, products(b, b));
    }
    store<f64>(out, load<f64>(out) + sumOf(both));
    store<f64>(out, load<f64>(out, 8) + sumOf(own), 8);
    store<f64>(out, load<f64>(out, 16) + sumOf(other), 16);
  }
}
