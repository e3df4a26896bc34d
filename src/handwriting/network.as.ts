import { addProduct, sumOfLanes } from '../vision/lanes.as';

/** For each of `units`, its `count` weights times the inputs, plus the bias that follows those weights. All are floats. */
export function weighInputs(layer: usize, units: i32, inputs: usize, count: i32, out: usize): void {
  const whole = 4 * (count & ~3);
  for (let unit = 0; unit < units; unit++, layer += 4 * (count + 1)) {
    let sums = f32x4.splat(0);
    for (let i = 0; i < whole; i += 16) sums = addProduct(sums, v128.load(layer + i), v128.load(inputs + i));
    let total = sumOfLanes(sums) + load<f32>(layer + 4 * count);
    for (let i = whole; i < 4 * count; i += 4) total += load<f32>(layer + i) * load<f32>(inputs + i);
    store<f32>(out + 4 * unit, total);
  }
}
