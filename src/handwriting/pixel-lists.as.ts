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

/** Lists the inked pixels whose x + `slant` × y is from `from` up to but not including `to`. Returns how many there are. */
export function listBetween(
  ink: usize,
  width: i32,
  height: i32,
  slant: f64,
  from: f64,
  to: f64,
  places: usize,
): i32 {
  let count = 0;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const column = <f64>x + slant * <f64>y;
      if (load<u8>(ink + at) !== 0 && column >= from && column < to) store<i32>(places + 4 * count++, at);
    }
  }
  return count;
}

/** Sets the bytes of `out` at `count` places to 1. */
export function markPlaces(places: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i++) store<u8>(out + load<i32>(places + 4 * i), 1);
}

/** Moves to the front the places whose 32-bit label, counted from 1, has a byte set in `kept`. Returns how many there are. */
export function keepLabelled(places: usize, count: i32, labels: usize, kept: usize): i32 {
  let total = 0;
  for (let i = 0; i < count; i++) {
    const at = load<i32>(places + 4 * i);
    if (load<u8>(kept + load<i32>(labels + 4 * at) - 1) !== 0) store<i32>(places + 4 * total++, at);
  }
  return total;
}

/** For each label, counted from 1, raises a float of `peaks` to its darkest pixel and adds its ink to one of `masses`. */
export function tallyLabelled(
  ink: usize,
  places: usize,
  count: i32,
  labels: usize,
  peaks: usize,
  masses: usize,
): void {
  for (let i = 0; i < count; i++) {
    const at = load<i32>(places + 4 * i);
    const own = 4 * (load<i32>(labels + 4 * at) - 1);
    const darkness = <f32>load<u8>(ink + at);
    store<f32>(peaks + own, max(load<f32>(peaks + own), darkness));
    store<f32>(masses + own, load<f32>(masses + own) + darkness);
  }
}

/** Writes the first and the last column of the places, as floats. */
export function columnSpan(places: usize, count: i32, width: i32, out: usize): void {
  let left = width;
  let right = 0;
  for (let i = 0; i < count; i++) {
    const column = load<i32>(places + 4 * i) % width;
    left = min(left, column);
    right = max(right, column);
  }
  store<f32>(out, <f32>left);
  store<f32>(out, <f32>right, 4);
}

/** Copies the pixels at the places into a picture `outWidth` wide, whose top left corner lies at `left` and `top`. */
export function copyPlaces(
  ink: usize,
  width: i32,
  places: usize,
  count: i32,
  left: i32,
  top: i32,
  out: usize,
  outWidth: i32,
): void {
  for (let i = 0; i < count; i++) {
    const at = load<i32>(places + 4 * i);
    store<u8>(out + (at / width - top) * outWidth + (at % width) - left, load<u8>(ink + at));
  }
}
