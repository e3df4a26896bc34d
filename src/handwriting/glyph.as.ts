/** The sums of the ink, of its square, and of the ink times x, y, x² and y², as six doubles. */
export function inkMoments(ink: usize, width: i32, height: i32, out: usize): void {
  let mass = 0.0, squares = 0.0, sumX = 0.0, sumY = 0.0, sumXX = 0.0, sumYY = 0.0; // prettier-ignore
  for (let y = 0.0, at = ink; y < height; y++) {
    for (let x = 0.0; x < width; x++, at++) {
      const darkness = <f64>load<u8>(at);
      mass += darkness;
      squares += darkness * darkness;
      sumX += darkness * x;
      sumY += darkness * y;
      sumXX += darkness * x * x;
      sumYY += darkness * y * y;
    }
  }
  v128.store(out, f64x2(mass, squares));
  v128.store(out, f64x2(sumX, sumY), 16);
  v128.store(out, f64x2(sumXX, sumYY), 32);
}

/** Writes, as floats, the square root of each byte's share of `full`. */
export function rootShares(bytes: usize, length: i32, full: f64, out: usize): void {
  for (let i = 0; i < length; i++) {
    const level = <f64>load<u8>(bytes + i);
    store<f32>(out + 4 * i, level > 0 ? <f32>sqrt(level / full) : 0);
  }
}
