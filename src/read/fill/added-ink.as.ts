// Patches are 32 bytes square. The box and its outline lie within rows and columns 4 to 27.
import { addProduct, loadBytesAsFloats, storeShortsAsBytes, sumOfLanes } from '../../vision/lanes.as';

const SIDE = 32;
const AREA = SIDE * SIDE;
const FIRST = 4;
const END = 28;
/** The bytes of one picture of floats. */
const PLANE = 4 * AREA;

/**
 * How much of the print of `empty` the patch lacks. Added ink does not count. The count stops soon after it reaches
 * `enough`.
 */
function missingPrint(patch: usize, empty: usize, enough: f32): f32 {
  let totals = i16x8.splat(0);
  let total: f32 = 0;
  for (let at = FIRST * SIDE + FIRST; at < END * SIDE && total < enough;) {
    for (const end = at + 6 * SIDE; at < end; at += SIDE) {
      const left = i8x16.sub_sat_u(v128.load(patch + at), v128.load(empty + at));
      const right = i8x16.sub_sat_u(v128.load64_zero(patch + at, 16), v128.load64_zero(empty + at, 16));
      const row = i16x8.add(i16x8.extadd_pairwise_i8x16_u(left), i16x8.extadd_pairwise_i8x16_u(right));
      totals = i16x8.add(totals, row);
    }
    total = sumOfLanes(f32x4.convert_i32x4_s(i32x4.extadd_pairwise_i16x8_u(totals)));
  }
  return total;
}

/**
 * How many bytes on the patch lacks the least print, up to `reach` samples each way. It is 0 unless the patch lacks
 * `notable` as it lies, and less than `gain` of that once moved.
 */
export function printOffset(patch: usize, empty: usize, reach: i32, notable: f32, gain: f32): i32 {
  const unmoved = missingPrint(patch, empty, Infinity);
  if (unmoved < notable) return 0;
  let least = gain * unmoved;
  let best = 0;
  for (let down = -reach; down <= reach; down++) {
    for (let offset = down * SIDE - reach; offset <= down * SIDE + reach; offset++) {
      const missing = missingPrint(patch + offset, empty, least);
      if (missing >= least) continue;
      least = missing;
      best = offset;
    }
  }
  return best;
}

/** In a picture of floats, the bytes of the rows that the box lies in. The variations are 0 in the others. */
const FIRST_BYTE = 4 * FIRST * SIDE;
const END_BYTE = 4 * END * SIDE;

/** The products of the eight floats at `a` and at `b`, added in pairs. */
function eightProducts(a: usize, b: usize): v128 {
  return addProduct(f32x4.mul(v128.load(a), v128.load(b)), v128.load(a, 16), v128.load(b, 16));
}

function dot(a: usize, b: usize): f32 {
  let total = f32x4.splat(0);
  for (let i = FIRST_BYTE + 4 * FIRST; i < END_BYTE; i += 4 * SIDE) {
    const row = f32x4.add(eightProducts(a + i, b + i), eightProducts(a + i + 32, b + i + 32));
    total = f32x4.add(total, f32x4.add(row, eightProducts(a + i + 64, b + i + 64)));
  }
  return sumOfLanes(total);
}

/** `a` becomes `own` times itself plus `other` times `b`. */
function combine(a: usize, own: f32, b: usize, other: f32): void {
  for (let i = FIRST_BYTE; i < END_BYTE; i += 16) {
    const kept = f32x4.mul(v128.load(a + i), f32x4.splat(own));
    v128.store(a + i, addProduct(kept, v128.load(b + i), f32x4.splat(other)));
  }
}

/** The ways in which print varies from box to box. */
const WAYS = 8;
/** The bytes of one picture of 16-bit numbers. */
const SHORT_PLANE = 2 * AREA;

/** 1 in the middle of the box, where its letter is, and falling to 0 on the outline. */
function inwardness(fromCentre: v128): v128 {
  const share = f32x4.mul(f32x4.sub(f32x4.splat(7.5), f32x4.abs(fromCentre)), f32x4.splat(0.5));
  return f32x4.pmin(f32x4.pmax(share, f32x4.splat(0)), f32x4.splat(1));
}

/** For four pixels, the mean of their neighbours to each side. */
function meanAround(picture: usize, at: i32): v128 {
  const left = loadBytesAsFloats(picture + max(0, at - 1));
  const right = loadBytesAsFloats(picture + min(AREA - 4, at + 1));
  const above = loadBytesAsFloats(picture + (at >= SIDE ? at - SIDE : at));
  const below = loadBytesAsFloats(picture + (at < AREA - SIDE ? at + SIDE : at));
  return f32x4.mul(f32x4.add(f32x4.add(left, right), f32x4.add(above, below)), f32x4.splat(0.25));
}

function storeShorts(at: usize, values: v128, scale: f32): void {
  // Adding 1.5 × 2²³ leaves the nearest whole number in a float's lowest bits.
  const shift = f32x4.splat(12582912);
  const whole = i32x4.sub(addProduct(shift, values, f32x4.splat(scale)), shift);
  v128.store64_lane(at, i16x8.narrow_i32x4_s(whole, whole), 0);
}

/**
 * Writes ten pictures of 16-bit numbers. The first eight, in 32767ths, are the ways in which the print of `empty` varies
 * from box to box: moved across or down, the letter alone moved so, wider, taller, darker, and sharper. They are made
 * orthonormal (Gram and Schmidt). The ninth, in quarter greys, is the tolerance: the difference that each pixel may still
 * show with no ink added. It is `onPaper` greys, `onPrint` of the ink around the pixel, and `onNoise` of how much lighter
 * `palest` is there. The tenth is `onPaper` over the tolerance, in 32767ths. `scratch` holds eight pictures of floats.
 */
export function printVariations(
  empty: usize,
  palest: usize,
  onPaper: f32,
  onPrint: f32,
  onNoise: f32,
  scratch: usize,
  out: usize,
): void {
  memory.fill(scratch, 0, WAYS * PLANE);
  for (let at = 0; at < AREA; at += 4) {
    const x = at % SIDE;
    const y = at / SIDE;
    const here = loadBytesAsFloats(empty + at);
    const around = meanAround(empty, at);
    const print = f32x4.sub(f32x4.splat(255), around);
    let tolerance = addProduct(f32x4.splat(onPaper), print, f32x4.splat(onPrint));
    tolerance = addProduct(tolerance, f32x4.sub(meanAround(palest, at), around), f32x4.splat(onNoise));
    storeShorts(out + WAYS * SHORT_PLANE + 2 * at, tolerance, 4);
    storeShorts(out + (WAYS + 1) * SHORT_PLANE + 2 * at, f32x4.div(f32x4.splat(onPaper), tolerance), 32767);
    if (x < FIRST || x >= END || y < FIRST || y >= END) continue;
    const u = f32x4.add(f32x4.splat(<f32>x - 15.5), f32x4(0, 1, 2, 3));
    const v = f32x4.splat(<f32>y - 15.5);
    const inward = f32x4.mul(inwardness(u), inwardness(v));
    const across = f32x4.sub(loadBytesAsFloats(empty + at + 1), loadBytesAsFloats(empty + at - 1));
    const down = f32x4.sub(loadBytesAsFloats(empty + at + SIDE), loadBytesAsFloats(empty + at - SIDE));
    const to = scratch + 4 * at;
    v128.store(to, across);
    v128.store(to + PLANE, down);
    v128.store(to + 2 * PLANE, f32x4.mul(across, inward));
    v128.store(to + 3 * PLANE, f32x4.mul(down, inward));
    v128.store(to + 4 * PLANE, f32x4.mul(across, f32x4.div(u, f32x4.splat(9))));
    v128.store(to + 5 * PLANE, f32x4.mul(down, f32x4.div(v, f32x4.splat(9))));
    v128.store(to + 6 * PLANE, f32x4.sub(f32x4.splat(255), here));
    v128.store(to + 7 * PLANE, f32x4.sub(around, here));
  }
  for (let way = scratch; way < scratch + WAYS * PLANE; way += PLANE) {
    for (let earlier = scratch; earlier < way; earlier += PLANE) combine(way, 1, earlier, -dot(way, earlier));
    // Where there is next to no print, the added term keeps the picture near zero.
    combine(way, <f32>1 / sqrt<f32>(dot(way, way) + 2000), way, 0);
  }
  for (let at = 0; at < WAYS * AREA; at += 4) storeShorts(out + 2 * at, v128.load(scratch + 4 * at), 32767);
}

/** Eight pixels of the empty box less the patch. */
function darkening(patch: usize, empty: usize, at: i32): v128 {
  return i16x8.sub(v128.load8x8_u(empty + at), v128.load8x8_u(patch + at));
}

function add(at: usize, values: v128): void {
  v128.store(at, i32x4.add(v128.load(at), values));
}

const HELD = memory.data(SHORT_PLANE, 16);
const STRENGTHS = memory.data(16 * WAYS, 16);
const TOTALS = memory.data(16 * 12, 16);

/** How strongly the patch shows each of the variations, in quarter greys. Differences count for at most `most` greys. */
function fitVariations(patch: usize, empty: usize, variations: usize, most: i32): void {
  for (let at = FIRST * SIDE; at < END * SIDE; at += 8) {
    v128.store(HELD + 2 * at, i16x8.min_s(darkening(patch, empty, at), i16x8.splat(<i16>most)));
  }
  for (let way = 0; way < WAYS; way++, variations += SHORT_PLANE) {
    let total = i32x4.splat(0);
    for (let at = 2 * FIRST * SIDE; at < 2 * END * SIDE; at += 32) {
      const first = i32x4.dot_i16x8_s(v128.load(HELD + at), v128.load(variations + at));
      const second = i32x4.dot_i16x8_s(v128.load(HELD + at, 16), v128.load(variations + at, 16));
      total = i32x4.add(total, i32x4.add(first, second));
    }
    v128.store(STRENGTHS + 16 * way, i16x8.splat(<i16>(sumOfLanes(f32x4.convert_i32x4_s(total)) / 8192)));
  }
}

/** What two of the variations, from `way` on, explain of eight pixels. */
function explained(pixels: usize, way: i32): v128 {
  return i16x8.add(
    i16x8.q15mulr_sat_s(v128.load(STRENGTHS + 16 * way), v128.load(pixels + way * SHORT_PLANE)),
    i16x8.q15mulr_sat_s(
      v128.load(STRENGTHS + 16 * way, 16),
      v128.load(pixels + way * SHORT_PLANE, SHORT_PLANE),
    ),
  );
}

/**
 * Takes the patch from the empty box, less what `variations` explain, and writes that to `added`: weighted by the
 * tenth picture, and plus 128.
 * Differences count for at most `mostInFit` greys in that fit, so that a mark bends it little.
 * `sums` gets twelve floats: the added ink beyond the tolerance in three by three parts of the patch, the squares of
 * that, the print that is missing in the middle part, and the plain difference there.
 */
function surveyPatch(
  patch: usize,
  empty: usize,
  variations: usize,
  mostInFit: i32,
  added: usize,
  sums: usize,
): void {
  fitVariations(patch, empty, variations, mostInFit);
  memory.fill(TOTALS, 0, 16 * 12);
  const zero = i16x8.splat(0);
  for (let at = 0; at < AREA; at += 8) {
    const pixels = variations + 2 * at;
    const plain = i16x8.shl(darkening(patch, empty, at), 2);
    let ink = plain;
    if (at >= FIRST * SIDE && at < END * SIDE) {
      ink = i16x8.sub(ink, i16x8.add(explained(pixels, 0), explained(pixels, 2)));
      ink = i16x8.sub(ink, i16x8.add(explained(pixels, 4), explained(pixels, 6)));
      // The fit may explain ink away, but may not make any up.
      ink = i16x8.min_s(ink, i16x8.max_s(plain, zero));
    }
    const weighted = i16x8.q15mulr_sat_s(ink, v128.load(pixels, (WAYS + 1) * SHORT_PLANE));
    storeShortsAsBytes(added + at, i16x8.shr_s(i16x8.add(weighted, i16x8.splat(4 * 128 + 2)), 2));
    const tolerance = v128.load(pixels, WAYS * SHORT_PLANE);
    const beyond = i16x8.max_s(i16x8.sub(ink, tolerance), zero);
    const part = 3 * (((at >> 5) + 8) >> 4) + (((at & 31) + 8) >> 4);
    add(TOTALS + 16 * part, i32x4.extadd_pairwise_i16x8_s(beyond));
    add(TOTALS + 16 * 9, i32x4.shr_u(i32x4.dot_i16x8_s(beyond, beyond), 2));
    if (part !== 4) continue;
    const lacking = i16x8.max_s(i16x8.sub(i16x8.neg(ink), tolerance), zero);
    add(TOTALS + 16 * 10, i32x4.extadd_pairwise_i16x8_s(lacking));
    add(TOTALS + 16 * 11, i32x4.extadd_pairwise_i16x8_s(plain));
  }
  for (let i = 0; i < 12; i++)
    store<f32>(sums + 4 * i, sumOfLanes(f32x4.convert_i32x4_s(v128.load(TOTALS + 16 * i))) / 4);
}

/** Surveys `count` patches that lie one after another, as do their results. */
export function surveyInk(
  patches: usize,
  count: i32,
  empty: usize,
  variations: usize,
  mostInFit: i32,
  added: usize,
  sums: usize,
): void {
  for (let i = 0; i < count; i++)
    surveyPatch(patches + i * AREA, empty, variations, mostInFit, added + i * AREA, sums + 48 * i);
}
