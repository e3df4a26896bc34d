/** A distance between two like edges may be off by this many modules. */
const TOLERANCE: f32 = 0.6;

function spansFinder(distances: v128, step: f32): bool {
  const errors = f32x4.sub(distances, f32x4.mul(f32x4(2, 4, 4, 2), f32x4.splat(step)));
  return i32x4.all_true(f32x4.le(f32x4.abs(errors), f32x4.splat(TOLERANCE * step)));
}

/** A bit for each of up to 16 pixels, set where it is darker than `level`. */
function inkOf(start: usize, stride: i32, count: i32, level: i32): i32 {
  if (stride === 1) return i8x16.bitmask(i8x16.lt_u(v128.load(start), i8x16.splat(<i8>level)));
  let bits = 0;
  for (let i = 0; i < count; i++) bits |= (<i32>(<i32>load<u8>(start + i * stride) < level)) << i;
  return bits;
}

/**
 * Finds where ink and paper run 1:1:3:1:1 along a line of `length` pixels, `stride` apart. It measures
 * between like edges, which move alike when ink spreads. For each find, two floats go to `out`: its
 * centre along the line and the length of one part. Returns how many there are.
 */
function finderRuns(start: usize, stride: i32, length: i32, level: i32, out: usize): i32 {
  const never: f32 = -1e9;
  // The last five edges, oldest first.
  let a = never;
  let b = never;
  let c = never;
  let d = never;
  let e = never;
  let count = 0;
  for (let from = 0, inkBefore = 0; from < length; from += 16) {
    const ink = inkOf(start + from * stride, stride, min(16, length - from), level);
    let edges = (ink ^ ((ink << 1) | inkBefore)) & ((1 << min(16, length - from)) - 1);
    inkBefore = ink >> 15;
    for (; edges !== 0; edges &= edges - 1) {
      const i = from + ctz(edges);
      const value = <i32>load<u8>(start + i * stride);
      const previous = i > 0 ? <i32>load<u8>(start + (i - 1) * stride) : 255;
      const f = <f32>i - 0.5 + <f32>(previous - level) / <f32>(previous - value);
      const step = (e - a + f - b) / 12;
      if (value >= level && a > never && spansFinder(f32x4(c - a, d - b, e - c, f - d), step)) {
        store<f32>(out + 8 * count, (b + e) / 2);
        store<f32>(out + 8 * count++, step, 4);
      }
      a = b;
      b = c;
      c = d;
      d = e;
      e = f;
    }
  }
  return count;
}

/** Below this a module is lost between pixels. */
const SMALLEST_STEP_PX = 1.3;
/** A core is at least four rows high, so every other row meets it. */
const ROW_STEP = 2;
const MOST_STRETCH = 1.5;
/** A finder that the rows above have met is among this many latest, so a page full of them takes linear time. */
const RECENT = 60;
/** A finder is listed as three doubles: x, y and the length of one part. */
const FINDER_BYTES = 24;

/** Whether the column through a row's find shows a finder too. If so, that is written to `out`. */
function crossCheck(
  image: usize,
  width: i32,
  height: i32,
  level: i32,
  x: f64,
  y: f64,
  step: f64,
  runs: usize,
  out: usize,
): bool {
  const top = max(0, <i32>floor(y - 8 * step));
  const length = min(height - top, <i32>ceil(16 * step));
  const count = finderRuns(image + top * width + <i32>x, width, length, level, runs);
  for (let run = runs; run < runs + 8 * count; run += 8) {
    const down = <f64>load<f32>(run, 4);
    if (down < SMALLEST_STEP_PX || max(down / step, step / down) > MOST_STRETCH) continue;
    store<f64>(out, x);
    store<f64>(out, <f64>top + load<f32>(run), 8);
    store<f64>(out, (down + step) / 2, 16);
    if (abs(load<f64>(out, 8) - y) < 1.5 * load<f64>(out, 16)) return true;
  }
  return false;
}

/** Whether one of the latest finders of the list lies within `reach` of the one that follows them. */
function isListed(list: usize, count: i32, reach: f64): bool {
  const next = list + FINDER_BYTES * count;
  for (let met = list + FINDER_BYTES * max(0, count - RECENT); met < next; met += FINDER_BYTES) {
    const across = load<f64>(met) - load<f64>(next);
    const down = load<f64>(met, 8) - load<f64>(next, 8);
    if (sqrt(across * across + down * down) <= reach) return true;
  }
  return false;
}

/**
 * Lists up to `most` places where both the row and the column run as through a finder, and returns how many there are.
 * `scratch` holds 4 bytes for each column and each row.
 */
export function listFinders(
  image: usize,
  width: i32,
  height: i32,
  level: i32,
  most: i32,
  out: usize,
  scratch: usize,
): i32 {
  let count = 0;
  for (let y = 0; y < height; y += ROW_STEP) {
    const end = scratch + 8 * finderRuns(image + y * width, 1, width, level, scratch);
    for (let run = scratch; run < end && count < most; run += 8) {
      const step = <f64>load<f32>(run, 4);
      if (step < SMALLEST_STEP_PX) continue;
      const next = out + FINDER_BYTES * count;
      if (!crossCheck(image, width, height, level, load<f32>(run), <f64>y + 0.5, step, end, next)) continue;
      if (!isListed(out, count, 2 * step)) count++;
    }
  }
  return count;
}
