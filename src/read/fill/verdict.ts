/** From the chances of what a box holds to a decision, and to a doubt with its reason. */
import { median, sum } from '../../base/numbers.js';
import type { Layout } from '../../layout/layout.js';
import { DOUBT_CONFIDENCE } from '../reading.js';
import { chanceOfMark, type Chances, type Content } from './box-model.js';
import { standingsOf } from './habit.js';
import type { MeasuredBox } from './measure-boxes.js';

export interface Verdict {
  marked: boolean;
  /** From 0 to 1; below 0.5 exactly when there is a doubt. */
  confidence: number;
  doubt: string | null;
}

/** A box is in doubt if the chance that it was meant otherwise is above this. */
export const MOST_RISK = 0.03;
/** Among marks of another kind, an odd mark or a struck one could be meant either way, however clearly it is seen. */
const AMBIGUITY = 0.12;
/** An odd mark with no rival is less so: it is doubted only where it is plainly odd. */
const LONE_SHARE = 0.3;
/**
 * Marks that are hard to see come by the sheet, and most of them are found. So where marks are found in less than this
 * share of the groups, and suspected in at most half, a box that is likelier empty than not is only uneven print.
 * Likewise, where nearly every box is marked, a box that is likelier marked than not is no surprise.
 */
const [LITTLE_USED, NEARLY_FULL] = [0.15, 0.9];
/** An unsure box is a suspected mark only if it has this much more ink than the others of its group. */
const SUSPECT_LEAD = 0.01;
/** On such a little-used sheet, a box with less than this much more ink than most is empty, however like a mark it looks. */
const LEAST_LONE_INK = 0.003;

/** Training shows the model far more erasures and strikes than real sheets have, so they count for these shares. */
const [ERASURE_WEIGHT, STRIKE_WEIGHT] = [0.1, 0.3];
/** An odd-looking box that is this much lighter than an empty one is likelier damaged than marked. */
const DAMAGED = -0.03;

function isMeant({ empty, marked, odd, erased, struck, stray }: Chances): boolean {
  return marked + odd > empty + stray + STRIKE_WEIGHT * struck + ERASURE_WEIGHT * erased;
}

/** The likeliest explanation that is not simply an empty or a marked box. */
function reasonOf({ empty, odd, erased, struck, stray }: Chances): string {
  const reasons: [number, string][] = [
    [erased, 'is faintly marked or poorly erased'],
    [struck, 'seems to be struck out'],
    [odd, "is marked unlike the student's other answers"],
    [stray, 'has a small or stray mark'],
    [empty, 'may have a mark that is hard to see on this scan'],
  ];
  return reasons.reduce((a, b) => (b[0] > a[0] ? b : a))[1];
}

function verdictOf(
  { place, obstacle, ink }: MeasuredBox,
  chances: Chances,
  ambiguous: number,
  { expected, speckle }: { expected?: Content; speckle: number },
): Verdict {
  const meant = chanceOfMark(chances);
  const isDamaged = chances.odd > chances.marked && ink.difference < DAMAGED;
  // An X leaves its box at the corners. A doubted strike with more ink beyond the sides is likelier a wild scribble.
  const overruns = Math.min(ambiguous, chances.struck) > 0.5 && ink.ring > ink.corners;
  const lead = ink.fill + ink.around - speckle;
  // Speckle varies from box to box by about its usual amount, so within that a mark is only a doubt.
  const marked = (isMeant(chances) || overruns) && !isDamaged && lead >= speckle + LEAST_LONE_INK;
  if (obstacle) return { marked: false, confidence: 0, doubt: `${place.box.label} is ${obstacle}` };
  if (lead < LEAST_LONE_INK) return { marked: false, confidence: 1 - DOUBT_CONFIDENCE * meant, doubt: null };
  const otherwise = marked ? 1 - meant - (1 - STRIKE_WEIGHT) * chances.struck : meant;
  const ownRisk = Math.max(otherwise, AMBIGUITY * ambiguous);
  const risk = expected && chances[expected] > 0.5 ? ownRisk * MOST_RISK : ownRisk;
  if (risk <= MOST_RISK)
    return { marked, confidence: 1 - (DOUBT_CONFIDENCE * risk) / MOST_RISK, doubt: null };
  return {
    marked,
    confidence: DOUBT_CONFIDENCE * (1 - risk),
    doubt: `${place.box.label} ${reasonOf(chances)}`,
  };
}

/** The verdicts of all boxes, by group. */
export function verdictsOf(
  groups: MeasuredBox[][],
  chances: Chances[][],
  marking: Layout['marking'],
): Verdict[][] {
  const markCounts = chances.map((group) => group.filter(isMeant).length);
  const isSuspect = (boxes: MeasuredBox[], index: number) =>
    chances[index].some((own) => chanceOfMark(own) > MOST_RISK) && standingsOf(boxes).lead > SUSPECT_LEAD;
  const hasFewMarks = markCounts.filter(Boolean).length < LITTLE_USED * groups.length;
  const isUnused = hasFewMarks && groups.filter(isSuspect).length <= groups.length / 2;
  const boxCount = sum(groups.map(({ length }) => length));
  const isFull = sum(markCounts) > Math.max(NEARLY_FULL * boxCount, 2 * groups.length);
  const expected = isUnused ? 'empty' : isFull ? 'marked' : undefined;
  const speckle = isUnused ? median(groups.flat().map(({ ink }) => ink.fill + ink.around)) : -Infinity;
  const sheet = { expected, speckle } as const;
  return groups.map((boxes, index) => {
    // Where the form says how to cancel, a cancelled box beside the answer is plain.
    const struckIsPlain = marking === 'cross' && markCounts[index] > 0;
    const oddShare = markCounts[index] > 1 ? 1 : LONE_SHARE;
    return boxes.map((box, choice) => {
      const own = chances[index][choice];
      return verdictOf(box, own, oddShare * own.odd + (struckIsPlain ? 0 : own.struck), sheet);
    });
  });
}
