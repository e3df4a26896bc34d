import { addProduct } from './lanes';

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

/** Adds to each of `count` floats `weight` × the signal at `start` + index × `step`. Beyond its ends the signal is 0. */
export function addResampled(
  signal: usize,
  length: i32,
  start: f32,
  step: f32,
  weight: f32,
  out: usize,
  count: i32,
): void {
  if (step === 1) {
    addShifted(signal, length, start, weight, out, count);
    return;
  }
  for (let i = 0; i < count; i++) {
    const at = start + <f32>i * step;
    if (!(at >= 0 && at < <f32>(length - 1))) continue;
    const below = <i32>at;
    const first = load<f32>(signal + 4 * below);
    const value = first + (load<f32>(signal + 4 * below, 4) - first) * (at - <f32>below);
    store<f32>(out + 4 * i, load<f32>(out + 4 * i) + weight * value);
  }
}

function rowTimes(row: usize, x: f32, y: f32): f32 {
  return load<f32>(row) * x + load<f32>(row, 4) * y + load<f32>(row, 8);
}

/**
 * Each of `count` edges whose gradient is close to the normal adds 1 (towards dark) or −1 to `sums`, at the x that
 * `mapping` gives it plus `length` / 2, shared between the two nearest places.
 */
export function sumEdges(
  xs: usize,
  ys: usize,
  gradientX: usize,
  gradientY: usize,
  count: i32,
  mapping: usize,
  normalX: f32,
  normalY: f32,
  leastCosineSquared: f32,
  sums: usize,
  length: i32,
): void {
  memory.fill(sums, 0, 4 * length);
  for (let i = 0; i < count; i++) {
    const gx = <f32>load<i16>(gradientX + 2 * i);
    const gy = <f32>load<i16>(gradientY + 2 * i);
    const along = gx * normalX + gy * normalY;
    if (along * along < leastCosineSquared * (gx * gx + gy * gy)) continue;
    const x = load<f32>(xs + 4 * i);
    const y = load<f32>(ys + 4 * i);
    const place = rowTimes(mapping, x, y) / rowTimes(mapping + 24, x, y) + <f32>(length / 2);
    if (!(place >= 2 && place < <f32>(length - 3))) continue;
    const at = sums + 4 * <i32>place;
    const vote: f32 = along < 0 ? 1 : -1;
    const part = place - floor(place);
    store<f32>(at, load<f32>(at) + vote * (1 - part));
    store<f32>(at, load<f32>(at, 4) + vote * part, 4);
  }
}
