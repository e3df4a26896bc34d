/** What can be told of a frame without finding the form in it. */
import type { SheetRefused } from '../../../../base/errors.js';
import { QuestionPage } from '../../../../codes/question-page.js';
import { fitHomography } from '../../../../vision/fit-homography.js';
import { cornersOf, distance, grow, type Point } from '../../../../vision/geometry.js';
import type { GreyImage } from '../../../../vision/image.js';
import { levelsAt } from '../../../../vision/levels.js';
import { divideByPaper, paperLevel } from '../../../../vision/lighting.js';
import { findPaperOutline } from '../../../../vision/paper-outline.js';
import { reduce } from '../../../../vision/reduce.js';
import { extractPatch } from '../../../../vision/warp.js';
import type { Hint } from './hints.js';
import { sharpnessOf } from './sharpness.js';

/** Motion is judged on cells, this many to the short side, so that the tremor of a hand does not count. */
const CELLS = 36;
/** The picture is still if no more than this share of the cells change by more than this many greys. */
const [MOST_CHANGED_SHARE, CHANGE_GREYS] = [0.08, 30];
/** Frames are measured at about this many pixels to the short side, whatever the camera gives. */
const WORKING_SIDE_PX = 720;
/** Below the first a frame is not worth reading. Below the second, blur is the likely cause of a refusal. */
const [HOPELESS_SHARPNESS, POOR_SHARPNESS] = [0.45, 0.7];
/** A frame with less than this share of its neighbour's sharpness was shaken, or taken before the lens had focused. */
const SHAKEN_SHARE = 0.88;
/** Print is narrower than this, and darker than this grey on paper made white. */
const [PRINT_PX, PRINT_LEVEL] = [12, 215];
/** The share of print on the barest sheet, and in a frame that shows a small sheet on a bare desk. */
const [PRINT_ON_SHEET, PRINT_IN_FRAME] = [0.012, 0.002];
/** The middle of the paper is examined on a square picture of this size, without this share of each side. */
const [PAPER_PX, RIM_SHARE] = [400, 0.08];
/** Glare is a pure white on at least this share of a paper that is otherwise darker than this. */
const [GLARE_SHARE, GLARE_LEVEL, UNGLARED_LEVEL] = [0.01, 252, 240];
/** A corner this near the frame's edge, as a share of the short side, is taken to lie beyond it. */
const EDGE_SHARE = 0.008;
/** A Letter sheet that is shorter than this is seen at under 64 dpi, where small print is lost. */
const LEAST_LENGTH_PX = 700;

const shrunk = (frame: GreyImage, sidePx: number) =>
  reduce(frame, Math.max(1, Math.round(Math.min(frame.width, frame.height) / sidePx)));

export function isStill(before: GreyImage, after: GreyImage): boolean {
  if (before.width !== after.width || before.height !== after.height) return false;
  const [first, second] = [before, after].map((frame) => shrunk(frame, CELLS).data);
  const changed = first.filter((level, at) => Math.abs(level - second[at]) > CHANGE_GREYS);
  return changed.length <= MOST_CHANGED_SHARE * first.length;
}

function hasPrint(image: GreyImage, share: number): boolean {
  return levelsAt(divideByPaper(image, paperLevel(image, PRINT_PX)), share)[0] < PRINT_LEVEL;
}

const sharpnesses = new WeakMap<GreyImage, number>();

function frameSharpness(frame: GreyImage): number {
  const sharpness = sharpnesses.get(frame) ?? sharpnessOf(shrunk(frame, WORKING_SIDE_PX));
  sharpnesses.set(frame, sharpness);
  return sharpness;
}

/**
 * The frames of one still scene that are worth reading, the sharpest first, or why none is. A blurred frame takes ten
 * times as long to read as a sharp one, and the next frames would have to wait for it.
 */
export function worthReading(frames: GreyImage[]): GreyImage[] | Hint {
  if (!hasPrint(shrunk(frames[0], WORKING_SIDE_PX / 2), PRINT_IN_FRAME)) return 'no-sheet';
  const best = Math.max(...frames.map(frameSharpness));
  if (best < HOPELESS_SHARPNESS) return 'blurred';
  return frames
    .filter((frame) => frameSharpness(frame) >= SHAKEN_SHARE * best)
    .sort((a, b) => frameSharpness(b) - frameSharpness(a));
}

/** The outline and the middle of the largest bright area, if that has print on it. */
function printedPaper(frame: GreyImage): { outline: Point[]; middle: GreyImage } | null {
  const outline = findPaperOutline(frame);
  const square = { x: 0, y: 0, width: 1, height: 1 };
  const mapping = outline && fitHomography(cornersOf(square).map((from, at) => ({ from, to: outline[at] })));
  if (!outline || !mapping) return null;
  const middle = extractPatch(frame, mapping, grow(square, -RIM_SHARE), PAPER_PX, PAPER_PX);
  return hasPrint(middle, PRINT_ON_SHEET) ? { outline, middle } : null;
}

/** All four corners at the edge are those of a white desk, which says nothing of the sheet on it. */
function leavesFrame({ width, height }: GreyImage, outline: Point[]): boolean {
  const atEdge = outline.filter(
    ({ x, y }) => Math.min(x, y, width - x, height - y) < EDGE_SHARE * Math.min(width, height),
  );
  return atEdge.length > 0 && atEdge.length < outline.length;
}

/** The likeliest cause for which the reader refused a frame, and the paper's outline if one is seen. */
export function explainRefusal(
  frame: GreyImage,
  refused: SheetRefused,
): { hint: Hint; outline: Point[] | null } {
  const paper = printedPaper(frame);
  const hint = (): Hint => {
    if (refused instanceof QuestionPage) return 'question-page';
    if (refused.refusal === 'mirrored') return 'mirrored';
    if (refused.refusal === 'cropped') return 'cut-off';
    if (!paper) return 'no-sheet';
    const { outline, middle } = paper;
    const [usual, brightest] = levelsAt(middle, 0.5, 1 - GLARE_SHARE);
    if (brightest >= GLARE_LEVEL && usual < UNGLARED_LEVEL) return 'glare';
    if (leavesFrame(frame, outline)) return 'cut-off';
    if (frameSharpness(frame) < POOR_SHARPNESS) return 'blurred';
    const lengthPx = Math.max(...outline.map((corner, at) => distance(corner, outline[(at + 1) % 4])));
    return lengthPx < LEAST_LENGTH_PX || refused.refusal === 'illegible' ? 'too-far' : 'unknown';
  };
  return { hint: hint(), outline: paper?.outline ?? null };
}
