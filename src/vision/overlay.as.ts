/** Raises each of `width` × `height` bytes of `out` to that of `source`. */
export function raiseTo(
  source: usize,
  sourceStride: i32,
  out: usize,
  outStride: i32,
  width: i32,
  height: i32,
): void {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  for (let x = 0; x < width; x += 16) {
    const within = i8x16.lt_s(lanes, i8x16.splat(<i8>min(16, width - x)));
    for (let y = 0; y < height; y++) {
      const to = out + y * outStride + x;
      v128.store(to, i8x16.max_u(v128.load(to), v128.and(within, v128.load(source + y * sourceStride + x))));
    }
  }
}
