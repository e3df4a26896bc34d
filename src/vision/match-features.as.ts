/**
 * For each of `count` descriptors, three whole numbers: which of the `otherCount` others has the largest dot product
 * with it, that product, and the next largest. A descriptor is `length` 16-bit numbers, a multiple of 16.
 */
export function nearestTwo(
  descriptors: usize,
  count: i32,
  others: usize,
  otherCount: i32,
  length: i32,
  out: usize,
): void {
  const bytes = 2 * length;
  for (let i = 0; i < count; i++) {
    const own = descriptors + i * bytes;
    let nearest = 0, best = 0, second = 0; // prettier-ignore
    for (let j = 0; j < otherCount; j++) {
      const other = others + j * bytes;
      let total = i32x4.splat(0);
      for (let at = 0; at < bytes; at += 32) {
        const first = i32x4.dot_i16x8_s(v128.load(own + at), v128.load(other + at));
        const next = i32x4.dot_i16x8_s(v128.load(own + at, 16), v128.load(other + at, 16));
        total = i32x4.add(total, i32x4.add(first, next));
      }
      total = i32x4.add(total, i32x4.shuffle(total, total, 2, 3, 0, 1));
      const product = i32x4.extract_lane(total, 0) + i32x4.extract_lane(total, 1);
      if (product <= second) continue;
      second = min(product, best);
      if (product > best) {
        best = product;
        nearest = j;
      }
    }
    store<i32>(out + 12 * i, nearest);
    store<i32>(out + 12 * i, best, 4);
    store<i32>(out + 12 * i, second, 8);
  }
}
