/**
 * For each pixel, the highest level that at least `rank` of `count` images reach. The images are `length` bytes each,
 * and lie one after another. `count` is at most 255. The level is found bit by bit, for 16 pixels at once.
 */
export function levelsReached(images: usize, length: i32, count: i32, rank: i32, out: usize): void {
  for (let i = 0; i < length; i += 16) {
    let level = i8x16.splat(0);
    for (let bit = 128; bit > 0; bit >>= 1) {
      const tried = v128.or(level, i8x16.splat(<i8>bit));
      let reached = i8x16.splat(0);
      for (let at = images + i, end = at + count * length; at < end; at += length) {
        reached = i8x16.sub(reached, i8x16.ge_u(v128.load(at), tried));
      }
      level = v128.bitselect(tried, level, i8x16.ge_u(reached, i8x16.splat(<i8>rank)));
    }
    v128.store(out + i, level);
  }
}
