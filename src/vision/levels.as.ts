/** Adds each of `length` bytes to its count, a 32-bit number. */
export function countLevels(bytes: usize, length: i32, counts: usize): void {
  for (let at = bytes, end = bytes + length; at < end; at++) {
    const count = counts + 4 * <usize>load<u8>(at);
    store<i32>(count, load<i32>(count) + 1);
  }
}

/** Adds every `step`-th of `length` 16-bit numbers to its count. */
export function countShorts(shorts: usize, length: i32, step: i32, counts: usize): void {
  for (let at = shorts, end = shorts + 2 * length; at < end; at += 2 * step) {
    const count = counts + 4 * <usize>load<u16>(at);
    store<i32>(count, load<i32>(count) + 1);
  }
}

/** The first of `levels` levels at or below which `wanted` of the counted values lie, and at least one. */
export function levelOfRank(counts: usize, levels: i32, wanted: f64): i32 {
  const rank = max(1, <i32>ceil(wanted));
  let level = 0;
  for (let seen = load<i32>(counts); seen < rank && level < levels - 1; seen += load<i32>(counts + 4 * level))
    level++;
  return level;
}

/** How many of `length` bytes lie more than `depth` below their mean. */
export function countBelowMean(bytes: usize, length: i32, depth: f64): i32 {
  v128.store(bytes + length, i8x16.splat(0));
  let sums = i64x2.splat(0);
  for (let i = 0; i < length; i += 16) {
    const four = i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_u(v128.load(bytes + i)));
    sums = i64x2.add(sums, i64x2.add(i64x2.extend_low_i32x4_u(four), i64x2.extend_high_i32x4_u(four)));
  }
  const total = i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1);
  const level = i8x16.splat(<i8>max(0, <i32>ceil(<f64>total / <f64>length - depth)));
  v128.store(bytes + length, i8x16.splat(-1));
  let count = 0;
  for (let i = 0; i < length; i += 16)
    count += popcnt(i8x16.bitmask(i8x16.lt_u(v128.load(bytes + i), level)));
  return count;
}

/** Replaces each byte by its entry in a table of 256. */
export function mapBytes(bytes: usize, length: i32, table: usize): void {
  for (let at = bytes, end = bytes + length; at < end; at++)
    store<u8>(at, load<u8>(table + <usize>load<u8>(at)));
}

/** Takes from each byte that of `others`, down to 0 at most. */
export function subtractBytes(bytes: usize, others: usize, length: i32): void {
  for (let i = 0; i < length; i += 16)
    v128.store(bytes + i, i8x16.sub_sat_u(v128.load(bytes + i), v128.load(others + i)));
}

/** Writes a table of 256 bytes: `middle` + (`level` − grey) × `gain` for each grey below `end`, and 0 from there on. */
export function fallingRamp(middle: f64, level: f64, gain: f64, end: i32, table: usize): void {
  for (let grey = 0; grey < 256; grey++) {
    const value = nearest(min(255, max(0, middle + (level - grey) * gain)));
    store<u8>(table + grey, grey < end ? <i32>value : 0);
  }
}

/** How many of `width` × `height` bytes, in rows `stride` apart, lie below `level`. It stops at the row that passes `most`. */
export function countBelow(bytes: usize, stride: i32, width: i32, height: i32, level: i32, most: i32): i32 {
  let count = 0;
  for (let y = 0; y < height && count <= most; y++) {
    for (let x = 0; x < width; x += 16) {
      const below = i8x16.bitmask(i8x16.lt_u(v128.load(bytes + y * stride + x), i8x16.splat(<i8>level)));
      count += popcnt(below & ((1 << min(16, width - x)) - 1));
    }
  }
  return count;
}
