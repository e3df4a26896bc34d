/** A pixel looks along eight rays, so each of its two counts has nine values. */
const COUNTS = 9;

/** `COUNTS` if the ray stays on its own stroke for `alongSteps`, plus 1 if it meets another across a gap. */
function followRay(
  ink: usize,
  width: i32,
  height: i32,
  x: i32,
  y: i32,
  stepX: i32,
  stepY: i32,
  alongSteps: i32,
): i32 {
  let run = 0;
  let meets = 0;
  x += stepX;
  y += stepY;
  for (let gap = 0; <u32>x < <u32>width && <u32>y < <u32>height && meets === 0; x += stepX, y += stepY) {
    if (load<u8>(ink + y * width + x) === 0) gap++;
    else if (gap === 0) run++;
    else if (gap > 1) meets = 1;
  }
  return (run >= alongSteps ? COUNTS : 0) + meets;
}

/**
 * Counts each inked pixel's word into `counts`, floats that begin at 0. The word is the sum over its rays, plus the 32-bit
 * number in `firstWords` for its label. Labels count from 1. Returns how many pixels there were.
 */
export function countInkWords(
  ink: usize,
  width: i32,
  height: i32,
  labels: usize,
  firstWords: usize,
  alongSteps: i32,
  counts: usize,
): i32 {
  let total = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const label = load<i32>(labels + 4 * (y * width + x));
      if (label === 0) continue;
      let word = load<i32>(firstWords + 4 * (label - 1));
      for (let stepY = -1; stepY <= 1; stepY++) {
        for (let stepX = -1; stepX <= 1; stepX++) {
          if (stepX | stepY) word += followRay(ink, width, height, x, y, stepX, stepY, alongSteps);
        }
      }
      store<f32>(counts + 4 * word, load<f32>(counts + 4 * word) + 1);
      total++;
    }
  }
  return total;
}
