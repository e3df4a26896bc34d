/** Reads the one printed number in a patch. Knowing that it is digits, this skips the letters and is quick. */
import { runsOf } from '../base/collections.js';
import { sum } from '../base/numbers.js';
import { gaussianBlur } from '../vision/blur.js';
import { type Rect, unionOf } from '../vision/geometry.js';
import type { GreyImage } from '../vision/image.js';
import { type Glyph, joinGlyphs } from './glyph.js';
import { findNumberInk } from './number-ink.js';
import { UNKNOWN } from './repair.js';
import { type Judged, skippingCost, splitGlyph } from './split.js';
import { confidenceAt, matchTemplates, SURE_DISTANCE } from './templates.js';

interface NumberReading {
  /** The digits: empty for nothing there, and `?` for an unknown glyph. */
  text: string;
  /** That of the weakest digit, from 0 to 1. */
  confidence: number;
  /** Around the digits that were read. */
  bounds: Rect | null;
}

interface Mark extends Judged {
  /** A digit, `UNKNOWN`, or empty for punctuation and specks. */
  text: string;
}

/** Where ink begins, on the way from paper to the darkest print. Below a half, so that hairlines hold together. */
const PLAIN_INK = 0.42;
/** A second try keeps only the cores of the strokes, which parts digits that are blurred or heavy. */
const THINNED_INK = 0.7;
const THINNING_BLUR_PX = 0.8;
/** With no letters to mistake it for, a digit may lie this far from its template. */
const FARTHEST_DIGIT = 17;
/** Of the line's height. A wider gap ends a number. */
const WIDEST_GAP = 0.7;
/** Of the height. A wider glyph costs more in proportion, or one blot would be cheaper than two worn digits. */
const DIGIT_WIDTH = 0.8;

function judge(glyph: Glyph, heightPx: number): Mark {
  const skipped = skippingCost(glyph, heightPx);
  if (skipped !== null) return { glyph, text: '', cost: skipped };
  const { digit, other } = matchTemplates(glyph.coverage, 'punctuation');
  if (other.distance + SURE_DISTANCE / 2 < Math.min(digit.distance, FARTHEST_DIGIT)) {
    return { glyph, text: '', cost: other.distance + SURE_DISTANCE };
  }
  return {
    glyph,
    text: digit.distance < FARTHEST_DIGIT ? digit.character : UNKNOWN,
    cost: digit.distance * Math.max(1, glyph.bounds.width / (DIGIT_WIDTH * heightPx)),
  };
}

function gapBetween(left: Glyph, right: Glyph): number {
  return right.bounds.x - left.bounds.x - left.bounds.width;
}

/** Joins the pieces that lie above each other. */
function stack(pieces: Glyph[]): Glyph[] {
  const stacks: Glyph[] = [];
  for (const piece of pieces.toSorted((a, b) => a.bounds.x - b.bounds.x)) {
    const last = stacks.at(-1);
    const isAbove = last && gapBetween(last, piece) < -0.3 * Math.min(last.bounds.width, piece.bounds.width);
    if (isAbove) stacks[stacks.length - 1] = joinGlyphs([last, piece]);
    else stacks.push(piece);
  }
  return stacks;
}

/** Most pieces are whole digits. Where a close group is not, it is joined and cut afresh. */
function readGroup(group: Glyph[], heightPx: number): Mark[] {
  const marks = group.map((glyph) => judge(glyph, heightPx));
  const isSettled = ({ text, cost }: Mark, index: number) =>
    cost < SURE_DISTANCE && (text !== '' || index === marks.length - 1);
  if (marks.every(isSettled)) return marks;
  const cut = splitGlyph(joinGlyphs(group), heightPx, (part) => judge(part, heightPx));
  const costOf = (all: Mark[]) => sum(all.map(({ cost }) => cost));
  return cut && costOf(cut) < costOf(marks) ? cut : marks;
}

function readAtLevel(patch: GreyImage, inkFrom: number): NumberReading {
  const { pieces, heightPx } = findNumberInk(patch, inkFrom) ?? { pieces: [], heightPx: 0 };
  const marks = runsOf(stack(pieces), (a, b) => gapBetween(a, b) > 0.2 * heightPx)
    .flatMap((group) => readGroup(group, heightPx))
    .filter(({ text }) => text !== '');
  const known = (run: Mark[]) => sum(run.map(({ cost }) => confidenceAt(cost)));
  const [number] = runsOf(marks, (a, b) => gapBetween(a.glyph, b.glyph) > WIDEST_GAP * heightPx).sort(
    (a, b) => known(b) - known(a),
  );
  if (!number) return { text: '', confidence: 0, bounds: null };
  const isStray = ({ text, glyph: { bounds } }: Mark) =>
    text === UNKNOWN && (bounds.x === 0 || bounds.x + bounds.width === patch.width);
  const digits = number.every(isStray) ? number : number.filter((mark) => !isStray(mark));
  return {
    text: digits.map(({ text }) => text).join(''),
    confidence: Math.min(...digits.map(({ text, cost }) => (text === UNKNOWN ? 0 : confidenceAt(cost)))),
    bounds: unionOf(digits.map(({ glyph }) => glyph.bounds)),
  };
}

/** @param patch Upright, around one number whose digits are at least a quarter of its height. */
export function readNumber(patch: GreyImage): NumberReading {
  const plain = readAtLevel(patch, PLAIN_INK);
  if (plain.text === '' || plain.confidence > confidenceAt(SURE_DISTANCE)) return plain;
  const thinned = readAtLevel(gaussianBlur(patch, THINNING_BLUR_PX), THINNED_INK);
  const isBetter = thinned.confidence > plain.confidence && thinned.text.length >= plain.text.length;
  return isBetter ? thinned : plain;
}
