/** Finds the straight lines in one cell's picture: its own frame, a scanner's streak down it, a crease across it. */
import { createImage } from '../../vision/image.js';
import type { Ink } from '../ink.js';
import { FRAME_REACH_PX, OVERRUN_PX } from './cell-size.js';

/** Anything lighter is no line. */
const FAINTEST = 6;
/** A line has a gap where it has less than this share of its usual darkness. */
const GAP_DARKNESS = 0.3;
/** At most this share of a line's length is gaps. */
const MOST_GAPS = 0.1;
/** The side of a frame lies at most this far inside its cell. Further in may be the long bar of a 7. */
const SIDE_REACH_PX = 2;
/** Corners may be rounded, so the side of a frame is judged without this much at each end. */
const CORNER_PX = 3;

export interface StraightLines {
  /** Their darkness at each pixel. */
  lines: Ink;
  /** That of the darkest line that runs across the inside of the cell. */
  crease: number;
  /** The columns of the lines that run down the inside of the cell. */
  streaks: number[];
}

/** The usual darkness of `count` pixels that lie `step` apart, or 0 if they make no unbroken line. */
function lineDarkness({ data }: Ink, start: number, step: number, count: number): number {
  const mostGaps = Math.floor(MOST_GAPS * count);
  for (let place = 0, gaps = 0; place < count; place++) {
    if (data[start + place * step] < FAINTEST && ++gaps > mostGaps) return 0;
  }
  const levels = new Uint8Array(count);
  for (let place = 0; place < count; place++) levels[place] = data[start + place * step];
  const usual = levels.sort()[count >> 1];
  return levels[mostGaps] >= GAP_DARKNESS * usual ? usual : 0;
}

/**
 * Draws into `lines` those that run in one direction, and returns those inside the cell. Near the frame a line
 * need only span the cell. Elsewhere it must span the picture, which no character does.
 */
function addLines(ink: Ink, lines: Ink, direction: 'down' | 'across'): { line: number; darkness: number }[] {
  const { width, height } = ink;
  const [length, along, count, aside] =
    direction === 'down' ? [height, width, width, 1] : [width, 1, height, width];
  const inside = [];
  for (let line = 0; line < count; line++) {
    const intoCell = Math.min(line, count - 1 - line) - OVERRUN_PX;
    const isFrame = intoCell >= -FRAME_REACH_PX && intoCell < SIDE_REACH_PX;
    const skipped = isFrame ? OVERRUN_PX + CORNER_PX : 0;
    const darkness = lineDarkness(ink, line * aside + skipped * along, along, length - 2 * skipped);
    if (darkness === 0) continue;
    if (intoCell >= FRAME_REACH_PX) inside.push({ line, darkness });
    for (let place = 0, at = line * aside; place < length; place++, at += along) {
      if (lines.data[at] < darkness) lines.data[at] = darkness;
    }
  }
  return inside;
}

/** The picture shows a cell with `OVERRUN_PX` around its frame. The lines are added to a copy of `print`. */
export function withStraightLines(print: Ink, ink: Ink): StraightLines {
  const lines = createImage(ink.width, ink.height);
  lines.data.set(print.data);
  const streaks = addLines(ink, lines, 'down').map(({ line }) => line);
  const crease = Math.max(0, ...addLines(ink, lines, 'across').map(({ darkness }) => darkness));
  return { lines, crease, streaks };
}
