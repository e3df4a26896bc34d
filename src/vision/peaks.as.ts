/** Where, from −0.5 to 0.5, the parabola through the float at `at` and those `step` bytes to each side is highest. */
export function vertexAt(at: usize, step: i32): f64 {
  const before = <f64>load<f32>(at - step);
  const after = <f64>load<f32>(at + step);
  const bend = before - 2 * <f64>load<f32>(at) + after;
  return bend < 0 ? max(-0.5, min(0.5, (before - after) / (2 * bend))) : 0;
}

/** Lists up to `most` local maxima of `length` floats, highest first, each as two doubles: its place and its value. */
export function listPeaks(signal: usize, length: i32, most: i32, out: usize): i32 {
  let count = 0;
  let lowest = 0.0;
  for (let i = 1, at = signal + 4; i < length - 1; i++, at += 4) {
    const value = <f64>load<f32>(at);
    if (!(value > lowest && value > load<f32>(at - 4) && value >= load<f32>(at + 4))) continue;
    let place = out + 16 * count;
    for (; place > out && load<f64>(place - 8) < value; place -= 16) v128.store(place, v128.load(place - 16));
    store<f64>(place, <f64>i + vertexAt(at, 4));
    store<f64>(place, value, 8);
    count = min(most, count + 1);
    if (count === most) lowest = load<f64>(out + 16 * most - 8);
  }
  return count;
}

/**
 * Finds the local maximum of a surface of floats that is highest once `nearness` × its squared distance from the middle
 * is taken off. `out` gets its x and y from the middle and its value, as doubles. Returns 0 if only the border has any.
 */
export function findBestPeak(surface: usize, width: i32, height: i32, nearness: f64, out: usize): i32 {
  let highest = -Infinity;
  for (let row = 1; row < height - 1; row++) {
    for (let column = 1; column < width - 1; column++) {
      const at = surface + 4 * (row * width + column);
      const value = load<f32>(at);
      if (value < load<f32>(at - 4) || value < load<f32>(at + 4)) continue;
      if (value < load<f32>(at - 4 * width) || value < load<f32>(at + 4 * width)) continue;
      const x = <f64>column - <f64>(width - 1) / 2 + vertexAt(at, 4);
      const y = <f64>row - <f64>(height - 1) / 2 + vertexAt(at, 4 * width);
      const ranked = <f64>value - nearness * (x * x + y * y);
      if (!(ranked > highest)) continue;
      highest = ranked;
      store<f64>(out, x);
      store<f64>(out, y, 8);
      store<f64>(out, value, 16);
    }
  }
  return <i32>(highest > -Infinity);
}
