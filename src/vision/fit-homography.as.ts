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

/** Nine rows of ten doubles, of which the ninth column is the right-hand side. */
const NORMAL = memory.data(9 * 80, 16);
/** The mapping between the normalised points, as nine doubles. */
const SOLUTION = memory.data(72, 8);
/** For each end of the matches its centre's x and y and its scale, as doubles. */
const SOURCE = memory.data(24, 8);
const TARGET = memory.data(24, 8);

function cell(row: i32, column: i32): usize {
  return NORMAL + 80 * row + 8 * column;
}

/** Finds what centres one end of the matches and scales it to unit spread, which conditions the equations (Hartley, 1997). */
function normalise(points: usize, count: i32, out: usize): void {
  const end = points + 32 * count;
  let x = 0.0, y = 0.0, spread = 0.0; // prettier-ignore
  for (let at = points; at < end; at += 32) {
    x += load<f64>(at) / count;
    y += load<f64>(at, 8) / count;
  }
  for (let at = points; at < end; at += 32) {
    const across = load<f64>(at) - x;
    const down = load<f64>(at, 8) - y;
    spread += sqrt(across * across + down * down);
  }
  store<f64>(out, x);
  store<f64>(out, y, 8);
  store<f64>(out, spread > 0 ? count / spread : 1, 16);
}

function normalised(coordinate: usize, end: usize, axis: i32): f64 {
  return (load<f64>(coordinate + 8 * axis) - load<f64>(end + 8 * axis)) * load<f64>(end, 16);
}

/** The sum of the products of the first `count` cells of two rows. */
function rowProduct(a: i32, b: i32, count: i32): f64 {
  let total = 0.0;
  for (let k = 0; k < count; k++) total += load<f64>(cell(a, k)) * load<f64>(cell(b, k));
  return total;
}

/** Solves the first `size` normal equations by Cholesky's method. False if a pivot is not above `leastPivot`. */
function solve(size: i32, leastPivot: f64): bool {
  // The ninth row is the right-hand side too, so factoring it with the others does the forward substitution.
  for (let column = 0; column < size; column++) {
    const pivot = sqrt(load<f64>(cell(column, column)) - rowProduct(column, column, column));
    if (!(pivot > leastPivot)) return false;
    store<f64>(cell(column, column), pivot);
    for (let row = column + 1; row < 9; row++)
      store<f64>(cell(row, column), (load<f64>(cell(row, column)) - rowProduct(row, column, column)) / pivot);
  }
  memory.fill(SOLUTION, 0, 64);
  store<f64>(SOLUTION, 1, 64);
  for (let row = size - 1; row >= 0; row--) {
    let rest = load<f64>(cell(8, row));
    for (let k = row + 1; k < size; k++) rest -= load<f64>(cell(k, row)) * load<f64>(SOLUTION + 8 * k);
    if (!isFinite(rest)) return false;
    store<f64>(SOLUTION + 8 * row, rest / load<f64>(cell(row, row)));
  }
  return true;
}

/** Writes the solution as a mapping between the points as they were given. */
function denormalise(out: usize): void {
  for (let row = 0; row < 72; row += 24) {
    const byX = load<f64>(SOLUTION + row) * load<f64>(SOURCE, 16);
    const byY = load<f64>(SOLUTION + row, 8) * load<f64>(SOURCE, 16);
    store<f64>(out + row, byX);
    store<f64>(out + row, byY, 8);
    store<f64>(
      out + row,
      load<f64>(SOLUTION + row, 16) - byX * load<f64>(SOURCE) - byY * load<f64>(SOURCE, 8),
      16,
    );
  }
  for (let at = out; at < out + 24; at += 8) {
    store<f64>(at, load<f64>(at) / load<f64>(TARGET, 16) + load<f64>(TARGET) * load<f64>(at, 48));
    store<f64>(at, load<f64>(at, 24) / load<f64>(TARGET, 16) + load<f64>(TARGET, 8) * load<f64>(at, 48), 24);
  }
}

/**
 * The least-squares mapping through `count` matches, each four doubles: x and y, and where they should go. It has 8
 * `unknowns` with perspective and 6 without. `out` gets nine doubles. Returns 0 where the matches do not fix it.
 */
export function fitMapping(matches: usize, count: i32, unknowns: i32, leastPivot: f64, out: usize): i32 {
  normalise(matches, count, SOURCE);
  normalise(matches + 16, count, TARGET);
  memory.fill(NORMAL, 0, 9 * 80);
  for (let at = matches, end = matches + 32 * count; at < end; at += 32) {
    const x = normalised(at, SOURCE, 0);
    const y = normalised(at, SOURCE, 1);
    addEquation(NORMAL, 0, x, y, normalised(at + 16, TARGET, 0));
    addEquation(NORMAL, 3, x, y, normalised(at + 16, TARGET, 1));
  }
  if (!solve(unknowns, leastPivot)) return 0;
  denormalise(out);
  return 1;
}
