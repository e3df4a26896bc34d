/** Sixteen bytes times a gain in 256ths, held to 255. */
function amplified(bytes: v128, gain: v128): v128 {
  const low = i16x8.q15mulr_sat_s(i16x8.shl(i16x8.extend_low_i8x16_u(bytes), 7), gain);
  const high = i16x8.q15mulr_sat_s(i16x8.shl(i16x8.extend_high_i8x16_u(bytes), 7), gain);
  return i8x16.narrow_i16x8_u(low, high);
}

/**
 * For `count` pixels of red, green and blue, each times its gain in 256ths: writes the least of the three to `darkest`,
 * and how far the greatest lies above it to `chroma`. Returns how many pixels have more chroma than `vivid`.
 */
export function splitColour(
  pixels: usize,
  count: i32,
  redGain: i32,
  greenGain: i32,
  blueGain: i32,
  vivid: i32,
  darkest: usize,
  chroma: usize,
): i32 {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  let vividCount = 0;
  for (let i = 0; i < count; i += 16, pixels += 48) {
    const a = v128.load(pixels);
    const b = v128.load(pixels, 16);
    const c = v128.load(pixels, 32);
    let red = i8x16.shuffle(a, b, 0, 3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 0, 0, 0, 0, 0);
    let green = i8x16.shuffle(a, b, 1, 4, 7, 10, 13, 16, 19, 22, 25, 28, 31, 0, 0, 0, 0, 0);
    let blue = i8x16.shuffle(a, b, 2, 5, 8, 11, 14, 17, 20, 23, 26, 29, 0, 0, 0, 0, 0, 0);
    red = i8x16.shuffle(red, c, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 17, 20, 23, 26, 29);
    green = i8x16.shuffle(green, c, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 18, 21, 24, 27, 30);
    blue = i8x16.shuffle(blue, c, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 19, 22, 25, 28, 31);
    red = amplified(red, i16x8.splat(<i16>redGain));
    green = amplified(green, i16x8.splat(<i16>greenGain));
    blue = amplified(blue, i16x8.splat(<i16>blueGain));
    const least = i8x16.min_u(red, i8x16.min_u(green, blue));
    const spread = i8x16.sub(i8x16.max_u(red, i8x16.max_u(green, blue)), least);
    v128.store(darkest + i, least);
    v128.store(chroma + i, spread);
    const real = i8x16.lt_s(lanes, i8x16.splat(<i8>min(16, count - i)));
    vividCount += popcnt(i8x16.bitmask(v128.and(real, i8x16.gt_u(spread, i8x16.splat(<i8>vivid)))));
  }
  return vividCount;
}

/** Adds `share` 256ths of `chroma` to `levels`, in place. */
export function addChroma(levels: usize, chroma: usize, count: i32, share: i32): void {
  const gain = i16x8.splat(<i16>share);
  for (let i = 0; i < count; i += 16)
    v128.store(levels + i, i8x16.add_sat_u(v128.load(levels + i), amplified(v128.load(chroma + i), gain)));
}
