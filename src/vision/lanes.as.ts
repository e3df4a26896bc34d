// Helpers for the kernels, which use WebAssembly SIMD. An argument of type `usize` is an address. Loops run in whole
// vectors, so each may read and write up to 64 bytes past the end of a buffer.

/** Four bytes as four floats. */
export function loadBytesAsFloats(at: usize): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(at))));
}

/** Four whole numbers as four bytes, held to 0 to 255. */
export function storeAsBytes(at: usize, values: v128): void {
  const halves = i16x8.narrow_i32x4_s(values, values);
  v128.store32_lane(at, i8x16.narrow_i16x8_u(halves, halves), 0);
}

/** `total` + `a` × `b`, in floats. */
export function addProduct(total: v128, a: v128, b: v128): v128 {
  return f32x4.add(total, f32x4.mul(a, b));
}

/** Four floats from 0 to 255 as the nearest bytes. Adding 2²³ leaves the whole number in a float's lowest bits. */
export function storeRounded(at: usize, values: v128): void {
  const bits = f32x4.add(values, f32x4.splat(8388608));
  v128.store32_lane(at, i8x16.shuffle(bits, bits, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), 0);
}

/** Eight 16-bit numbers as eight bytes, held to 0 to 255. */
export function storeShortsAsBytes(at: usize, values: v128): void {
  v128.store64_lane(at, i8x16.narrow_i16x8_u(values, values), 0);
}

/** The sum of four floats. */
export function sumOfLanes(values: v128): f32 {
  const halves = f32x4.add(values, f32x4.shuffle(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** One row of a mapping, three floats at `row`, applied to four points. */
export function rowTimes(row: usize, x: v128, y: v128): v128 {
  const start = addProduct(v128.load32_splat(row, 8), v128.load32_splat(row, 4), y);
  return addProduct(start, v128.load32_splat(row), x);
}
