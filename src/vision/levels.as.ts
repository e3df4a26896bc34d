/** Adds each of `length` bytes to its count, a 32-bit number. */
export function countLevels(bytes: usize, length: i32, counts: usize): void {
  for (let at = bytes, end = bytes + length; at < end; at++) {
    const count = counts + 4 * <usize>load<u8>(at);
    store<i32>(count, load<i32>(count) + 1);
  }
}

/** The first of 256 levels at or below which `wanted` of the counted bytes lie, and at least one. */
export function levelOfRank(counts: usize, wanted: f64): i32 {
  const rank = max(1, <i32>ceil(wanted));
  let level = 0;
  for (let seen = load<i32>(counts); seen < rank && level < 255; seen += load<i32>(counts + 4 * level))
    level++;
  return level;
}

/** How many of `length` bytes lie more than `depth` below their mean. */
export function countBelowMean(bytes: usize, length: i32, depth: f64): i32 {
  let total: i64 = 0;
  for (let i = 0; i < length; i++) total += load<u8>(bytes + i);
  const level = <i32>ceil(<f64>total / <f64>length - depth);
  let count = 0;
  for (let i = 0; i < length; i++) count += <i32>(<i32>load<u8>(bytes + i) < level);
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
