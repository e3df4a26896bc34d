/** The eight factors and the value of one equation, and a zero that makes whole vectors of them. */
const EQUATION = memory.data(80);

/** Adds the products of every two of the equation's nine numbers to `out`, which has nine rows of ten doubles. */
function addEquation(out: usize, slot: i32, x: f64, y: f64, target: f64): void {
  for (let at = EQUATION; at < EQUATION + 48; at += 16) v128.store(at, f64x2.splat(0));
  store<f64>(EQUATION + 8 * slot, x);
  store<f64>(EQUATION + 8 * slot, y, 8);
  store<f64>(EQUATION + 8 * slot, 1, 16);
  store<f64>(EQUATION, -target * x, 48);
  store<f64>(EQUATION, -target * y, 56);
  store<f64>(EQUATION, target, 64);
  for (let row = slot; row < 9; row = row === slot + 2 ? 6 : row + 1) {
    const factor = v128.load64_splat(EQUATION + 8 * row);
    for (let column = 0; column < 80; column += 16) {
      const at = out + 80 * row + column;
      v128.store(at, f64x2.add(v128.load(at), f64x2.mul(factor, v128.load(EQUATION + column))));
    }
  }
}

/**
 * The normal equations of a homography through `count` matches, each four doubles: x and y, and where they should go.
 * `out` gets nine rows of ten doubles, of which the ninth column is the right-hand side.
 */
export function normalEquations(matches: usize, count: i32, out: usize): void {
  memory.fill(out, 0, 9 * 80);
  for (let at = matches, end = matches + 32 * count; at < end; at += 32) {
    addEquation(out, 0, load<f64>(at), load<f64>(at, 8), load<f64>(at, 16));
    addEquation(out, 3, load<f64>(at), load<f64>(at, 8), load<f64>(at, 24));
  }
}
