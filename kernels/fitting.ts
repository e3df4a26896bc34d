import { addProduct } from './lanes';

/**
 * The weighted sums for a linear fit of shifts around one place. `points` is four floats each: x, y, and the shift
 * along each. Point `without` is left out. With places counted from (`atX`, `atY`) in units of `reach`, and a weight
 * of 1 / (1 + distance²)³, `out` gets three rows of four floats: x, y, shift x and shift y, times the weight and
 * then times x, y and 1. The sum of the weights is returned.
 */
export function localSums(
  points: usize,
  count: i32,
  without: i32,
  atX: f32,
  atY: f32,
  reach: f32,
  out: usize,
): f32 {
  const origin = f32x4(atX, atY, 0, 0);
  const scale = f32x4(<f32>1 / reach, <f32>1 / reach, 1, 1);
  let byX = f32x4.splat(0);
  let byY = byX;
  let plain = byX;
  let total: f32 = 0;
  for (let i = 0; i < count; i++) {
    if (i === without) continue;
    const point = f32x4.mul(f32x4.sub(v128.load(points + 16 * i), origin), scale);
    const x = f32x4.extract_lane(point, 0);
    const y = f32x4.extract_lane(point, 1);
    const near = <f32>1 / (x * x + y * y + 1);
    const weight = near * near * near;
    const weighted = f32x4.mul(point, f32x4.splat(weight));
    byX = addProduct(byX, weighted, f32x4.splat(x));
    byY = addProduct(byY, weighted, f32x4.splat(y));
    plain = f32x4.add(plain, weighted);
    total += weight;
  }
  v128.store(out, byX);
  v128.store(out, byY, 16);
  v128.store(out, plain, 32);
  return total;
}

/** The products of every two columns of a table of doubles, summed over its rows: `columns` × `columns` doubles. */
export function gramMatrix(table: usize, rows: i32, columns: i32, out: usize): void {
  for (let i = 0; i < columns; i++) {
    for (let j = i; j < columns; j++) {
      let total: f64 = 0;
      for (let row = table, end = table + 8 * rows * columns; row < end; row += 8 * columns) {
        total += load<f64>(row + 8 * i) * load<f64>(row + 8 * j);
      }
      store<f64>(out + 8 * (i * columns + j), total);
      store<f64>(out + 8 * (j * columns + i), total);
    }
  }
}

/** The total weight of the points (x, y and weight as floats) within `tolerance` in y of a line that crosses y = 0 at `throughX`. */
export function weightNearLine(points: usize, count: i32, throughX: f32, slope: f32, tolerance: f32): f32 {
  let total: f32 = 0;
  for (let at = points, end = points + 12 * count; at < end; at += 12) {
    if (abs(load<f32>(at, 4) - slope * (load<f32>(at) - throughX)) < tolerance) total += load<f32>(at, 8);
  }
  return total;
}
