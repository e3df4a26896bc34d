import { addProduct, loadBytesAsFloats } from './lanes.as';
import { vertexAt } from './peaks.as';

function smoothedAlongRow(at: usize): v128 {
  return addProduct(f32x4.add(v128.load(at - 4), v128.load(at + 4)), f32x4.splat(2), v128.load(at));
}

/** The sum over a 3×3 binomial window. */
function windowSum(at: usize, width: i32): v128 {
  const outer = f32x4.add(smoothedAlongRow(at - 4 * width), smoothedAlongRow(at + 4 * width));
  return addProduct(outer, f32x4.splat(2), smoothedAlongRow(at));
}

/** Determinant less `penalty` × trace² of the structure tensor, or 0 within 2 pixels of the border. `xx`, `yy` and `xy` are scratch. */
export function harrisResponse(
  image: usize,
  width: i32,
  height: i32,
  penalty: f32,
  out: usize,
  xx: usize,
  yy: usize,
  xy: usize,
): void {
  for (let i = width; i < width * (height - 1); i += 4) {
    const x = f32x4.sub(loadBytesAsFloats(image + i + 1), loadBytesAsFloats(image + i - 1));
    const y = f32x4.sub(loadBytesAsFloats(image + i + width), loadBytesAsFloats(image + i - width));
    v128.store(xx + 4 * i, f32x4.mul(x, x));
    v128.store(yy + 4 * i, f32x4.mul(y, y));
    v128.store(xy + 4 * i, f32x4.mul(x, y));
  }
  memory.fill(out, 0, 4 * width * height);
  for (let y = 2; y < height - 2; y++) {
    const end = 4 * ((y + 1) * width - 2);
    for (let at = 4 * (y * width + 2); at < end; at += 16) {
      const a = windowSum(xx + at, width);
      const b = windowSum(yy + at, width);
      const c = windowSum(xy + at, width);
      const trace = f32x4.add(a, b);
      const determinant = f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, c));
      v128.store(out + at, addProduct(determinant, f32x4.splat(-penalty), f32x4.mul(trace, trace)));
    }
    v128.store(out + end, f32x4.splat(0));
  }
}

/** Of equal neighbours the first counts. */
function isLocalMaximum(at: usize, width: i32): bool {
  const value = load<f32>(at);
  if (value <= load<f32>(at - 4) || value < load<f32>(at + 4)) return false;
  for (let shift = -4; shift <= 4; shift += 4) {
    if (value <= load<f32>(at - 4 * width + shift) || value < load<f32>(at + 4 * width + shift)) return false;
  }
  return true;
}

/** Non-maximum suppression: lists the local maxima of the response above `share` of the highest, as x, y and response in doubles. */
export function harrisPeaks(response: usize, width: i32, height: i32, share: f32, peaks: usize): i32 {
  // The last two rows hold only zeros, so whole vectors may end anywhere in them.
  const end = width * (height - 2);
  let highest = f32x4.splat(0);
  for (let i = 2 * width; i < end; i += 4) highest = f32x4.pmax(highest, v128.load(response + 4 * i));
  highest = f32x4.pmax(highest, f32x4.shuffle(highest, highest, 2, 3, 0, 1));
  highest = f32x4.pmax(highest, f32x4.shuffle(highest, highest, 1, 0, 3, 2));
  const weakest = f32x4.mul(highest, f32x4.splat(share));
  let count = 0;
  for (let i = 2 * width; i < end; i += 4) {
    const at = response + 4 * i;
    const before = f32x4.pmax(weakest, f32x4.pmax(v128.load(at - 4), v128.load(at - 4 * width)));
    const after = f32x4.pmax(v128.load(at + 4), v128.load(at + 4 * width));
    const value = v128.load(at);
    let high = i32x4.bitmask(v128.and(f32x4.gt(value, before), f32x4.ge(value, after)));
    for (; high !== 0; high &= high - 1) {
      const peak = at + 4 * ctz(high);
      if (!isLocalMaximum(peak, width)) continue;
      const out = peaks + 24 * count++;
      store<f64>(out, <f64>((i + ctz(high)) % width) + 0.5 + vertexAt(peak, 4));
      store<f64>(out, <f64>((i + ctz(high)) / width) + 0.5 + vertexAt(peak, 4 * width), 8);
      store<f64>(out, load<f32>(peak), 16);
    }
  }
  return count;
}
