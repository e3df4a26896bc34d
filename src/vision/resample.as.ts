import { addProduct } from './lanes.as';

/** The case of a step of 1, four at a time. */
function addShifted(signal: usize, length: i32, start: f32, weight: f32, out: usize, count: i32): void {
  const shift = <i32>floor(start);
  const second = weight * (start - floor(start));
  const end = min(count, length - 1 - shift);
  let i = max(0, -shift);
  for (; i + 4 <= end; i += 4) {
    const at = signal + 4 * (i + shift);
    const partial = addProduct(v128.load(out + 4 * i), v128.load(at), f32x4.splat(weight - second));
    v128.store(out + 4 * i, addProduct(partial, v128.load(at, 4), f32x4.splat(second)));
  }
  for (; i < end; i++) {
    const at = signal + 4 * (i + shift);
    store<f32>(
      out + 4 * i,
      load<f32>(out + 4 * i) + (weight - second) * load<f32>(at) + second * load<f32>(at, 4),
    );
  }
}

/** The float at each of two addresses, with the one after it. */
function loadNeighbours(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

function addStretched(
  signal: usize,
  length: i32,
  start: f32,
  step: f32,
  weight: f32,
  out: usize,
  count: i32,
): void {
  let indices = f32x4(0, 1, 2, 3);
  for (let i = 0; i < count; i += 4, indices = f32x4.add(indices, f32x4.splat(4))) {
    const places = addProduct(f32x4.splat(start), indices, f32x4.splat(step));
    const inside = v128.and(
      f32x4.ge(places, f32x4.splat(0)),
      f32x4.lt(places, f32x4.splat(<f32>(length - 1))),
    );
    if (!v128.any_true(inside)) continue;
    const below = f32x4.floor(v128.and(places, inside));
    const at = i32x4.shl(i32x4.trunc_sat_f32x4_s(below), 2);
    const left = loadNeighbours(signal + i32x4.extract_lane(at, 0), signal + i32x4.extract_lane(at, 1));
    const right = loadNeighbours(signal + i32x4.extract_lane(at, 2), signal + i32x4.extract_lane(at, 3));
    const first = f32x4.shuffle(left, right, 0, 2, 4, 6);
    const rise = f32x4.sub(f32x4.shuffle(left, right, 1, 3, 5, 7), first);
    const values = v128.and(inside, addProduct(first, rise, f32x4.sub(places, below)));
    v128.store(out + 4 * i, addProduct(v128.load(out + 4 * i), values, f32x4.splat(weight)));
  }
}

/**
 * Each of `count` floats becomes the sum, over the looks, of weight × the signal at start + index × step. A look is
 * those three floats: start, step and weight. Beyond its ends the signal is 0.
 */
export function sumResampled(
  signal: usize,
  length: i32,
  looks: usize,
  lookCount: i32,
  out: usize,
  count: i32,
): void {
  memory.fill(out, 0, 4 * count);
  for (let look = looks, end = looks + 12 * lookCount; look < end; look += 12) {
    const step = load<f32>(look, 4);
    if (step === 1) addShifted(signal, length, load<f32>(look), load<f32>(look, 8), out, count);
    else addStretched(signal, length, load<f32>(look), step, load<f32>(look, 8), out, count);
  }
}
