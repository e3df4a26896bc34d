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
