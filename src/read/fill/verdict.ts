import { clamp } from '../../base/numbers.js';

export interface Verdict {
  marked: boolean;
  /** From 0 to 1; below 0.5 exactly when there is a doubt. */
  confidence: number;
  doubt: string | null;
}

/** `room` is how far the box is from the nearest doubt, with 1 for as far as it gets. */
export const sure = (marked: boolean, room: number): Verdict => ({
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
