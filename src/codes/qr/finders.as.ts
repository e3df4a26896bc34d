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
export function finderRuns(start: usize, stride: i32, length: i32, level: i32, out: usize): i32 {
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
