/** Decides which boxes of a group are marked, and how sure that is. */
import type { Layout } from '../../layout/layout.js';
import { amongFills, LONE_DEPTH, SURELY_ERASED, SURELY_MARKED } from './among-fills.js';
import { allowForHiddenStroke, amongStrokes, crossOrCancelled } from './among-strokes.js';
import type { MeasuredBox } from './measure-boxes.js';
import type { TypicalMark } from './typical-mark.js';
import { sure, unsure, type Verdict } from './verdict.js';

/** Speckle alone stays below this share of a typical stroke's depth. */
const STROKE_IN_NOISE = 0.42;
/** That limit shrinks to this share in the fullest box of a question. */
const LONE_IN_NOISE = 0.85;
/** Where marks are fading, this share of the floor is a trace. */
const FADED_TRACE = 0.7;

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
  const deep = typical.strokes
    ? box.depth > STROKE_IN_NOISE * (box === fullest ? LONE_IN_NOISE : 1) * typical.depth
    : box.depth > LONE_DEPTH;
  // However noisy the scan, a box that is much like a mark is not surely empty.
  const floor = Math.min(typical.floor, SURELY_ERASED * typical.fill);
  if (box.fill <= floor && !deep) return sure(false, 1 - (0.3 * Math.max(0, box.fill)) / floor);
  const judge = marking === 'cross' ? crossOrCancelled : typical.strokes ? amongStrokes : amongFills;
  return judge(box, typical, fullest);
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
    const verdict = allowForHiddenStroke(judgeBox(box, typical, fullest, marking), box, typical, fullest);
    return typical.fading && marking !== 'cross' ? allowForFading(verdict, box, typical, fullest) : verdict;
  });
}
