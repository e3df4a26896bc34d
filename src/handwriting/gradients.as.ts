// The steps of training that reading does not need. All buffers hold floats.
import { addProduct } from '../vision/lanes.as';

/** Undoes `gatherWindows` for gradients: adds each row to its place in `out`, wherever the picture is not zero. */
export function scatterWindows(
  rows: usize,
  picture: usize,
  side: i32,
  channels: i32,
  window: i32,
  stride: i32,
  out: usize,
): void {
  const lineBytes = 4 * window * channels;
  const zero = f32x4.splat(0);
  for (let top = 0; top + window <= side; top += stride) {
    for (let left = 0; left + window <= side; left += stride) {
      for (let y = top; y < top + window; y++, rows += lineBytes) {
        const start = 4 * channels * (y * side + left);
        for (let i = 0; i < lineBytes; i += 16) {
          const passed = v128.and(v128.load(rows + i), f32x4.gt(v128.load(picture + start + i), zero));
          v128.store(out + start + i, f32x4.add(v128.load(out + start + i), passed));
        }
      }
    }
  }
}

export function transposeFloats(matrix: usize, rows: i32, columns: i32, out: usize): void {
  // Eight rows at a time, so that each write fills half a cache line. `rows` is a multiple of 8.
  for (let first = 0; first < rows; first += 8) {
    for (let column = 0; column < columns; column++) {
      for (let row = first; row < first + 8; row++) {
        store<f32>(out + 4 * (column * rows + row), load<f32>(matrix + 4 * (row * columns + column)));
      }
    }
  }
}

/** One step of Adam (Kingma and Ba, 2015), which also multiplies the weights by `keep` and clears the gradients. */
export function stepByAdam(
  weights: usize,
  gradients: usize,
  means: usize,
  squares: usize,
  count: i32,
  rate: f32,
  keep: f32,
): void {
  // It keeps the running means of an idle weight from becoming denormal numbers, which are very slow.
  const tiny = f32x4.splat(1e-12);
  for (let i = 0; i < 4 * count; i += 16) {
    const gradient = f32x4.add(v128.load(gradients + i), tiny);
    const mean = addProduct(f32x4.mul(v128.load(means + i), f32x4.splat(0.9)), gradient, f32x4.splat(0.1));
    const fresh = f32x4.mul(f32x4.mul(gradient, gradient), f32x4.splat(0.005));
    const square = addProduct(fresh, v128.load(squares + i), f32x4.splat(0.995));
    const step = f32x4.div(mean, f32x4.add(f32x4.sqrt(square), f32x4.splat(1e-5)));
    const kept = f32x4.mul(v128.load(weights + i), f32x4.splat(keep));
    v128.store(weights + i, addProduct(kept, step, f32x4.splat(-rate)));
    v128.store(means + i, mean);
    v128.store(squares + i, square);
    v128.store(gradients + i, f32x4.splat(0));
  }
}
