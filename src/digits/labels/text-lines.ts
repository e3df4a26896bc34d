/** Finds the lines of print in a patch, dark on light or light on dark, and cuts each out at one size. */
import { quantile } from '../../base/numbers.js';
import { findComponents } from '../../vision/components.js';
import { grow, type Rect, unionOf } from '../../vision/geometry.js';
import { closing, lightest } from '../../vision/grey-morphology.js';
import { type GreyImage, WHITE } from '../../vision/image.js';
import { levelsAt, mapLevels, subtract } from '../../vision/levels.js';
import { resize } from '../../vision/resize.js';
import { patchToPlane, warp } from '../../vision/warp.js';
import { WINDOW_PX } from './label-network.js';

export interface LineOfPrint {
  bounds: Rect;
  /** Dark on light, one window high, with room for a window at either end. */
  strip: GreyImage;
  /** What the strip shows of the patch. */
  shown: Rect;
}

/** No stroke of the print is more than twice as thick as this. Anything thicker is background. */
const STROKE_RADIUS_PX = 5;
/** In grey levels. Fainter ink is grain or shows through from the back. */
const LEAST_CONTRAST = 22;
/** Ink begins at this share of the darkest print nearby, so that pale print counts beside black print elsewhere. */
const INK_SHARE = 0.45;
/** A straight run of ink this long is a rule, since it is longer than any character is high or wide. */
const RULE_PX = 48;
const LOWEST_CHARACTER_PX = 5;
/** In heights of a character. A wider gap ends a line. */
const WIDEST_GAP = 1.3;
/** The network has learned lines whose capitals are about this high. */
const CAPITAL_PX = 15.5;

/** A picture of `rect`, one window high. Beyond the patch it shows the paper that lies within. */
export function stripOf(
  patch: GreyImage,
  rect: Rect,
  width: number,
  paper = levelsAt(patch, 0.75)[0],
): GreyImage {
  const zoom = Math.ceil(rect.height / WINDOW_PX - 0.25) || 1;
  const [fullWidth, fullHeight] = [zoom * width, zoom * WINDOW_PX];
  const full = warp(patch, patchToPlane(rect, fullWidth, fullHeight), fullWidth, fullHeight, paper);
  return zoom === 1 ? full : resize(full, width, WINDOW_PX);
}

/** Clears the long runs of ink among `count` lines of pixels. */
function eraseRules(
  ink: Uint8Array,
  lines: { count: number; step: number },
  along: { count: number; step: number },
): void {
  for (let line = 0; line < lines.count; line++) {
    const first = line * lines.step;
    for (let place = 0, start = 0; place <= along.count; place++) {
      if (place < along.count && ink[first + place * along.step] > 0) continue;
      if (place - start >= RULE_PX) for (let i = start; i < place; i++) ink[first + i * along.step] = 1;
      start = place + 1;
    }
  }
}

/** The bounds of each piece of dark print that could be a character, or a few that touch. */
export function findPrintedPieces(patch: GreyImage): Rect[] {
  const { width, height } = patch;
  const depth = subtract(closing(patch, STROKE_RADIUS_PX), patch);
  const deepest = lightest(depth, 2 * STROKE_RADIUS_PX).data;
  // Print is 2 and a rule is 1, so that erasing one rule does not break another that crosses it.
  const ink = depth.data.map((own, at) => (own >= Math.max(LEAST_CONTRAST, INK_SHARE * deepest[at]) ? 2 : 0));
  const [rows, columns] = [
    { count: height, step: width },
    { count: width, step: 1 },
  ];
  eraseRules(ink, rows, columns);
  eraseRules(ink, columns, rows);
  return findComponents({ width, height, data: ink }, 8, 2)
    .components.map(({ bounds }) => bounds)
    .filter((piece) => piece.height >= LOWEST_CHARACTER_PX && piece.width < 10 * piece.height);
}

function continues(last: Rect, next: Rect): boolean {
  const [low, high] = [Math.min(last.height, next.height), Math.max(last.height, next.height)];
  const shared = Math.min(last.y + last.height, next.y + next.height) - Math.max(last.y, next.y);
  return high < 2.1 * low && shared > 0.6 * low && next.x - last.x - last.width < WIDEST_GAP * high;
}

function joinIntoLines(pieces: Rect[]): Rect[][] {
  const lines: Rect[][] = [];
  for (const piece of pieces.toSorted((a, b) => a.x - b.x)) {
    const line = lines.find((others) => others.slice(-2).some((last) => continues(last, piece)));
    if (line) line.push(piece);
    else lines.push([piece]);
  }
  return lines;
}

function cutOut(patch: GreyImage, pieces: Rect[], paper: number): LineOfPrint {
  const bounds = unionOf(pieces);
  const baseline = quantile(
    pieces.map(({ y, height }) => y + height),
    0.4,
  );
  const capital = Math.max(
    LOWEST_CHARACTER_PX,
    baseline -
      quantile(
        pieces.map(({ y }) => y),
        0.12,
      ),
  );
  const side = (WINDOW_PX * capital) / CAPITAL_PX;
  const shown = {
    x: bounds.x - side / 2,
    y: baseline - capital / 2 - side / 2,
    width: bounds.width + side,
    height: side,
  };
  return { bounds, shown, strip: stripOf(patch, shown, Math.round((WINDOW_PX * shown.width) / side), paper) };
}

/** Whether most of a line's surroundings are light. The gaps between dark letters would else pass for light letters. */
function isOnLightGround(patch: GreyImage, bounds: Rect, ground: number): boolean {
  const around = grow(bounds, 0.25 * bounds.height);
  const [width, height] = [Math.ceil(around.width), Math.ceil(around.height)];
  const [dark, middle, light] = levelsAt(
    warp(patch, patchToPlane(around, width, height), width, height, ground),
    0.03,
    0.5,
    0.97,
  );
  return middle - dark > light - middle;
}

export function findTextLines(patch: GreyImage): LineOfPrint[] {
  return [patch, mapLevels(patch, (grey) => WHITE - grey)]
    .flatMap((image) => {
      const [ground, paper] = levelsAt(image, 0.5, 0.75);
      return joinIntoLines(findPrintedPieces(image))
        .filter((pieces) => isOnLightGround(image, unionOf(pieces), ground))
        .map((pieces) => cutOut(image, pieces, paper));
    })
    .sort((a, b) => a.bounds.y - b.bounds.y || a.bounds.x - b.bounds.x);
}
