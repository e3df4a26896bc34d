import { addProduct } from './lanes.as';

/** The angle of a vector that is not zero, from 0 to π with opposite vectors alike. Good to a quarter of a degree. */
function undirectedAngle(x: f32, y: f32): f32 {
  const slope = min(abs(x), abs(y)) / max(abs(x), abs(y));
  const fromAxis = slope * (Mathf.PI / 4 + 0.273 * (1 - slope));
  const angle = abs(y) > abs(x) ? Mathf.PI / 2 - fromAxis : fromAxis;
  return x * y < 0 ? Mathf.PI - angle : angle;
}

/**
 * Adds the votes of one in `every` of `count` edge pixels to `votes`: `angles` rows of 2 × `reach` + 1 16-bit numbers.
 * `cosines` and `sines` run twice through the angles, so that no pixel's votes wrap around. `scratch` holds 8 bytes an
 * angle, and 4 for each of a pixel's votes.
 */
export function houghVote(
  xs: usize,
  ys: usize,
  gradientX: usize,
  gradientY: usize,
  count: i32,
  every: i32,
  centreX: f32,
  centreY: f32,
  cosines: usize,
  sines: usize,
  angles: i32,
  spread: i32,
  votes: usize,
  reach: i32,
  scratch: usize,
): void {
  const stride = 2 * reach + 1;
  // Adding 2²³ to a float leaves the nearest whole number in its lowest bits.
  const middle = f32x4.splat(<f32>reach + 8388608);
  const places = scratch + 8 * angles;
  const casts = 4 * (2 * spread + 1);
  for (let step = 0; step < 2 * angles; step++)
    store<u32>(scratch + 4 * step, votes + 2 * (step % angles) * stride);
  memory.fill(votes, 0, 2 * angles * stride);
  for (let i = 0; i < count; i += every) {
    const x = f32x4.splat(load<f32>(xs + 4 * i) - centreX);
    const y = f32x4.splat(load<f32>(ys + 4 * i) - centreY);
    const angle = undirectedAngle(<f32>load<i16>(gradientX + 2 * i), <f32>load<i16>(gradientY + 2 * i));
    const step = <i32>((angle * <f32>angles) / Mathf.PI + 0.5) - spread;
    const first = 4 * (step < 0 ? step + angles : step);
    for (let cast = 0; cast < casts; cast += 16) {
      const offsets = addProduct(
        f32x4.mul(x, v128.load(cosines + first + cast)),
        y,
        v128.load(sines + first + cast),
      );
      const bytes = i32x4.shr_u(i32x4.shl(f32x4.add(offsets, middle), 9), 8);
      v128.store(places + cast, i32x4.add(v128.load(scratch + first + cast), bytes));
    }
    for (let cast = 0; cast < casts; cast += 4) {
      const at = load<u32>(places + cast);
      store<u16>(at, load<u16>(at) + <u16>every);
    }
  }
}

/** Beyond either end of the angles the same lines recur, with their offsets negated. */
function votesAt(votes: usize, angles: i32, reach: i32, step: i32, offset: i32): i32 {
  const wraps = step < 0 || step >= angles;
  const row = step < 0 ? step + angles : step >= angles ? step - angles : step;
  return load<u16>(votes + 2 * (row * (2 * reach + 1) + reach + (wraps ? -offset : offset)));
}

/** Of equal neighbours the first counts. */
function isPeak(votes: usize, angles: i32, reach: i32, step: i32, offset: i32, spread: i32): bool {
  const value = votesAt(votes, angles, reach, step, offset);
  for (let turn = -spread; turn <= spread; turn++) {
    for (let shift = -1; shift <= 1; shift++) {
      const other = votesAt(votes, angles, reach, step + turn, offset + shift);
      if (other > value || (other === value && 3 * turn + shift < 0)) return false;
    }
  }
  return true;
}

/** Lists in `peaks` the indices of the local peaks of at least `fewest` votes. */
export function houghPeaks(
  votes: usize,
  angles: i32,
  reach: i32,
  spread: i32,
  fewest: i32,
  peaks: usize,
): i32 {
  const stride = 2 * reach + 1;
  let count = 0;
  for (let i = 0; i < angles * stride; i += 8) {
    const at = votes + 2 * i;
    const rivals = i16x8.max_u(i16x8.max_u(v128.load(at - 2), v128.load(at + 2)), i16x8.splat(<i16>fewest));
    for (let high = i16x8.bitmask(i16x8.ge_u(v128.load(at), rivals)); high !== 0; high &= high - 1) {
      const index = i + ctz(high);
      const offset = (index % stride) - reach;
      if (index >= angles * stride || abs(offset) === reach) continue;
      if (isPeak(votes, angles, reach, index / stride, offset, spread))
        store<i32>(peaks + 4 * count++, index);
    }
  }
  return count;
}
