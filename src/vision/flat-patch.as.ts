import { rowTimes } from './lanes.as';
import { divideByPaper, gainOf } from './lighting.as';
import { warp } from './warp.as';

/** Paper that varies by less than this share under a patch is treated as one level. */
const EVEN_LIGHT: f32 = 0.04;
const UNEVEN = -1;

const TO_SOURCE = memory.data(48);
const TO_PAPER = memory.data(48);

/** `mapping` after a shift by the two floats at `shift`, onto a copy that is smaller by `factor`. */
function reduceMapping(mapping: usize, shift: usize, factor: i32, out: usize): void {
  for (let row = 0; row < 36; row += 12) {
    const byX = load<f32>(mapping + row);
    const byY = load<f32>(mapping + row, 4);
    const start = load<f32>(mapping + row, 8) + byX * load<f32>(shift) + byY * load<f32>(shift, 4);
    v128.store(out + row, f32x4.div(f32x4(byX, byY, start, 0), f32x4.splat(row < 24 ? <f32>factor : 1)));
  }
}

/** The first pixel that four places touch, from 0 to `size`. */
function firstOf(places: v128, size: i32): i32 {
  const halves = f32x4.pmin(places, f32x4.shuffle(places, places, 2, 3, 0, 1));
  return min(size, max(0, <i32>min(f32x4.extract_lane(halves, 0), f32x4.extract_lane(halves, 1))));
}

/** One past the last pixel that four places touch, from 0 to `size`. */
function endOf(places: v128, size: i32): i32 {
  const halves = f32x4.pmax(places, f32x4.shuffle(places, places, 2, 3, 0, 1));
  return min(size, max(0, <i32>(max(f32x4.extract_lane(halves, 0), f32x4.extract_lane(halves, 1)) + 1)));
}

function highestByte(bytes: v128): i32 {
  bytes = i8x16.max_u(bytes, i32x4.shuffle(bytes, bytes, 2, 3, 0, 1));
  bytes = i8x16.max_u(bytes, i64x2.shr_u(bytes, 32));
  bytes = i8x16.max_u(bytes, i64x2.shr_u(bytes, 16));
  return i8x16.extract_lane_u(i8x16.max_u(bytes, i64x2.shr_u(bytes, 8)), 0);
}

/** The one level of the paper under a patch, or `UNEVEN`. */
function evenLevel(paper: usize, paperWidth: i32, paperHeight: i32, width: i32, height: i32): i32 {
  const x = f32x4(0, <f32>width, 0, <f32>width);
  const y = f32x4(0, 0, <f32>height, <f32>height);
  const depths = rowTimes(TO_PAPER + 24, x, y);
  const u = f32x4.div(rowTimes(TO_PAPER, x, y), depths);
  const v = f32x4.div(rowTimes(TO_PAPER + 12, x, y), depths);
  const right = endOf(u, paperWidth);
  const top = firstOf(v, paperHeight);
  const bottom = endOf(v, paperHeight);
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  let lightest = i8x16.splat(0);
  let darkest = lightest;
  for (let column = firstOf(u, paperWidth); column < right; column += 16) {
    const under = i8x16.lt_s(lanes, i8x16.splat(<i8>min(16, right - column)));
    for (let row = top; row < bottom; row++) {
      const levels = v128.load(paper + row * paperWidth + column);
      lightest = i8x16.max_u(lightest, v128.and(under, levels));
      darkest = i8x16.max_u(darkest, v128.andnot(under, levels));
    }
  }
  const high = highestByte(lightest);
  const low = 255 - highestByte(darkest);
  return <f32>(high - low) <= EVEN_LIGHT * <f32>high ? (low + high) >> 1 : UNEVEN;
}

/**
 * `count` warped patches of a page, one after another, each divided by the paper's level. `toPage` is nine floats, and `shifts` two
 * for each patch. The source and the paper are copies of the page, smaller by their factors.
 * `scratch` holds two patches, 6 bytes a column and 80 more.
 */
export function flatPatches(
  source: usize,
  sourceWidth: i32,
  sourceHeight: i32,
  sourceFactor: i32,
  paper: usize,
  paperWidth: i32,
  paperHeight: i32,
  paperFactor: i32,
  toPage: usize,
  shifts: usize,
  count: i32,
  out: usize,
  width: i32,
  height: i32,
  scratch: usize,
): void {
  const plain = scratch + 6 * width + 64;
  const levels = plain + width * height + 16;
  for (let index = 0; index < count; index++) {
    const patch = out + index * width * height;
    reduceMapping(toPage, shifts + 8 * index, sourceFactor, TO_SOURCE);
    reduceMapping(toPage, shifts + 8 * index, paperFactor, TO_PAPER);
    const level = evenLevel(paper, paperWidth, paperHeight, width, height);
    if (level !== UNEVEN) {
      warp(source, sourceWidth, sourceHeight, TO_SOURCE, patch, width, height, 255, gainOf(level));
      continue;
    }
    warp(source, sourceWidth, sourceHeight, TO_SOURCE, plain, width, height, 255, 256);
    warp(paper, paperWidth, paperHeight, TO_PAPER, levels, width, height, 255, 256);
    divideByPaper(plain, width, height, levels, width, height, 1, patch, scratch + 4 * width, scratch);
  }
}
