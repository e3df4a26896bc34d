function isOther(labels: usize, at: i32, length: i32, label: i32): bool {
  const other = <u32>at < <u32>length ? load<i32>(labels + 4 * at) : 0;
  return other !== 0 && other !== label;
}

/**
 * Copies a rectangle of `ink`, without the components other than `label` that reach into it and the soft edges beside
 * those. `ink` and `labels` are `length` pixels, `stride` to a row, and the rectangle starts at pixel `first`.
 */
export function isolateInk(
  ink: usize,
  labels: usize,
  stride: i32,
  length: i32,
  label: i32,
  first: i32,
  width: i32,
  height: i32,
  out: usize,
): void {
  for (let y = 0; y < height; y++) {
    for (let at = first + y * stride, end = at + width; at < end; at++, out++) {
      const own = load<i32>(labels + 4 * at);
      const isForeign =
        own !== 0
          ? own !== label
          : isOther(labels, at - 1, length, label) ||
            isOther(labels, at + 1, length, label) ||
            isOther(labels, at - stride, length, label) ||
            isOther(labels, at + stride, length, label);
      store<u8>(out, isForeign ? 0 : load<u8>(ink + at));
    }
  }
}
