/** Each byte becomes the highest of `span` bytes, `step` apart, from it onwards. The covered run doubles each pass. */
function runningMaximum(data: usize, length: i32, step: i32, span: i32): void {
  for (let covered = 1; covered < span;) {
    const more = min(covered, span - covered);
    const reach = more * step;
    for (let at = data, end = data + length - reach; at < end; at += 16) {
      v128.store(at, i8x16.max_u(v128.load(at), v128.load(at + reach)));
    }
    covered += more;
  }
}

function copyFlipped(from: usize, to: usize, length: i32, flip: v128): void {
  for (let i = 0; i < length; i += 16) v128.store(to + i, v128.xor(v128.load(from + i), flip));
}

/**
 * The highest value in the square around each pixel, in place; the lowest if `flip` is 255. `padded` is
 * `radius` larger on each side.
 */
export function windowExtreme(
  image: usize,
  width: i32,
  height: i32,
  radius: i32,
  flip: i32,
  padded: usize,
): void {
  const stride = width + 2 * radius;
  const length = stride * (height + 2 * radius);
  const flips = i8x16.splat(<i8>flip);
  memory.fill(padded, 0, length);
  for (let y = 0; y < height; y++) {
    const row = padded + (y + radius) * stride + radius;
    copyFlipped(image + y * width, row, width, flips);
    v128.store(row + width, i8x16.splat(0));
  }
  runningMaximum(padded, length, 1, 2 * radius + 1);
  runningMaximum(padded, length, stride, 2 * radius + 1);
  for (let y = 0; y < height; y++) copyFlipped(padded + y * stride, image + y * width, width, flips);
}
