/** A distance between two like edges may be off by this many modules. */
const TOLERANCE: f32 = 0.6;

function spans(distance: f32, modules: f32, step: f32): bool {
  return abs(distance - modules * step) <= TOLERANCE * step;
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
  for (let i = 0, at = start, previous = 255; i < length; i++, at += stride) {
    const value = <i32>load<u8>(at);
    if (value < level !== previous < level) {
      const f = <f32>i - 0.5 + <f32>(previous - level) / <f32>(previous - value);
      const step = (e - a + f - b) / 12;
      const rings = spans(c - a, 2, step) && spans(f - d, 2, step);
      if (value >= level && a > never && rings && spans(d - b, 4, step) && spans(e - c, 4, step)) {
        store<f32>(out + 8 * count, (b + e) / 2);
        store<f32>(out + 8 * count++, step, 4);
      }
      a = b;
      b = c;
      c = d;
      d = e;
      e = f;
    }
    previous = value;
  }
  return count;
}
