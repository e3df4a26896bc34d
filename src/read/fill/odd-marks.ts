/**
 * The fill is counted between the letter and the outline, so it misses a dot on the letter and a ring around the box.
 * Some students answer that way, and their boxes must not pass for empty.
 */
import { quantile } from '../../base/numbers.js';
import { inksIn, SIDES, ZONES } from './box-patch.js';
import type { MeasuredBox } from './measure-boxes.js';
import { unsure, type Verdict } from './verdict.js';

/** Ink that was added to a box, from 0 to 1. */
interface OddInk {
  /** Over the letter, beyond what an even smudge or a passing line explains. */
  dot: number;
  /** On each of at least three sides, and on each of all four. */
  arc: number;
  ring: number;
}

/**
 * The least of each that is doubted where a question has no mark, and where it has one. Print varies by 0.07 over the
 * letter, and a dot half a box wide 0.2. A fold beside a streak adds 0.04 to the sides, a pen 0.14.
 */
const LIMITS = { dot: 0.08, arc: 0.045, dotBesideMark: 0.16, ringBesideMark: 0.06 };
/** Faint toner does not make creases fainter, so the limits shrink with the scan's contrast only this far. */
const LEAST_CONTRAST = 0.75;
/** Where the print differs from box to box, ink must also exceed this many times its spread. */
const SPREADS = 3;
/** A fuller box was judged by its fill. Its ink may overrun it on every side. */
const FULLEST = 0.3;
/** At this many times its limit, the only ink of a question is likelier meant than not. */
const MEANT = 1.8;
/** With this many questions answered so, it is the student's habit, and a smaller dot may hide on any letter. */
const HABIT = 10;

/** A straight line adds this many times as much to the letter as to each of the two sides that it passes. */
const LINE_OVER_LETTER = 2.5;

function oddInks(boxes: MeasuredBox[]): OddInk[] {
  const empties = [...new Set(boxes.map((box) => box.empty.picture))];
  const pictures = empties.concat(boxes.map((box) => box.patch));
  const inks = inksIn(pictures, ZONES.square.letter, ...SIDES);
  return boxes.map(({ fill, empty }, index) => {
    const print = empties.indexOf(empty.picture);
    const added = (zone: number) => inks[zone][empties.length + index] - inks[zone][print];
    let ring = Infinity;
    let arc = Infinity;
    for (let side = 1; side <= SIDES.length; side++) {
      arc = Math.min(arc, Math.max(ring, added(side)));
      ring = Math.min(ring, added(side));
    }
    // A shade or a smudge that darkens the sides darkens the box too.
    const within = Math.max(0, fill, added(0));
    const passing = LINE_OVER_LETTER * Math.max(Math.min(added(1), added(3)), Math.min(added(2), added(4)));
    return { dot: added(0) - Math.max(0, fill, passing), arc: arc - within, ring: ring - within };
  });
}

/** Marks are among the top third at most, so they do not widen it. */
const spreadOf = (values: number[]) => quantile(values, 0.65) - quantile(values, 0.15);

/** Replaces the verdicts of boxes that were found surely empty, but are dotted or circled. Both lists are by group. */
export function doubtOddMarks(groups: MeasuredBox[][], verdicts: Verdict[][], scanContrast: number): void {
  const contrast = Math.max(LEAST_CONTRAST, scanContrast);
  const places: { own: Verdict[]; choice: number; alone: boolean; box: MeasuredBox }[] = [];
  verdicts.forEach((own, group) => {
    const alone = own.every(({ marked }) => !marked);
    groups[group].forEach((box, choice) => {
      if (!own[choice].marked && !own[choice].doubt && box.fill < FULLEST)
        places.push({ own, choice, alone, box });
    });
  });
  if (places.length === 0) return;
  const inks = oddInks(places.map(({ box }) => box));
  const dotNoise = SPREADS * spreadOf(inks.map(({ dot }) => dot));
  const sideNoise = SPREADS * spreadOf(inks.map(({ arc }) => arc));
  const answered = new Set<Verdict[]>();
  places.forEach(({ own, choice, alone, box }, index) => {
    const { dot, arc, ring } = inks[index];
    const dotted = dot / Math.max(dotNoise, contrast * (alone ? LIMITS.dot : LIMITS.dotBesideMark));
    const circled =
      (alone ? arc : ring) / Math.max(sideNoise, contrast * (alone ? LIMITS.arc : LIMITS.ringBesideMark));
    const strength = Math.max(dotted, circled);
    if (strength < 1) return;
    const doubt = `${box.label} ${dotted > circled ? 'has a small mark' : 'is circled'}`;
    own[choice] = unsure(alone && strength >= MEANT, strength / MEANT - 1, doubt);
    if (alone) answered.add(own);
  });
  if (answered.size < HABIT) return;
  for (const own of verdicts) {
    if (own.every(({ marked, doubt }) => !marked && !doubt))
      own[0] = unsure(false, 0, 'a small mark may hide on a letter');
  }
}
