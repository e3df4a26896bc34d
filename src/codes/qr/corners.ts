/** From one finder to the other two, by correlation, which finds them under a pen stroke too. */
import { createTemplate, findTemplate } from '../../vision/correlation.js';
import { centreOf, distance, type Point, type Rect, rectAround } from '../../vision/geometry.js';
import type { Homography } from '../../vision/homography.js';
import type { SourceImage } from '../../vision/kernels.js';
import { extractPatch } from '../../vision/warp.js';
import { FEWEST_MODULES, FINDER_MODULES, isFinderInk, MOST_MODULES } from './patterns.js';

/** The centres of a code's finders, in modules from the first one found. */
export type Corners = [topLeft: Point, topRight: Point, bottomLeft: Point];

/** Where the fourth corner is if there is no perspective. */
export function fourthCorner([topLeft, topRight, bottomLeft]: Corners): Point {
  return { x: topRight.x + bottomLeft.x - topLeft.x, y: topRight.y + bottomLeft.y - topLeft.y };
}

/** A frame fitted to one finder is off by up to this share of the way to the next. */
const SLACK = 0.13;
const NEAREST = (1 - SLACK) * (FEWEST_MODULES - FINDER_MODULES);
/** Small codes are sought first, since the work grows with the square of the reach. */
const REACHES = [33, 53, MOST_MODULES].map((side) => (1 + SLACK / 2) * (side - FINDER_MODULES));

/** The search steps by half a module, and the template has one sample in each of 9×9 modules. */
const TEMPLATE = createTemplate(17, 17, ({ x, y }) =>
  x % 2 < 1 && y % 2 < 1 ? +!isFinderInk((x - 8.5) / 2, (y - 8.5) / 2) : null,
);
/** A finder with a stroke two modules wide across it still reaches this. */
const LEAST_MATCH = 0.42;
/** No chance pattern reaches this. */
const SURE_MATCH = 0.8;
const MOST_GUESSES = 2;

function bestFinderIn(image: SourceImage, frame: Homography, area: Rect) {
  const [width, height] = [area.width, area.height].map((side) => Math.ceil(2 * side) + TEMPLATE.width);
  const centre = centreOf(area);
  const window = extractPatch(image, frame, rectAround(centre, width / 2, height / 2), width, height);
  const peak = findTemplate(window, TEMPLATE) ?? { x: 0, y: 0, value: 0 };
  return { x: centre.x + peak.x / 2, y: centre.y + peak.y / 2, value: peak.value };
}

/** `first` and `second` may be swapped: a code reads clockwise from its top right. */
function clockwise(topLeft: Point, first: Point, second: Point): Corners {
  const turn =
    (first.x - topLeft.x) * (second.y - topLeft.y) - (first.y - topLeft.y) * (second.x - topLeft.x);
  return turn > 0 ? [topLeft, first, second] : [topLeft, second, first];
}

interface Guess {
  corners: Corners;
  /** The lower correlation of the two finders that were sought. */
  match: number;
}

function* guessesWithin(
  image: SourceImage,
  frame: Homography,
  nearest: number,
  farthest: number,
): Generator<Guess> {
  const origin = { x: 0, y: 0 };
  const [length, aside] = [farthest - nearest, SLACK * farthest];
  const alongX = { x: nearest, y: -aside, width: length, height: 2 * aside };
  const alongY = { x: -aside, y: nearest, width: 2 * aside, height: length };
  for (const strip of [alongX, alongY]) {
    const next = bestFinderIn(image, frame, strip);
    if (next.value < LEAST_MATCH) continue;
    const side = distance(origin, next);
    const across = strip === alongX ? { x: 0, y: side } : { x: side, y: 0 };
    // Either of the two may be the top left one, which has the third beside it.
    for (const [topLeft, other] of [
      [origin, next],
      [next, origin],
    ]) {
      const expected = { x: topLeft.x + across.x, y: topLeft.y + across.y };
      const third = bestFinderIn(image, frame, rectAround(expected, 3 * SLACK * side, 3 * SLACK * side));
      yield { corners: clockwise(topLeft, other, third), match: Math.min(next.value, third.value) };
    }
  }
}

/** The threes of finders that the one at the frame's origin may belong to, likeliest first. */
export function findCorners(image: SourceImage, frame: Homography): Corners[] {
  const guesses: Guess[] = [];
  for (const [stage, reach] of REACHES.entries()) {
    for (const guess of guessesWithin(image, frame, stage === 0 ? NEAREST : REACHES[stage - 1] - 2, reach)) {
      if (guess.match >= SURE_MATCH) return [guess.corners];
      if (guess.match >= LEAST_MATCH) guesses.push(guess);
    }
  }
  return guesses
    .sort((a, b) => b.match - a.match)
    .slice(0, MOST_GUESSES)
    .map(({ corners }) => corners);
}
