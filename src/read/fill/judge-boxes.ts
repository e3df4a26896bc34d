/** Decides which boxes of a group are marked, and how sure that is. */
import { clamp } from '../../base/numbers.js';
import type { Layout } from '../../layout/layout.js';
import type { MeasuredBox } from './measure-boxes.js';
import type { TypicalMark } from './typical-mark.js';

export interface Verdict {
  marked: boolean;
  /** From 0 to 1; below 0.5 exactly when there is a doubt. */
  confidence: number;
  doubt: string | null;
}

/**
 * Among fills, a box's fill as a share of the typical mark's. Real erasures reach 0.3, and real marks that cover
 * their box go down to 0.5.
 *
 *     0         0.33       0.43       0.55        1
 *     |   sure   |   doubt  |   doubt  |   sure   |
 *     |      not marked     |       marked        |
 */
const [SURELY_ERASED, MARKED, SURELY_MARKED] = [0.33, 0.43, 0.55];
/** Where a student's marks vary, both sure limits come down to these shares of the lighter marks. */
const [ERASED_OF_LIGHT, MARKED_OF_LIGHT] = [0.45, 0.64];
/** Ink with this share of the typical depth over this much of a box is no erasure, and is likelier meant than not. */
const [MEANT_DEPTH, MEANT_COVER] = [0.5, 0.38];
/** With less than this share of the typical depth it is likelier a smear, whatever its fill. */
const PALEST_DEPTH = 0.42;
/** A stroke this deep is likelier meant where nothing else is marked. Folds and shadows are shallower. */
const LONE_DEPTH = 0.3;
/** Among ticks and crosses, whose fill depends on how much of the stroke falls on the printed letter. */
const [SURELY_NO_STROKE, STROKE, SURELY_STROKE] = [0.2, 0.28, 0.36];
/** An erased stroke is paler than this share of a typical one; a real one is darker than the second. */
const [ERASED_DEPTH, SURE_DEPTH] = [0.36, 0.56];
/** Speckle alone stays below this share of a typical stroke's depth. */
const STROKE_IN_NOISE = 0.42;
/** That limit shrinks to this share in the fullest box of a question. */
const LONE_IN_NOISE = 0.85;
/** A fill covers at least this share of what the typical one does, and no half of it is emptier than the second. */
const [WHOLE_COVER, WHOLE_BALANCE] = [0.72, 0.25];
/** A broad cross covers as much. It has this share of the typical depth, and for that depth less than this share of the fill. */
const [HOLLOW_DEPTH, WHOLE_SOLIDITY] = [0.8, 0.72];
/** The thinnest tick is this deep and covers this much. Slips of the pen and crumbs of an erasure stay below. */
const [TICK_DEPTH, TICK_COVER] = [0.24, 0.21];
/** Ink shallower than this is no stroke of any kind. */
const SPECK_DEPTH = 0.145;
/** Where nothing else is marked, this share of a typical mark may be the answer. */
const LONE_TRACE = 0.12;
/** Beside a mark, one with less than this share of its fill and of its depth may be poorly erased. */
const PALER_NEIGHBOUR = 0.53;
/** Among strokes, a box this evenly covered and this much fuller was filled in. */
const [BLOT_COVER, BLOT_FILL] = [0.93, 1.9];
/** The broadest cross covers this much. */
const CROSS_COVER = 0.84;
/** An erasure covers this much more than the student's strokes, and may be this many times as deep as an erased stroke. */
const [SMUDGE_EXCESS, SMUDGE_ALLOWANCE] = [0.2, 1.5];
/** Ink in one half of a box, and less of it than this share of a typical stroke, may be a piece of a broken crease. */
const [LOPSIDED_BALANCE, LOPSIDED_SHARE] = [0.15, 0.7];
/** A slanted line that holds less than this share of a typical stroke's fill hides none. */
const SLANT_SHARE = 0.1;
/** The limits for a stroke shrink to this share in the fullest box of a question. */
const LONE_LENIENCE = 0.7;
/** Where marks are fading, this share of the floor is a trace. */
const FADED_TRACE = 0.7;

/** `room` is how far the box is from the nearest doubt, with 1 for as far as it gets. */
const sure = (marked: boolean, room: number): Verdict => ({
  marked,
  confidence: 0.5 + 0.5 * clamp(room, 0.02, 1),
  doubt: null,
});

/** `lean` is how far the box leans to `marked` or away from it, with 0 for a toss-up. */
export const unsure = (marked: boolean, lean: number, doubt: string): Verdict => ({
  marked,
  confidence: 0.1 + 0.35 * clamp(Math.abs(lean), 0, 1),
  doubt,
});

function isPartial({ fill, depth, cover, balance }: MeasuredBox, typical: TypicalMark): boolean {
  const hollow =
    depth > typical.depth * HOLLOW_DEPTH && fill / depth < (WHOLE_SOLIDITY * typical.fill) / typical.depth;
  return hollow || cover < WHOLE_COVER * typical.cover || balance < WHOLE_BALANCE;
}

function amongFills(box: MeasuredBox, typical: TypicalMark, fullest: MeasuredBox): Verdict {
  const { label, fill, depth, cover } = box;
  const share = fill / typical.fill;
  const lean = share / MARKED - 1;
  const alone = box === fullest;
  const dark = depth > MEANT_DEPTH * typical.depth;
  const meant = dark
    ? share >= MARKED || cover > MEANT_COVER
    : share >= MARKED && depth > PALEST_DEPTH * typical.depth;
  if (isPartial(box, typical)) {
    const stroke = depth > TICK_DEPTH * typical.contrast && cover > TICK_COVER;
    if (share >= MARKED || stroke) {
      return unsure(
        meant || (alone && depth > LONE_DEPTH * typical.contrast),
        lean,
        `${label} is only partly filled, ticked or crossed`,
      );
    }
    if (alone && depth > SPECK_DEPTH * typical.contrast)
      return unsure(false, lean, `${label} has a small mark`);
  }
  const lightShare = typical.lightFill / typical.fill;
  const surelyMarked = Math.min(SURELY_MARKED, MARKED_OF_LIGHT * lightShare);
  if (share >= Math.max(MARKED, surelyMarked)) {
    const paler = fill < PALER_NEIGHBOUR * fullest.fill && depth < PALER_NEIGHBOUR * fullest.depth;
    if (paler) return unsure(true, lean, `${label} is much paler than ${fullest.label}, and may be erased`);
    return sure(true, (share - surelyMarked) / (0.9 - surelyMarked));
  }
  const limit = alone ? LONE_TRACE : Math.min(SURELY_ERASED, ERASED_OF_LIGHT * lightShare);
  if (share > limit) return unsure(meant, lean, `${label} is faintly marked or poorly erased`);
  return sure(false, 1 - share / limit);
}

function amongStrokes(box: MeasuredBox, typical: TypicalMark, fullest: MeasuredBox): Verdict {
  const { label } = box;
  const [share, depth] = [box.fill / typical.fill, box.depth / typical.depth];
  if (box.cover > BLOT_COVER && share > BLOT_FILL && depth > SURE_DEPTH) {
    return unsure(true, 0, `${label} is filled in among ticks or crosses, and may be cancelled`);
  }
  // An even grey is no stroke, whatever its fill.
  const smudge = box.cover > BLOT_COVER && box.cover > typical.cover + SMUDGE_EXCESS;
  const lopsided = box.balance < LOPSIDED_BALANCE && share < LOPSIDED_SHARE;
  if (share >= SURELY_STROKE && depth >= SURE_DEPTH && !smudge && !lopsided) {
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
function crossOrCancelled(box: MeasuredBox, typical: TypicalMark): Verdict {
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

function judgeBox(
  box: MeasuredBox,
  typical: TypicalMark,
  fullest: MeasuredBox,
  marking: Layout['marking'],
): Verdict {
  if (box.obstacle) {
    const marked =
      box.obstacle === 'streaked' && box.fill > (typical.strokes ? 1 : SURELY_MARKED) * typical.fill;
    return { marked, confidence: 0, doubt: `${box.label} is ${box.obstacle}` };
  }
  // Noise can hide the little fill of a tick, but not its depth.
  const deep =
    typical.strokes && box.depth > STROKE_IN_NOISE * (box === fullest ? LONE_IN_NOISE : 1) * typical.depth;
  if (box.fill <= typical.floor && !deep)
    return sure(false, 1 - (0.3 * Math.max(0, box.fill)) / typical.floor);
  const judge = marking === 'cross' ? crossOrCancelled : typical.strokes ? amongStrokes : amongFills;
  return judge(box, typical, fullest);
}

/** Print and an arm of a tick can line up into what is taken for a streak. A box is not surely empty for that alone. */
function allowForSlants(
  verdict: Verdict,
  { label, fill, slantedFill }: MeasuredBox,
  typical: TypicalMark,
): Verdict {
  const decisive =
    slantedFill > SLANT_SHARE * typical.fill && fill + slantedFill > SURELY_STROKE * typical.fill;
  return typical.strokes && decisive && !verdict.marked && !verdict.doubt
    ? unsure(false, 0, `${label} is crossed by a line, which may be a stroke`)
    : verdict;
}

/** Where marks are fading, no trace is passed over, and an empty group may have lost its mark. */
function allowForFading(
  verdict: Verdict,
  box: MeasuredBox,
  typical: TypicalMark,
  fullest: MeasuredBox,
): Verdict {
  if (verdict.marked || box.obstacle) return verdict;
  const trace = box.fill > FADED_TRACE * typical.floor;
  // Where even the typical mark is in tatters, any box may have lost its own.
  return trace || box === fullest || typical.strokes
    ? unsure(trace, 0, `${box.label} may be marked too lightly for this scan`)
    : verdict;
}

export function judgeBoxes(
  boxes: MeasuredBox[],
  typical: TypicalMark,
  marking: Layout['marking'],
): Verdict[] {
  const fullest = boxes.reduce((best, box) => (box.fill > best.fill ? box : best));
  return boxes.map((box) => {
    const verdict = allowForSlants(judgeBox(box, typical, fullest, marking), box, typical);
    return typical.fading && marking !== 'cross' ? allowForFading(verdict, box, typical, fullest) : verdict;
  });
}
