/** Sorts each pixel across `count` pictures that lie `step` bytes apart, so that the first picture gets the lowest. */
export function sortAcrossPictures(pictures: usize, count: i32, step: i32): void {
  for (let end = count - 1; end > 0; end--) {
    for (let at = pictures, stop = pictures + end * step; at < stop; at += 16) {
      const first = v128.load(at);
      const second = v128.load(at + step);
      v128.store(at, i8x16.min_u(first, second));
      v128.store(at + step, i8x16.max_u(first, second));
    }
  }
}
