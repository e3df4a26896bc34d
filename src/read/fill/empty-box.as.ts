/** Sixteen pixels of each image. Side by side they stay in the cache, as they would not a patch apart. */
const COLUMN = memory.data(16 * 255, 16);

/**
 * For each pixel, the highest level that at least `rank` of `count` images reach, and the same for `otherRank`. The images
 * are `length` bytes each, and lie one after another. `count` is at most 255. Levels are found bit by bit.
 */
export function levelsReached(
  images: usize,
  length: i32,
  count: i32,
  rank: i32,
  otherRank: i32,
  out: usize,
  otherOut: usize,
): void {
  for (let i = 0; i < length; i += 16) {
    for (let image = 0; image < count; image++)
      v128.store(COLUMN + 16 * image, v128.load(images + image * length + i));
    let level = i8x16.splat(0);
    let other = level;
    for (let bit = 128; bit > 0; bit >>= 1) {
      const tried = v128.or(level, i8x16.splat(<i8>bit));
      const otherTried = v128.or(other, i8x16.splat(<i8>bit));
      let reached = i8x16.splat(0);
      let otherReached = reached;
      for (let at = COLUMN, end = at + 16 * count; at < end; at += 16) {
        const pixels = v128.load(at);
        reached = i8x16.sub(reached, i8x16.ge_u(pixels, tried));
        otherReached = i8x16.sub(otherReached, i8x16.ge_u(pixels, otherTried));
      }
      level = v128.bitselect(tried, level, i8x16.ge_u(reached, i8x16.splat(<i8>rank)));
      other = v128.bitselect(otherTried, other, i8x16.ge_u(otherReached, i8x16.splat(<i8>otherRank)));
    }
    v128.store(out + i, level);
    v128.store(otherOut + i, other);
  }
}
