import { addProduct } from '../vision/lanes.as';

/** Multiplies `count` floats by a matrix of signed bytes, which has a row of `axes` (a multiple of 4) for each. */
export function projectFeatures(features: usize, count: i32, weights: usize, axes: i32, out: usize): void {
  for (let axis = 0; axis < axes; axis += 4) {
    let total = f32x4.splat(0);
    for (let i = 0; i < count; i++) {
      const row = i32x4.extend_low_i16x8_s(v128.load8x8_s(weights + i * axes + axis));
      total = addProduct(total, f32x4.convert_i32x4_s(row), v128.load32_splat(features + 4 * i));
    }
    v128.store(out + 4 * axis, total);
  }
}

/**
 * The least squared distance from `place` to the templates `from` up to `to`; that template's index goes to
 * `found`. Each has `axes` numbers, a multiple of 8: signed bytes in a template, 16 bits in `place`.
 */
export function nearestTemplate(
  place: usize,
  templates: usize,
  axes: i32,
  from: i32,
  to: i32,
  found: usize,
): i32 {
  let least = i32.MAX_VALUE;
  for (let index = from; index < to; index++) {
    let sums = i32x4.splat(0);
    for (let axis = 0; axis < axes; axis += 8) {
      const difference = i16x8.sub(
        v128.load8x8_s(templates + index * axes + axis),
        v128.load(place + 2 * axis),
      );
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(difference, difference));
    }
    sums = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
    const distance = i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
    if (distance >= least) continue;
    least = distance;
    store<i32>(found, index);
  }
  return least;
}
