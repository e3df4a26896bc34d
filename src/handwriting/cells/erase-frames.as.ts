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

/**
 * A frame varies from cell to cell, so a quarter more than `print` is erased, and three quarters of the print
 * `beside` a pixel. It takes that from `ink`, and leaves in `print` how much it was.
 */
export function takePrint(ink: usize, print: usize, beside: usize, count: i32): void {
  for (let i = 0; i < count; i += 16) {
    const on = v128.load(print + i);
    const near = v128.load(beside + i);
    const erased = i8x16.max_u(
      i8x16.add_sat_u(on, i8x16.shr_u(on, 2)),
      i8x16.sub(near, i8x16.shr_u(near, 2)),
    );
    v128.store(print + i, erased);
    v128.store(ink + i, i8x16.sub_sat_u(v128.load(ink + i), erased));
  }
}
