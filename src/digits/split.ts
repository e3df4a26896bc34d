/** Parts touching characters at the columns where the parts are best recognised. */
import { type Glyph, glyphIn } from './glyph.js';

/** A glyph with the cost of taking it for one character. */
export interface Judged {
  glyph: Glyph;
  cost: number;
}

/** Of the line's height: the widest character that is cut out, and the least distance between two cuts. */
const WIDEST = 1.05;
const LEAST_CUT_SPACING = 0.12;

/** Of the line's height. Lower ink is a period or a speck. */
const LEAST_CHARACTER_HEIGHT = 0.62;
/** The cost of passing over ink that would fill a square of the line's height. A period costs about 3. */
const SKIPPING_COST = 110;

/** A column with more ink than its lower neighbour, by this factor and this much noise, is on a slope. */
const SLOPE = { factor: 1.15, noise: 32 };
/** Of the line's height. A column with more ink runs down a stem, not between two characters. */
const DEEPEST_CUT = 0.7;

/** The cost of leaving out ink that is too low to be a character; null if it is high enough. */
export function skippingCost({ bounds, area }: Glyph, heightPx: number): number | null {
  return bounds.height < LEAST_CHARACTER_HEIGHT * heightPx ? (SKIPPING_COST * area) / heightPx ** 2 : null;
}

function inkByColumn({ coverage: { width, height, data } }: Glyph): number[] {
  const ink = new Array<number>(width).fill(0);
  for (let y = 0, at = 0; y < height; y++) for (let x = 0; x < width; x++) ink[x] += data[at++];
  return ink;
}

/** Both ends, and the valleys of the ink between them. A long flat valley gives several. */
function cutsOf(glyph: Glyph, heightPx: number): number[] {
  const ink = inkByColumn(glyph);
  const spacing = Math.max(2, Math.round(LEAST_CUT_SPACING * heightPx));
  const crossed = (x: number) => Math.min(ink[x - 1], ink[x]) + (ink[x - 1] + ink[x]) / 8;
  const valleys: number[] = [];
  for (let x = spacing; x <= ink.length - spacing; x++) {
    const isSlope = crossed(x) > SLOPE.factor * Math.min(crossed(x - 1), crossed(x + 1)) + SLOPE.noise;
    if (!isSlope && crossed(x) < DEEPEST_CUT * 255 * heightPx) valleys.push(x);
  }
  const isTaken = new Array<boolean>(ink.length).fill(false);
  const cuts = [0, ink.length];
  for (const x of valleys.sort((a, b) => crossed(a) - crossed(b))) {
    if (isTaken[x]) continue;
    cuts.push(x);
    isTaken.fill(true, x - spacing + 1, x + spacing);
  }
  return cuts.sort((a, b) => a - b);
}

/** The cheapest way to cut `glyph` into characters, left to right; null if no part is narrow enough. */
export function splitGlyph<T extends Judged>(
  glyph: Glyph,
  heightPx: number,
  judge: (part: Glyph) => T,
): T[] | null {
  const cuts = cutsOf(glyph, heightPx);
  const best: ({ cost: number; from: number; last: T | null } | undefined)[] = [
    { cost: 0, from: 0, last: null },
  ];
  for (let to = 1; to < cuts.length; to++) {
    for (let from = to - 1; from >= 0 && cuts[to] - cuts[from] <= WIDEST * heightPx; from--) {
      const before = best[from];
      if (!before || before.cost >= (best[to]?.cost ?? Infinity)) continue;
      const part = glyphIn(glyph.coverage, glyph.bounds, cuts[from], cuts[to]);
      const last = part && judge(part);
      const cost = before.cost + (last?.cost ?? 0);
      if (cost < (best[to]?.cost ?? Infinity)) best[to] = { cost, from, last };
    }
  }
  const parts: T[] = [];
  for (let at = cuts.length - 1; at > 0;) {
    const step = best[at];
    if (!step) return null;
    if (step.last) parts.push(step.last);
    at = step.from;
  }
  return parts.reverse();
}
