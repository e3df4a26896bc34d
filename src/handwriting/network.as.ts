// All buffers hold floats. A picture is stored row after row, with the channels of each pixel together.
import { addProduct } from '../vision/lanes.as';

/** Writes one matrix row for each place of a square window on a square picture: its pixels, then the `tail`. */
export function gatherWindows(
  picture: usize,
  side: i32,
  channels: i32,
  window: i32,
  stride: i32,
  tail: usize,
  tailCount: i32,
  out: usize,
): void {
  const lineBytes = 4 * window * channels;
  for (let top = 0; top + window <= side; top += stride) {
    for (let left = 0; left + window <= side; left += stride) {
      for (let y = top; y < top + window; y++, out += lineBytes) {
        const from = picture + 4 * channels * (y * side + left);
        for (let i = 0; i < lineBytes; i += 16) v128.store(out + i, v128.load(from + i));
      }
      for (let i = 0; i < tailCount; i++, out += 4) store<f32>(out, load<f32>(tail + 4 * i));
    }
  }
}

function addPair(at: usize, first: v128, second: v128): void {
  v128.store(at, f32x4.add(v128.load(at), first));
  v128.store(at, f32x4.add(v128.load(at, 16), second), 16);
}

/** Four rows by eight columns of a product, which stay in registers until they are complete. */
function addTile(a: usize, down: i32, across: i32, b: usize, out: usize, depth: i32, rowBytes: i32): void {
  let s0 = f32x4.splat(0);
  let s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0, s6 = s0, s7 = s0; // prettier-ignore
  const down2 = 2 * down;
  const down3 = 3 * down;
  for (let k = 0; k < depth; k++, a += across, b += rowBytes) {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let factor = v128.load32_splat(a);
    s0 = addProduct(s0, factor, left);
    s1 = addProduct(s1, factor, right);
    factor = v128.load32_splat(a + down);
    s2 = addProduct(s2, factor, left);
    s3 = addProduct(s3, factor, right);
    factor = v128.load32_splat(a + down2);
    s4 = addProduct(s4, factor, left);
    s5 = addProduct(s5, factor, right);
    factor = v128.load32_splat(a + down3);
    s6 = addProduct(s6, factor, left);
    s7 = addProduct(s7, factor, right);
  }
  addPair(out, s0, s1);
  addPair(out + rowBytes, s2, s3);
  addPair(out + 2 * rowBytes, s4, s5);
  addPair(out + 3 * rowBytes, s6, s7);
}

/** One row of a product. Most rectified inputs are zero, and are skipped. */
function addRow(a: usize, across: i32, b: usize, out: usize, depth: i32, rowBytes: i32): void {
  for (let k = 0; k < depth; k++, a += across, b += rowBytes) {
    if (load<f32>(a) === 0) continue;
    const factor = v128.load32_splat(a);
    for (let i = 0; i < rowBytes; i += 32) {
      addPair(out + i, f32x4.mul(factor, v128.load(b + i)), f32x4.mul(factor, v128.load(b + i, 16)));
    }
  }
}

/**
 * Adds `a` (rows × depth) times `b` (depth × columns) to `out`. `columns` is a multiple of 8.
 * The steps from row to row and from column to column of `a` are given, so that it can be read transposed.
 */
export function addMatrixProduct(
  a: usize,
  rowStep: i32,
  columnStep: i32,
  b: usize,
  out: usize,
  rows: i32,
  depth: i32,
  columns: i32,
): void {
  const rowBytes = 4 * columns;
  let row = 0;
  for (; depth > 1 && row + 4 <= rows; row += 4) {
    for (let i = 0; i < rowBytes; i += 32) {
      addTile(
        a + 4 * row * rowStep,
        4 * rowStep,
        4 * columnStep,
        b + i,
        out + row * rowBytes + i,
        depth,
        rowBytes,
      );
    }
  }
  for (; row < rows; row++)
    addRow(a + 4 * row * rowStep, 4 * columnStep, b, out + row * rowBytes, depth, rowBytes);
}

export function clearFloats(values: usize, count: i32): void {
  memory.fill(values, 0, 4 * count);
}

/** Sets the negative values to zero. */
export function rectifyFloats(values: usize, count: i32): void {
  const zero = f32x4.splat(0);
  for (let i = 0; i < 4 * count; i += 16) v128.store(values + i, f32x4.pmax(v128.load(values + i), zero));
}
