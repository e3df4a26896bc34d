import { addProduct, sumOfLanes } from '../../vision/lanes.as';

/**
 * A locally weighted linear fit to shifts, as the first two rows of an affine mapping: six doubles. `points` is four lists
 * of `count` floats: x, y, and the shift along each. Point `without` is left out. A point's weight is 1 / (1 + d²)³,
 * with d its distance from (`atX`, `atY`) in units of `reach`. `stiffness` holds the slopes near zero.
 */
function localAffine(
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

const CORRECTION = memory.data(48, 8);

/** One row of a mapping, three doubles at `row`, applied to a point. */
function rowAt(row: usize, x: f64, y: f64): f64 {
  return load<f64>(row) * x + load<f64>(row, 8) * y + load<f64>(row, 16);
}

/** Lists the `points` of `localAffine` for `count` matches, each four doubles. `toForm` is nine doubles. */
export function listShifts(matches: usize, count: i32, toForm: usize, points: usize): void {
  for (let match = matches, at = points; at < points + 4 * count; match += 32, at += 4) {
    const x = load<f64>(match, 16);
    const y = load<f64>(match, 24);
    const depth = rowAt(toForm + 48, x, y);
    store<f32>(at, <f32>load<f64>(match));
    store<f32>(at + 4 * count, <f32>load<f64>(match, 8));
    store<f32>(at + 8 * count, <f32>(rowAt(toForm, x, y) / depth - load<f64>(match)));
    store<f32>(at + 12 * count, <f32>(rowAt(toForm + 24, x, y) / depth - load<f64>(match, 8)));
  }
}

/** Changes `mapping`, nine doubles, so that the correction of `localAffine` comes before it. */
export function correctMapping(
  points: usize,
  count: i32,
  atX: f64,
  atY: f64,
  reach: f64,
  stiffness: f64,
  mapping: usize,
): void {
  localAffine(points, count, -1, atX, atY, reach, stiffness, CORRECTION);
  for (let row = mapping; row < mapping + 72; row += 24) {
    const byX = load<f64>(row);
    const byY = load<f64>(row, 8);
    store<f64>(row, byX * load<f64>(CORRECTION) + byY * load<f64>(CORRECTION, 24));
    store<f64>(row, byX * load<f64>(CORRECTION, 8) + byY * load<f64>(CORRECTION, 32), 8);
    store<f64>(
      row,
      byX * load<f64>(CORRECTION, 16) + byY * load<f64>(CORRECTION, 40) + load<f64>(row, 16),
      16,
    );
  }
}

/** Sets a byte of `out` for each point that lies `farthest` or more from where the others put it. Returns how many do. */
export function findOutliers(
  points: usize,
  count: i32,
  reach: f64,
  stiffness: f64,
  farthest: f64,
  out: usize,
): i32 {
  let outliers = 0;
  for (let index = 0, at = points; index < count; index++, at += 4) {
    const x = <f64>load<f32>(at);
    const y = <f64>load<f32>(at + 4 * count);
    localAffine(points, count, index, x, y, reach, stiffness, CORRECTION);
    const offX = rowAt(CORRECTION, x, y) - x - load<f32>(at + 8 * count);
    const offY = rowAt(CORRECTION + 24, x, y) - y - load<f32>(at + 12 * count);
    const isOutlier = !(sqrt(offX * offX + offY * offY) < farthest);
    store<u8>(out + index, isOutlier);
    if (isOutlier) outliers++;
  }
  return outliers;
}
