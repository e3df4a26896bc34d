import { storeShortsAsBytes } from './lanes.as';

/** The gain for each of `width` pixels, which lie in `columns` of the paper's `row`. */
function writeGains(row: usize, columns: usize, width: i32, gains: usize): void {
  for (let x = 0; x < width; x += 8) {
    const first = load<i32>(columns + 4 * x);
    const span = load<i32>(columns + 4 * min(width - 1, x + 7)) - first;
    const level = load<u8>(row + first);
    // Paper is mostly of one level over eight pixels, so that one gain serves them all.
    const others = i8x16.bitmask(i8x16.ne(v128.load(row + first), i8x16.splat(level)));
    if (span < 16 && (others & ((2 << span) - 1)) === 0) {
      v128.store(gains + 2 * x, i16x8.splat(<i16>gainOf(level)));
      continue;
    }
    for (let at = x, end = min(width, x + 8); at < end; at++)
      store<u16>(gains + 2 * at, gainOf(load<u8>(row + load<i32>(columns + 4 * at))));
  }
}

/**
 * Writes `source` × 255 / `paper`. One pixel of `paper` covers `cell` pixels each way. `gains` holds a
 * 16-bit number for each column of the source, and `columns` a 32-bit one.
 */
export function divideByPaper(
  source: usize,
  width: i32,
  height: i32,
  paper: usize,
  paperWidth: i32,
  paperHeight: i32,
  cell: f32,
  out: usize,
  gains: usize,
  columns: usize,
): void {
  for (let x = 0; x < width; x++)
    store<i32>(columns + 4 * x, min(paperWidth - 1, <i32>((<f32>x + 0.5) / cell)));
  for (let y = 0, previous = -1; y < height; y++) {
    const paperRow = min(paperHeight - 1, <i32>((<f32>y + 0.5) / cell));
    if (paperRow !== previous) writeGains(paper + paperRow * paperWidth, columns, width, gains);
    previous = paperRow;
    for (let x = 0; x < width; x += 8) {
      const pixels = v128.load8x8_u(source + y * width + x);
      const gain = v128.load(gains + 2 * x);
      const left = i32x4.shr_u(i32x4.extmul_low_i16x8_u(pixels, gain), 8);
      const right = i32x4.shr_u(i32x4.extmul_high_i16x8_u(pixels, gain), 8);
      storeShortsAsBytes(out + y * width + x, i16x8.narrow_i32x4_s(left, right));
    }
  }
}

/** For each paper level, the factor that makes it white, in 256ths. */
const GAINS = memory.data(512);
for (let level = 0; level < 256; level++) {
  store<u16>(GAINS + 2 * level, (255 * 256 + max(1, level) - 1) / max(1, level));
}

/** The factor that makes paper of this level white, in 256ths. */
export function gainOf(level: i32): i32 {
  return load<u16>(GAINS + 2 * level);
}
