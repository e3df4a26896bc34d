/** What a person can decide about an exam. Each decision is stored as a correction, and can be undone. */
import type { KeyChange } from '../key/rules.js';
import type { Point } from '../vision/geometry.js';

/** What the teacher gives one answer. */
export interface Award {
  /** They replace the points that the key gives. A written answer has none until they are given. */
  points?: number;
  /** For the student's report. */
  comment?: string;
}

/** How to take a page that was refused. */
export interface PageHelp {
  /** The name of its form: one of `Exam.forms()`. */
  form: string;
  /** In the scan's pixels: top left, top right, bottom right and bottom left, as the form is read. */
  corners?: Point[];
  /** Whether the corners are the paper's, as they are if this is left out, or those of the rectangle round all boxes. */
  around?: 'page' | 'boxes';
  /** Nothing is read from the page. It starts with no answers, and a person types them. */
  typed?: boolean;
}

/** `sheet` is the `id` of a sheet or of a page, and `key` a key group's. A `value` of null takes the decision back. */
export type Change =
  | { kind: 'answer'; sheet: string; question: number; value: string | null }
  | { kind: 'field'; sheet: string; field: string; value: string | null }
  | { kind: 'student'; sheet: string; value: string | null }
  /** Takes one page out of the exam. */
  | { kind: 'removed'; sheet: string; value: true | null }
  | { kind: 'key'; key: string; question: number; value: KeyChange | null }
  | { kind: 'points'; sheet: string; question: number; value: Award | null }
  /** Accepts things as they are, in spite of the finding with that ID. `sheet` is empty unless it is about one. */
  | { kind: 'settled'; sheet: string; finding: string; value: true | null }
  /** Puts a page into the submission that holds the page `value`. With its own ID, it begins a submission. */
  | { kind: 'joined'; sheet: string; value: string | null }
  /** Says that a page is no new scan of the earlier one whose file name it took, so that both count. */
  | { kind: 'distinct'; sheet: string; value: true | null }
  | { kind: 'page'; sheet: string; value: PageHelp | null };
