/** Judges a box of a student who ticks or crosses. */
import { SPECK_DEPTH, TICK_COVER, TICK_DEPTH } from './among-fills.js';
import type { MeasuredBox } from './measure-boxes.js';
import type { TypicalMark } from './typical-mark.js';
import { sure, unsure, type Verdict } from './verdict.js';

/** Shares of a typical stroke's fill, which depends on how much of the stroke falls on the printed letter. */
const [SURELY_NO_STROKE, STROKE, SURELY_STROKE] = [0.2, 0.28, 0.36];
/** An erased stroke is paler than this share of a typical one; a real one is darker than the second. */
const [ERASED_DEPTH, SURE_DEPTH] = [0.36, 0.56];
/** Among strokes, a box this evenly covered and this much fuller was filled in. */
const [BLOT_COVER, BLOT_FILL] = [0.93, 1.9];
/** The broadest cross covers this much. */
const CROSS_COVER = 0.84;
/** An erasure covers this much more than the student's strokes, and may be this many times as deep as an erased stroke. */
const [SMUDGE_EXCESS, SMUDGE_ALLOWANCE] = [0.2, 1.5];
/** Ink with less than this share of their depth may be a crease, if it lies on one or covers this much more. */
const [CREASE_DEPTH, CREASE_EXCESS] = [0.7, 0.3];
/** Ink in one half of a box, and less of it than this share of a typical stroke, may be a piece of a broken crease. */
const [LOPSIDED_BALANCE, LOPSIDED_SHARE] = [0.15, 0.7];
/** Crosses have more balance than the first, unlike ticks. Among them, less balance and fill than the others is suspect. */
const [CROSS_BALANCE, UNLIKE_CROSS_BALANCE, UNLIKE_CROSS_SHARE] = [0.68, 0.4, 0.8];
/** A disputed line that holds less than this share of a typical stroke's fill hides none. */
const DISPUTED_SHARE = 0.1;
/** Lines over this share of a box may hide a whole tick. In a question that seems unanswered, the second is enough. */
const [HIDING, LONE_HIDING] = [0.55, 0.35];
/**
 * A tick that lies along heavy print shows little of itself. Its shares of a typical stroke's fill and depth add up to
 * more than the first, which speckle seldom reaches. As the only ink of a question on a quiet scan, the second is enough.
 */
const [HIDDEN_STROKE, LONE_HIDDEN_STROKE] = [0.53, 0.2];
/** It covers at most this much more than a typical stroke, unlike a crease's shade, and has this share of the most noise. */
const [HIDDEN_EXCESS, HIDDEN_OVER_NOISE] = [0.05, 0.5];
/** Where noise reaches this share of a typical stroke's fill, no question is surely unanswered. */
const DROWNING = 0.5;
/** The limits for a stroke shrink to this share in the fullest box of a question. */
const LONE_LENIENCE = 0.7;

export function amongStrokes(box: MeasuredBox, typical: TypicalMark, fullest: MeasuredBox): Verdict {
  const { label } = box;
  const [share, depth] = [box.fill / typical.fill, box.depth / typical.depth];
  if (box.cover > BLOT_COVER && share > BLOT_FILL && depth > SURE_DEPTH) {
    return unsure(true, 0, `${label} is filled in among ticks or crosses, and may be cancelled`);
  }
  // An even grey is no stroke, whatever its fill.
  const smudge = box.cover > BLOT_COVER && box.cover > typical.cover + SMUDGE_EXCESS;
  const lopsided =
    typical.balance > CROSS_BALANCE
      ? box.balance < UNLIKE_CROSS_BALANCE && share < UNLIKE_CROSS_SHARE
      : box.balance < LOPSIDED_BALANCE && share < LOPSIDED_SHARE;
  const creased = depth < CREASE_DEPTH && (box.onLine || box.cover > typical.cover + CREASE_EXCESS);
  if (share >= SURELY_STROKE && depth >= SURE_DEPTH && !smudge && !lopsided && !creased) {
    return sure(true, Math.min((share - SURELY_STROKE) / 0.5, (depth - SURE_DEPTH) / 0.3));
  }
  const lenience = box === fullest ? LONE_LENIENCE : 1;
  const nearness =
    Math.min(share / SURELY_NO_STROKE, depth / (smudge ? SMUDGE_ALLOWANCE : 1) / ERASED_DEPTH) / lenience;
  if (nearness < 1 && (depth < SURE_DEPTH || smudge)) return sure(false, 1 - nearness);
  const marked =
    share >= lenience * STROKE && depth >= (lenience * (ERASED_DEPTH + SURE_DEPTH)) / 2 && !smudge;
  return unsure(marked, share / STROKE - 1, `${label} has a faint or short stroke`);
}

/** On a form where a cross selects and filling the box cancels it. */
export function crossOrCancelled(box: MeasuredBox, typical: TypicalMark): Verdict {
  const { label, cover, depth } = box;
  if (depth < SPECK_DEPTH * typical.contrast) return sure(false, 0.5);
  if (cover > BLOT_COVER) return sure(false, (cover - BLOT_COVER) / (1 - BLOT_COVER));
  if (cover > CROSS_COVER) return unsure(false, 0, `${label} may be crossed or cancelled`);
  const crossed =
    cover > TICK_COVER && depth > Math.max(TICK_DEPTH * typical.contrast, ERASED_DEPTH * typical.depth);
  return crossed
    ? sure(true, (CROSS_COVER - cover) / 0.2)
    : unsure(false, 0, `${label} has a faint or short stroke`);
}

/**
 * Streaks can hide a stroke. And blurred print, or print and an arm of a tick, can line up into what is taken for a
 * streak. A box is not surely empty for that alone.
 */
function doubtOfLines(
  { label, fill, disputedFill, hidden }: MeasuredBox,
  typical: TypicalMark,
  fullest: MeasuredBox,
): Verdict | null {
  if (hidden > (fullest.fill < STROKE * typical.fill ? LONE_HIDING : HIDING))
    return unsure(false, 0, `${label} is streaked`);
  const decisive =
    disputedFill > DISPUTED_SHARE * typical.fill && fill + disputedFill > SURELY_STROKE * typical.fill;
  return decisive ? unsure(false, 0, `${label} is crossed by a line, which may be a stroke`) : null;
}

/** Heavy print can hide most of a tick, and on a noisy scan all of it. */
function doubtOfPrint(
  { label, fill, depth, cover }: MeasuredBox,
  typical: TypicalMark,
  alone: boolean,
): Verdict | null {
  if (cover > typical.cover + HIDDEN_EXCESS) return null;
  if (alone && typical.noiseFloor > DROWNING * typical.fill)
    return unsure(false, 1, `${label} may be marked too lightly for this scan`);
  if (fill < HIDDEN_OVER_NOISE * typical.noiseFloor) return null;
  const limit = alone && fill > typical.noiseFloor ? LONE_HIDDEN_STROKE : HIDDEN_STROKE;
  return fill / typical.fill + depth / typical.depth > limit
    ? unsure(false, 1, `${label} has a faint or short stroke`)
    : null;
}

/** Doubts a box that seems surely empty, if it may hold a stroke that cannot be seen. */
export function allowForHiddenStroke(
  verdict: Verdict,
  box: MeasuredBox,
  typical: TypicalMark,
  fullest: MeasuredBox,
): Verdict {
  if (!typical.strokes || verdict.marked || verdict.doubt) return verdict;
  return doubtOfLines(box, typical, fullest) ?? doubtOfPrint(box, typical, box === fullest) ?? verdict;
}
