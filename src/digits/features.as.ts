const CELLS = 5;
const DIRECTIONS = 8;
const OUTLINE_FEATURES = CELLS * CELLS * DIRECTIONS;
/** The grid has a spare cell on each side, for the shares that fall off it. */
const SPAN = CELLS + 2;
/** The grid reaches this many standard deviations of the ink each way, which holds nearly all of a digit. */
const REACH: f32 = 2.1;
/** A bar is not stretched to fill the grid, or its ragged edge would become its shape. */
const NARROWEST: f32 = 0.35;
/** A Sobel response this small (of 1020) is noise in the paper or in the ink. */
const FLAT: f32 = 70;
/** The spread of a pixel and of the gradient's window, which keeps a hairline from having none. */
const PIXEL_VARIANCE: f64 = 0.25;

/** Where the grid lies: the ink's centroid, and its standard deviations along the turned axes. */
let centreX: f32 = 0;
let centreY: f32 = 0;
let spreadX: f32 = 0;
let spreadY: f32 = 0;

/** Copies bytes into floats, `zoom` / `shrink` times as large, inside a border two pixels wide. */
function resize(from: usize, width: i32, height: i32, zoom: i32, shrink: i32, ink: usize, stride: i32): void {
  const share: f32 = 1 / <f32>(shrink * shrink);
  for (let y = 0; y < height * zoom; y++) {
    let source = from + (y / zoom) * width;
    let to = ink + 4 * ((y / shrink + 2) * stride + 2);
    for (let x = 0, repeats = 0, added = 0; x < width * zoom; x++) {
      store<f32>(to, load<f32>(to) + share * <f32>load<u8>(source));
      if (++repeats === zoom) {
        repeats = 0;
        source++;
      }
      if (++added === shrink) {
        added = 0;
        to += 4;
      }
    }
  }
}

function placeGrid(ink: usize, stride: i32, rows: i32, cos: f32, sin: f32): void {
  let mass: f64 = 0;
  let sumU: f64 = 0;
  let sumV: f64 = 0;
  let sumUU: f64 = 0;
  let sumVV: f64 = 0;
  for (let y = 2; y < rows - 2; y++) {
    for (let x = 2; x < stride - 2; x++) {
      const value = <f64>load<f32>(ink + 4 * (y * stride + x));
      const u = <f64>(<f32>x * cos + <f32>y * sin);
      const v = <f64>(<f32>y * cos - <f32>x * sin);
      mass += value;
      sumU += value * u;
      sumV += value * v;
      sumUU += value * u * u;
      sumVV += value * v * v;
    }
  }
  centreX = <f32>(sumU / mass);
  centreY = <f32>(sumV / mass);
  spreadX = <f32>sqrt((sumUU - (sumU * sumU) / mass) / mass + PIXEL_VARIANCE);
  spreadY = <f32>sqrt((sumVV - (sumV * sumV) / mass) / mass + PIXEL_VARIANCE);
}

function add(at: usize, amount: f32): void {
  store<f32>(at, load<f32>(at) + amount);
}

/** Shares `weight` among the four cells around a place in the grid. */
function vote(votes: usize, column: f32, row: f32, direction: i32, weight: f32): void {
  const right = column - floor(column);
  const lower = weight * (row - floor(row));
  const at = votes + 4 * ((<i32>row * SPAN + <i32>column) * DIRECTIONS + direction);
  add(at, (weight - lower) * (1 - right));
  add(at + 4 * DIRECTIONS, (weight - lower) * right);
  add(at + 4 * DIRECTIONS * SPAN, lower * (1 - right));
  add(at + 4 * DIRECTIONS * (SPAN + 1), lower * right);
}

function castVotes(ink: usize, stride: i32, rows: i32, cos: f32, sin: f32, votes: usize): void {
  const scaleX = <f32>CELLS / (2 * REACH * max(spreadX, NARROWEST * spreadY));
  const scaleY = <f32>CELLS / (2 * REACH * max(spreadY, NARROWEST * spreadX));
  const last = <f32>(SPAN - 1);
  const down = 4 * stride;
  for (let y = 1; y < rows - 1; y++) {
    for (let x = 1; x < stride - 1; x++) {
      const at = ink + y * down + 4 * x;
      const falling = load<f32>(at + down + 4) - load<f32>(at - down - 4);
      const rising = load<f32>(at - down + 4) - load<f32>(at + down - 4);
      const slopeX = falling + rising + 2 * (load<f32>(at + 4) - load<f32>(at - 4));
      const slopeY = falling - rising + 2 * (load<f32>(at + down) - load<f32>(at - down));
      if (slopeX * slopeX + slopeY * slopeY <= FLAT * FLAT) continue;
      const column = last / 2 + scaleX * (<f32>x * cos + <f32>y * sin - centreX);
      const row = last / 2 + scaleY * (<f32>y * cos - <f32>x * sin - centreY);
      if (!(column > 0 && row > 0 && column < last && row < last)) continue;
      const alongX = scaleY * (slopeX * cos + slopeY * sin);
      const alongY = scaleX * (slopeY * cos - slopeX * sin);
      // A gradient is the sum of a step along an axis (directions 0 to 3) and one along a diagonal (4 to 7).
      const leftwards = <i32>(alongX < 0);
      const upwards = <i32>(alongY < 0);
      const excess = abs(alongX) - abs(alongY);
      vote(votes, column, row, excess > 0 ? leftwards : 2 + upwards, abs(excess));
      vote(votes, column, row, 4 + 2 * upwards + leftwards, Mathf.SQRT2 * min(abs(alongX), abs(alongY)));
    }
  }
}

/** The square root of each inner cell's share of the votes. */
function collectVotes(votes: usize, out: usize): void {
  const rowBytes = 4 * CELLS * DIRECTIONS;
  for (let row = 0; row < CELLS; row++) {
    memory.copy(out + row * rowBytes, votes + 4 * DIRECTIONS * ((row + 1) * SPAN + 1), rowBytes);
  }
  let total = f32.EPSILON;
  for (let i = 0; i < 4 * OUTLINE_FEATURES; i += 4) total += load<f32>(out + i);
  for (let i = 0; i < 4 * OUTLINE_FEATURES; i += 16) {
    v128.store(out + i, f32x4.sqrt(f32x4.div(v128.load(out + i), f32x4.splat(total))));
  }
}

/**
 * Writes the 200 outline features of a glyph that is turned by the angle with this cosine and sine, and returns
 * its aspect. `scratch` holds the votes and the resized glyph, which 16 kB do for one of up to 48 pixels.
 */
export function glyphFeatures(
  coverage: usize,
  width: i32,
  height: i32,
  zoom: i32,
  shrink: i32,
  cos: f32,
  sin: f32,
  scratch: usize,
  out: usize,
): f32 {
  const stride = (width * zoom + shrink - 1) / shrink + 4;
  const rows = (height * zoom + shrink - 1) / shrink + 4;
  const voteBytes = 4 * SPAN * SPAN * DIRECTIONS;
  const ink = scratch + voteBytes;
  memory.fill(scratch, 0, voteBytes + 4 * stride * rows);
  resize(coverage, width, height, zoom, shrink, ink, stride);
  placeGrid(ink, stride, rows, cos, sin);
  castVotes(ink, stride, rows, cos, sin, scratch);
  collectVotes(scratch, out);
  return spreadX / spreadY;
}
