import { storeShortsAsBytes } from './lanes.as';

/** Weights are in 32768ths. Between the two passes a grey level is 64 units, so that two of them fit in 15 bits. */
const WHOLE: i32 = 1 << 15;
const LEVEL_BITS = 6;
const HALF_LEVEL: i16 = 32;

function bell(step: i32, sigma: f32): f32 {
  return Mathf.exp((-0.5 * <f32>(step * step)) / (sigma * sigma));
}

/** One side of the bell from the centre outwards, each weight as a whole vector. The centre takes up the rounding. */
function fillWeights(sigma: f32, radius: i32, weights: usize): void {
  let total: f32 = 1;
  for (let step = 1; step <= radius; step++) total += 2 * bell(step, sigma);
  let rest = WHOLE;
  for (let step = 1; step <= radius; step++) {
    const weight = <i32>nearest((<f32>WHOLE * bell(step, sigma)) / total);
    v128.store(weights + 16 * step, i16x8.splat(<i16>weight));
    rest -= 2 * weight;
  }
  v128.store(weights, i16x8.splat(<i16>min(rest, WHOLE - 1)));
}

function addWeighted(total: v128, values: v128, weight: usize): v128 {
  return i16x8.add(total, i16x8.q15mulr_sat_s(values, v128.load(weight)));
}

function blurDown(
  source: usize,
  width: i32,
  height: i32,
  y: i32,
  weights: usize,
  radius: i32,
  line: usize,
): void {
  const row = source + y * width;
  for (let x = 0; x < width; x += 8) {
    v128.store(
      line + 2 * x,
      i16x8.q15mulr_sat_s(i16x8.shl(v128.load8x8_u(row + x), LEVEL_BITS), v128.load(weights)),
    );
  }
  for (let step = 1; step <= radius; step++) {
    const above = source + max(0, y - step) * width;
    const below = source + min(height - 1, y + step) * width;
    for (let x = 0; x < width; x += 8) {
      const pair = i16x8.shl(i16x8.add(v128.load8x8_u(above + x), v128.load8x8_u(below + x)), LEVEL_BITS);
      v128.store(line + 2 * x, addWeighted(v128.load(line + 2 * x), pair, weights + 16 * step));
    }
  }
}

function blurAcross(line: usize, width: i32, weights: usize, radius: i32, out: usize): void {
  for (let x = 0; x < width; x += 8) {
    const at = line + 2 * x;
    let total = addWeighted(i16x8.splat(HALF_LEVEL), v128.load(at), weights);
    for (let step = 2; step <= 2 * radius; step += 2) {
      total = addWeighted(total, i16x8.add(v128.load(at - step), v128.load(at + step)), weights + 8 * step);
    }
    storeShortsAsBytes(out + x, i16x8.shr_s(total, LEVEL_BITS));
  }
}

/** The edge pixels repeat outwards. `scratch` holds 2 bytes a column, 20 for each step of `radius`, and 16 more. */
export function gaussianBlur(
  source: usize,
  width: i32,
  height: i32,
  sigma: f32,
  radius: i32,
  out: usize,
  scratch: usize,
): void {
  fillWeights(sigma, radius, scratch);
  const line = scratch + 18 * radius + 16;
  const last = line + 2 * (width - 1);
  for (let y = 0; y < height; y++) {
    blurDown(source, width, height, y, scratch, radius, line);
    for (let step = 2; step <= 2 * radius; step += 2) {
      store<i16>(line - step, load<i16>(line));
      store<i16>(last + step, load<i16>(last));
    }
    blurAcross(line, width, scratch, radius, out + y * width);
  }
}
