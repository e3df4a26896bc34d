/**
 * Adds each inked pixel to the count of its column, a float: that of the whole part of x + `slant` × y, less `start`.
 * Returns how many of the counts were 0 before and are not now.
 */
export function countColumns(
  ink: usize,
  width: i32,
  height: i32,
  slant: f64,
  start: i32,
  counts: usize,
): i32 {
  let inked = 0;
  for (let y = 0, at = ink; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (load<u8>(at) === 0) continue;
      const count = counts + 4 * (<i32>floor(<f64>x + slant * <f64>y) - start);
      if (load<f32>(count) === 0) inked++;
      store<f32>(count, load<f32>(count) + 1);
    }
  }
  return inked;
}
