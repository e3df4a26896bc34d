const NONE: u8 = 0;
const WEAK: u8 = 1;

/** The pixels before, at and after `at` in steps of `step`, weighted 1, 2, 1. Eight at once. */
function smoothed(at: usize, step: i32): v128 {
  const ends = i16x8.add(v128.load8x8_u(at - step), v128.load8x8_u(at + step));
  return i16x8.add(ends, i16x8.shl(v128.load8x8_u(at), 1));
}

/** The Sobel gradient and the sum of its two absolute parts, in 16 bits. That strength is 0 on the border. */
export function sobel(
  image: usize,
  width: i32,
  height: i32,
  gradientX: usize,
  gradientY: usize,
  strength: usize,
): void {
  for (let i = width; i < width * (height - 1); i += 8) {
    const x = i16x8.sub(smoothed(image + i + 1, width), smoothed(image + i - 1, width));
    const y = i16x8.sub(smoothed(image + i + width, 1), smoothed(image + i - width, 1));
    v128.store(gradientX + 2 * i, x);
    v128.store(gradientY + 2 * i, y);
    v128.store(strength + 2 * i, i16x8.add(i16x8.abs(x), i16x8.abs(y)));
  }
  memory.fill(strength, 0, 2 * width);
  memory.fill(strength + 2 * width * (height - 1), 0, 2 * width + 16);
  for (let y = 1; y < height; y++) store<u32>(strength + 2 * (y * width - 1), 0);
}

function isRidge(at: usize, step: i32): v128 {
  const value = v128.load(at);
  return v128.and(i16x8.gt_s(value, v128.load(at - 2 * step)), i16x8.ge_s(value, v128.load(at + 2 * step)));
}

/** Non-maximum suppression: `state` marks the pixels of at least `weakest` that are strongest along their gradient. */
export function cannyRidges(
  gradientX: usize,
  gradientY: usize,
  strength: usize,
  width: i32,
  height: i32,
  weakest: i32,
  state: usize,
): void {
  memory.fill(state, NONE, width * height);
  for (let i = width; i < width * (height - 1); i += 8) {
    const at = strength + 2 * i;
    const x = v128.load(gradientX + 2 * i);
    const y = v128.load(gradientY + 2 * i);
    // 5/12 is close to tan 22.5°, the border between two of the four directions.
    const level = i16x8.lt_s(
      i16x8.mul(i16x8.abs(y), i16x8.splat(12)),
      i16x8.mul(i16x8.abs(x), i16x8.splat(5)),
    );
    const upright = i16x8.lt_s(
      i16x8.mul(i16x8.abs(x), i16x8.splat(12)),
      i16x8.mul(i16x8.abs(y), i16x8.splat(5)),
    );
    let ridge = v128.bitselect(
      isRidge(at, width - 1),
      isRidge(at, width + 1),
      i16x8.shr_s(v128.xor(x, y), 15),
    );
    ridge = v128.bitselect(isRidge(at, width), ridge, upright);
    ridge = v128.bitselect(isRidge(at, 1), ridge, level);
    ridge = v128.and(ridge, i16x8.ge_s(v128.load(at), i16x8.splat(<i16>weakest)));
    const marks = v128.and(ridge, i16x8.splat(WEAK));
    v128.store64_lane(state + i, i8x16.narrow_i16x8_u(marks, marks), 0);
  }
}

/** Hysteresis: lists in `edges` the ridge pixels of at least `start` and all that are joined to them. */
export function cannyFollow(
  state: usize,
  strength: usize,
  width: i32,
  height: i32,
  start: i32,
  edges: usize,
): i32 {
  let count = 0;
  for (let i = 0; i < width * height; i += 16) {
    for (let ridges = i8x16.bitmask(i8x16.shl(v128.load(state + i), 7)); ridges !== 0; ridges &= ridges - 1) {
      const at = i + ctz(ridges);
      if (at >= width * height || load<i16>(strength + 2 * at) < start) continue;
      store<u8>(state + at, NONE);
      store<i32>(edges + 4 * count++, at);
    }
  }
  for (let next = 0; next < count; next++) {
    const centre = load<i32>(edges + 4 * next);
    for (let row = centre - width; row <= centre + width; row += width) {
      if ((load<u32>(state + row - 1) & 0xffffff) === 0) continue;
      for (let at = row - 1; at <= row + 1; at++) {
        if (load<u8>(state + at) !== WEAK) continue;
        store<u8>(state + at, NONE);
        store<i32>(edges + 4 * count++, at);
      }
    }
  }
  return count;
}

/** Turns the list of edge pixels into lists of their centres and gradients. */
export function cannyList(
  edges: usize,
  count: i32,
  width: i32,
  allX: usize,
  allY: usize,
  xs: usize,
  ys: usize,
  gradientX: usize,
  gradientY: usize,
): void {
  for (let i = 0; i < count; i++) {
    const at = load<i32>(edges + 4 * i);
    const row = at / width;
    store<f32>(xs + 4 * i, <f32>(at - row * width) + 0.5);
    store<f32>(ys + 4 * i, <f32>row + 0.5);
    store<i16>(gradientX + 2 * i, load<i16>(allX + 2 * at));
    store<i16>(gradientY + 2 * i, load<i16>(allY + 2 * at));
  }
}
