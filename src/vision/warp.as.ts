import { rowTimes } from './lanes.as';
import { isLevel, ONE, sampleLevel, sampleProjected, sampleStraight } from './sample.as';

/** A stretch whose depth changes by less than this share is sampled in equal steps, off by a 1000th of its size at most. */
const FLAT_DEPTH: f32 = 0.004;
/** A scan is flat over a tile of this size, and a box's patch is one tile. */
const TILE_COLUMNS = 128;
const TILE_ROWS = 64;
/** Places in 65536ths of a pixel fit in 31 bits only this far. */
const FARTHEST_PX = 32000;

/** The step from one corner to another, `count` samples on. */
function stepOf(from: f32, to: f32, count: i32): i32 {
  return <i32>nearest(((to - from) * <f32>ONE) / <f32>count);
}

/** Counted from the first pixel's centre, and raised so that cutting off its last bits rounds it. */
function placeOf(at: f32): i32 {
  return <i32>((at - 0.5) * <f32>ONE) + 128;
}

function areWithin(places: v128, size: i32): bool {
  const limit = f32x4.splat(<f32>min(size - 1, FARTHEST_PX));
  return i32x4.all_true(v128.and(f32x4.ge(places, f32x4.splat(1)), f32x4.le(places, limit)));
}

/**
 * Samples a tile of `columns` × `rows`, from `out` on, if it has no perspective to speak of and lies well
 * inside the source.
 */
function warpFlat(
  source: usize,
  stride: i32,
  sourceHeight: i32,
  mapping: usize,
  out: usize,
  width: i32,
  left: i32,
  top: i32,
  columns: i32,
  rows: i32,
  gain: i32,
): bool {
  const span = (columns + 7) & ~7;
  const x = f32x4.add(f32x4.splat(<f32>left + 0.5), f32x4(0, <f32>span, 0, <f32>span));
  const y = f32x4.add(f32x4.splat(<f32>top + 0.5), f32x4(0, 0, <f32>(rows - 1), <f32>(rows - 1)));
  const depths = rowTimes(mapping + 24, x, y);
  // Equal steps from one corner miss the opposite one by four times as much as they miss the middle of a row.
  const bend =
    (abs(load<f32>(mapping, 24)) * <f32>span + abs(load<f32>(mapping, 28)) * <f32>(rows - 1)) *
    (rows > 1 ? 4 : 1);
  if (!(bend < FLAT_DEPTH * abs(f32x4.extract_lane(depths, 0)))) return false;
  const u = f32x4.div(rowTimes(mapping, x, y), depths);
  const v = f32x4.div(rowTimes(mapping + 12, x, y), depths);
  if (!areWithin(u, stride) || !areWithin(v, sourceHeight)) return false;
  const startU = f32x4.extract_lane(u, 0);
  const startV = f32x4.extract_lane(v, 0);
  const stepX = stepOf(startU, f32x4.extract_lane(u, 1), span);
  const stepY = stepOf(startV, f32x4.extract_lane(v, 1), span);
  const downX = stepOf(startU, f32x4.extract_lane(u, 2), max(1, rows - 1));
  const downY = stepOf(startV, f32x4.extract_lane(v, 2), max(1, rows - 1));
  const fromX = placeOf(startU);
  const fromY = placeOf(startV);
  if (isLevel(stepX, stepY)) {
    sampleLevel(source, stride, fromX, fromY, stepX, stepY, downX, downY, out, width, columns, rows, gain);
    return true;
  }
  for (let row = 0; row < rows; row++) {
    sampleStraight(
      source,
      stride,
      fromX + row * downX,
      fromY + row * downY,
      stepX,
      stepY,
      out + row * width,
      columns,
      gain,
    );
  }
  return true;
}

/**
 * Bilinear sampling through `mapping`, nine floats. Values are multiplied by `gain` 256ths. The source must be
 * followed by one spare row.
 */
export function warp(
  source: usize,
  sourceWidth: i32,
  sourceHeight: i32,
  mapping: usize,
  out: usize,
  width: i32,
  height: i32,
  outside: i32,
  gain: i32,
): void {
  for (let top = 0; top < height; top += TILE_ROWS) {
    const rows = min(TILE_ROWS, height - top);
    // From the right, since the last tile's rows overrun into the start of the next ones.
    for (let left = (width - 1) & -TILE_COLUMNS; left >= 0; left -= TILE_COLUMNS) {
      const columns = min(TILE_COLUMNS, width - left);
      let to = out + top * width + left;
      if (warpFlat(source, sourceWidth, sourceHeight, mapping, to, width, left, top, columns, rows, gain))
        continue;
      for (let row = top; row < top + rows; row++, to += width) {
        if (!warpFlat(source, sourceWidth, sourceHeight, mapping, to, width, left, row, columns, 1, gain))
          sampleProjected(source, sourceWidth, sourceHeight, mapping, left, row, to, columns, outside, gain);
      }
    }
  }
}
