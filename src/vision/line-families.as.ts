import { sumOfLanes } from './lanes.as';

/** The total weight of the points within `tolerance` in y of a line that crosses y = 0 at `throughX`. */
function weightNearLine(
  xs: usize,
  ys: usize,
  weights: usize,
  count: i32,
  throughX: f32,
  slope: f32,
  tolerance: f32,
): f32 {
  let total = f32x4.splat(0);
  for (let i = 0; i < 4 * count; i += 16) {
    const expected = f32x4.mul(f32x4.splat(slope), f32x4.sub(v128.load(xs + i), f32x4.splat(throughX)));
    const near = f32x4.lt(f32x4.abs(f32x4.sub(v128.load(ys + i), expected)), f32x4.splat(tolerance));
    total = f32x4.add(total, v128.and(near, v128.load(weights + i)));
  }
  return sumOfLanes(total);
}

/**
 * Two lines fix a family through one vanishing point. Of the pairs of one of the first `proposers` and one of the first
 * `partners`, finds that whose family has most votes, as proposer × `partners` + partner. A line is four floats: its
 * normal's cosine and sine, its offset and its votes. `scratch` holds three floats a line, and twelve more.
 */
export function bestPair(
  lines: usize,
  count: i32,
  proposers: i32,
  partners: i32,
  leastCosine: f32,
  tolerance: f32,
  scratch: usize,
): i32 {
  // Each line as seen from the proposer's normal: where it crosses it, and its slope. A family is straight in these.
  const places = scratch;
  const slopes = places + 4 * count + 16;
  const weights = slopes + 4 * count + 16;
  let best = 0;
  let most: f32 = 0;
  v128.store(weights + 4 * count, f32x4.splat(0));
  for (let first = 0; first < min(count, proposers); first++) {
    const own = lines + 16 * first;
    for (let i = 0, line = lines; i < 4 * count; i += 4, line += 16) {
      const cos = load<f32>(line) * load<f32>(own) + load<f32>(line, 4) * load<f32>(own, 4);
      const sin = load<f32>(line, 4) * load<f32>(own) - load<f32>(line) * load<f32>(own, 4);
      store<f32>(places + i, load<f32>(line, 8) / cos);
      store<f32>(slopes + i, sin / cos);
      store<f32>(weights + i, abs(cos) > leastCosine ? load<f32>(line, 12) : 0);
    }
    for (let second = 0; second < min(count, partners); second++) {
      if (load<f32>(weights + 4 * second) === 0) continue;
      const apart = load<f32>(places + 4 * second) - load<f32>(own, 8);
      const fan: f32 = abs(apart) > 1 ? load<f32>(slopes + 4 * second) / apart : 0;
      const votes = weightNearLine(places, slopes, weights, count, load<f32>(own, 8), fan, tolerance);
      if (votes <= most) continue;
      most = votes;
      best = first * partners + second;
    }
  }
  return best;
}
