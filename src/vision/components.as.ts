/** A component is described by this many doubles: left, top, right, bottom, area, and the sums of its pixels' x and y. */
const FIELDS = 7;

/** Puts the start of each run of ink between two places on the stack. Returns the stack's new top. */
function pushNeighbours(ink: usize, from: i32, to: i32, top: usize): usize {
  for (let at = from, inRun = false; at < to; at++) {
    const open = load<u8>(ink + at) !== 0;
    store<i32>(top, at);
    top += 4 * <usize>(open && !inRun);
    inRun = open;
  }
  return top;
}

/** Fills a run at a time from a stack of its own, so no shape is too deep. */
function fill(
  ink: usize,
  width: i32,
  height: i32,
  reach: i32,
  start: i32,
  label: i32,
  labels: usize,
  stack: usize,
  out: usize,
): void {
  let left = width, right = 0, bottom = 0, area = 0; // prettier-ignore
  let sumX: f64 = 0;
  let sumY: f64 = 0;
  store<i32>(stack, start);
  for (let top = stack + 4; top > stack;) {
    top -= 4;
    const seed = load<i32>(top);
    if (load<u8>(ink + seed) === 0) continue;
    const y = seed / width;
    const row = y * width;
    let from = seed - row;
    let to = from + 1;
    while (from > 0 && load<u8>(ink + row + from - 1) !== 0) from--;
    while (to < width && load<u8>(ink + row + to) !== 0) to++;
    for (let at = row + from; at < row + to; at++) {
      store<u8>(ink + at, 0);
      store<i32>(labels + 4 * at, label);
    }
    area += to - from;
    sumX += (<f64>(to - from) * <f64>(from + to)) / 2;
    sumY += <f64>(to - from) * (<f64>y + 0.5);
    left = min(left, from);
    right = max(right, to);
    bottom = max(bottom, y + 1);
    const first = row + max(0, from - reach);
    const end = row + min(width, to + reach);
    if (y > 0) top = pushNeighbours(ink, first - width, end - width, top);
    if (y < height - 1) top = pushNeighbours(ink, first + width, end + width, top);
  }
  store<f64>(out, <f64>left);
  store<f64>(out, <f64>(start / width), 8);
  store<f64>(out, <f64>right, 16);
  store<f64>(out, <f64>bottom, 24);
  store<f64>(out, <f64>area, 32);
  store<f64>(out, sumX, 40);
  store<f64>(out, sumY, 48);
}

/** Begins a search: pixels below `least` become paper, and no pixel has a label. */
export function clearLabels(ink: usize, length: i32, least: i32, labels: usize): void {
  for (let i = 0; i < length; i += 16)
    v128.store(ink + i, i8x16.ge_u(v128.load(ink + i), i8x16.splat(<i8>least)));
  v128.store(ink + length, i8x16.splat(0));
  memory.fill(labels, 0, 4 * length);
}

/**
 * Labels up to `most` more components, from row `firstRow` on and after the `known` ones, and takes them out of `ink`.
 * `reach` is 1 where diagonal neighbours touch, else 0. Returns how many it described in `out`. `stack` holds 4 bytes a pixel.
 */
export function labelComponents(
  ink: usize,
  width: i32,
  height: i32,
  reach: i32,
  firstRow: i32,
  known: i32,
  most: i32,
  labels: usize,
  stack: usize,
  out: usize,
): i32 {
  let count = 0;
  for (let at = firstRow * width; at < width * height && count < most;) {
    const inked = i8x16.bitmask(v128.load(ink + at));
    if (inked === 0) at += 16;
    else
      fill(
        ink,
        width,
        height,
        reach,
        at + ctz(inked),
        known + count + 1,
        labels,
        stack,
        out + 8 * FIELDS * count++,
      );
  }
  return count;
}
