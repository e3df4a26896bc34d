/** `sums` holds one 32-bit number for each source column. */
export function reduce(
  source: usize,
  stride: i32,
  factor: i32,
  out: usize,
  width: i32,
  height: i32,
  sums: usize,
): void {
  const share = <f32>1 / <f32>(factor * factor);
  for (let y = 0; y < height; y++) {
    const top = source + y * factor * stride;
    for (let x = 0; x < width * factor; x += 8) {
      let left = i32x4.splat(0);
      let right = left;
      for (let line = 0, at = top + x; line < factor; line++, at += stride) {
        const pixels = v128.load8x8_u(at);
        left = i32x4.add(left, i32x4.extend_low_i16x8_u(pixels));
        right = i32x4.add(right, i32x4.extend_high_i16x8_u(pixels));
      }
      v128.store(sums + 4 * x, left);
      v128.store(sums + 4 * x, right, 16);
    }
    for (let x = 0, at = sums; x < width; x++) {
      let total = 0;
      for (const end = at + 4 * factor; at < end; at += 4) total += load<i32>(at);
      store<u8>(out + y * width + x, <i32>(<f32>total * share + 0.5));
    }
  }
}
