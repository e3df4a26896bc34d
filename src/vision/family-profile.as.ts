import { addProduct, rowTimes } from './lanes.as';

function loadShortsAsFloats(at: usize): v128 {
  return f32x4.convert_i32x4_s(v128.load16x4_s(at));
}

const PLACES = memory.data(16);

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
  for (let i = 0; i < count; i += 4) {
    const gx = loadShortsAsFloats(gradientX + 2 * i);
    const gy = loadShortsAsFloats(gradientY + 2 * i);
    const along = addProduct(f32x4.mul(gx, f32x4.splat(normalX)), gy, f32x4.splat(normalY));
    const least = f32x4.mul(f32x4.splat(leastCosineSquared), addProduct(f32x4.mul(gx, gx), gy, gy));
    const x = v128.load(xs + 4 * i);
    const y = v128.load(ys + 4 * i);
    const places = f32x4.add(
      f32x4.div(rowTimes(mapping, x, y), rowTimes(mapping + 24, x, y)),
      f32x4.splat(<f32>(length / 2)),
    );
    const inside = v128.and(
      f32x4.ge(places, f32x4.splat(2)),
      f32x4.lt(places, f32x4.splat(<f32>(length - 3))),
    );
    const towardsDark = i32x4.bitmask(along);
    v128.store(PLACES, places);
    let voters =
      i32x4.bitmask(v128.and(inside, f32x4.ge(f32x4.mul(along, along), least))) &
      ((1 << min(4, count - i)) - 1);
    for (; voters !== 0; voters &= voters - 1) {
      const place = load<f32>(PLACES + 4 * ctz(voters));
      const at = sums + 4 * <i32>place;
      const vote = <f32>((towardsDark >> ctz(voters)) & 1) * 2 - 1;
      const part = place - floor(place);
      store<f32>(at, load<f32>(at) + vote * (1 - part));
      store<f32>(at, load<f32>(at, 4) + vote * part, 4);
    }
  }
}

/**
 * Smooths `length` sums and takes their signed square roots. Only the stretch that has any is written to `out`, with a
 * place to each side. `start` gets that stretch's first place. Returns its length.
 */
export function rootProfile(sums: usize, length: i32, out: usize, start: usize): i32 {
  let first = 2;
  let last = length - 3;
  while (first <= last && load<f32>(sums + 4 * first) === 0) first++;
  while (first <= last && load<f32>(sums + 4 * last) === 0) last--;
  const count = first > last ? 0 : last - first + 3;
  for (let i = 0, at = sums + 4 * (first - 1); i < count; i++, at += 4) {
    const smooth = <f64>load<f32>(at - 4) + 2 * <f64>load<f32>(at) + load<f32>(at + 4);
    store<f32>(out + 4 * i, <f32>copysign(sqrt(abs(smooth)), smooth));
  }
  store<f32>(start, <f32>(first - 1));
  return count;
}
