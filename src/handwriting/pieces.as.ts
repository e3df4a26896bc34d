/**
 * Lists in `places`, as 32-bit numbers, the pixels that are at least `level` dark and `share` as dark as their `cores`.
 * `level` is from 1 to 255. Returns how many there are.
 */
export function listStrokePixels(
  ink: usize,
  cores: usize,
  length: i32,
  level: i32,
  share: f64,
  places: usize,
): i32 {
  v128.store(ink + length, i8x16.splat(0));
  let count = 0;
  for (let start = 0; start < length; start += 16) {
    let dark = i8x16.bitmask(i8x16.ge_u(v128.load(ink + start), i8x16.splat(<i8>level)));
    for (; dark !== 0; dark &= dark - 1) {
      const at = start + ctz(dark);
      if (<f64>load<u8>(ink + at) >= share * <f64>load<u8>(cores + at)) store<i32>(places + 4 * count++, at);
    }
  }
  return count;
}
