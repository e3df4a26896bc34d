import { addProduct, sumOfLanes } from '../../vision/lanes.as';

/**
 * A locally weighted linear fit to shifts, as the first two rows of an affine mapping: six doubles. `points` is four lists
 * of `count` floats: x, y, and the shift along each. Point `without` is left out. A point's weight is 1 / (1 + d²)³,
 * with d its distance from (`atX`, `atY`) in units of `reach`. `stiffness` holds the slopes near zero.
 */
export function localAffine(
  points: usize,
  count: i32,
  without: i32,
  atX: f64,
  atY: f64,
  reach: f64,
  stiffness: f64,
  out: usize,
): void {
  const scale = f32x4.splat(<f32>(1 / reach));
  const one = f32x4.splat(1);
  const zero = f32x4.splat(0);
  let w = zero, x = zero, y = zero, xx = zero, xy = zero, yy = zero; // prettier-ignore
  let u = zero, ux = zero, uy = zero, v = zero, vx = zero, vy = zero; // prettier-ignore
  for (let i = 0; i < count; i += 4) {
    const indices = i32x4.add(i32x4.splat(i), i32x4(0, 1, 2, 3));
    const used = v128.and(i32x4.lt_s(indices, i32x4.splat(count)), i32x4.ne(indices, i32x4.splat(without)));
    const at = points + 4 * i;
    const fromX = v128.and(used, f32x4.mul(f32x4.sub(v128.load(at), f32x4.splat(<f32>atX)), scale));
    const fromY = v128.and(
      used,
      f32x4.mul(f32x4.sub(v128.load(at + 4 * count), f32x4.splat(<f32>atY)), scale),
    );
    const shiftX = v128.and(used, v128.load(at + 8 * count));
    const shiftY = v128.and(used, v128.load(at + 12 * count));
    const near = f32x4.div(one, addProduct(addProduct(one, fromX, fromX), fromY, fromY));
    const weight = v128.and(used, f32x4.mul(near, f32x4.mul(near, near)));
    const byX = f32x4.mul(weight, fromX);
    const byY = f32x4.mul(weight, fromY);
    w = f32x4.add(w, weight);
    x = f32x4.add(x, byX);
    y = f32x4.add(y, byY);
    xx = addProduct(xx, byX, fromX);
    xy = addProduct(xy, byX, fromY);
    yy = addProduct(yy, byY, fromY);
    u = addProduct(u, weight, shiftX);
    ux = addProduct(ux, byX, shiftX);
    uy = addProduct(uy, byY, shiftX);
    v = addProduct(v, weight, shiftY);
    vx = addProduct(vx, byX, shiftY);
    vy = addProduct(vy, byY, shiftY);
  }
  // With no points every sum is 0, and the mapping changes nothing.
  const total: f64 = max(sumOfLanes(w), f32.MIN_NORMAL_VALUE);
  const meanX = sumOfLanes(x) / total;
  const meanY = sumOfLanes(y) / total;
  const ridge = stiffness * (1 + (sumOfLanes(xx) + sumOfLanes(yy)) / total);
  const spreadX = sumOfLanes(xx) / total - meanX * meanX + ridge;
  const spreadY = sumOfLanes(yy) / total - meanY * meanY + ridge;
  const shared = sumOfLanes(xy) / total - meanX * meanY;
  const divisor = reach * (spreadX * spreadY - shared * shared);
  for (let axis = 0; axis < 2; axis++) {
    const shift = sumOfLanes(axis ? v : u) / total;
    const withX = sumOfLanes(axis ? vx : ux) / total - shift * meanX;
    const withY = sumOfLanes(axis ? vy : uy) / total - shift * meanY;
    const slopeX = (spreadY * withX - shared * withY) / divisor;
    const slopeY = (spreadX * withY - shared * withX) / divisor;
    const row = out + 24 * axis;
    store<f64>(row, slopeX + <f64>(1 - axis));
    store<f64>(row, slopeY + <f64>axis, 8);
    store<f64>(row, shift - slopeX * (atX + reach * meanX) - slopeY * (atY + reach * meanY), 16);
  }
}
