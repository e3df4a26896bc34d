import { addProduct, loadBytesAsFloats, storeRounded } from './lanes';

/** `weights` are `radius` + 1 floats from the centre outwards. `line` holds `width` + 2 × `radius` floats. */
export function gaussianBlur(
  source: usize,
  width: i32,
  height: i32,
  weights: usize,
  radius: i32,
  out: usize,
  line: usize,
): void {
  const middle = line + 4 * radius;
  const centreWeight = v128.load32_splat(weights);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += 4) {
      let total = f32x4.mul(centreWeight, loadBytesAsFloats(source + y * width + x));
      for (let step = 1; step <= radius; step++) {
        const above = loadBytesAsFloats(source + max(0, y - step) * width + x);
        const below = loadBytesAsFloats(source + min(height - 1, y + step) * width + x);
        total = addProduct(total, v128.load32_splat(weights + 4 * step), f32x4.add(above, below));
      }
      v128.store(middle + 4 * x, total);
    }
    for (let step = 1; step <= radius; step++) {
      store<f32>(middle - 4 * step, load<f32>(middle));
      store<f32>(middle + 4 * (width - 1 + step), load<f32>(middle + 4 * (width - 1)));
    }
    for (let x = 0; x < width; x += 4) {
      const at = middle + 4 * x;
      let total = f32x4.mul(centreWeight, v128.load(at));
      for (let step = 4; step <= 4 * radius; step += 4) {
        const pair = f32x4.add(v128.load(at - step), v128.load(at + step));
        total = addProduct(total, v128.load32_splat(weights + step), pair);
      }
      storeRounded(out + y * width + x, total);
    }
  }
}
