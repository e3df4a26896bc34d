import type { Change } from '../change.js';

/** docs/audit.md says what evidence each kind needs. */
export type FindingKind =
  // Whose sheet it is
  | 'no-student'
  | 'unsure-student'
  | 'shared-student'
  // Which key it is scored by
  | 'no-key'
  | 'better-key'
  | 'one-key-for-versions'
  | 'key-fits-nobody'
  | 'key-stops-short'
  | 'key-misfit'
  | 'key-in-doubt'
  | 'key-file-changed'
  | 'rule-across-versions'
  // Odd sheets
  | 'spare'
  | 'key-sheet'
  | 'other-form'
  | 'no-answers'
  | 'row-off'
  | 'double-mark'
  | 'unscored-answer'
  | 'untyped-answers'
  // Pages and files
  | 'missing-page'
  | 'doubled-page'
  | 'page-order'
  | 'scanned-again'
  | 'merge-conflict';

/** One way to settle a finding. */
export interface Remedy {
  /** `accept` leaves things as they are. Each of the others says what a person has to choose or supply. */
  action:
    | 'accept'
    | 'choose-student'
    | 'choose-version'
    | 'correct-answer'
    | 'give-points'
    | 'remove'
    | 'keep-both'
    | 'join-page'
    | 'change-key'
    | 'add-scan';
  /** Short enough for a button, such as `Score it as version B`. */
  label: string;
  /** Where nothing is left to choose, the changes that carry it out. `Exam.correctAll` makes them. */
  changes?: Change[];
}

/** Something that the audit found, and that may make a grade wrong though every box was read right. */
export interface AuditFinding {
  /** The same in every run for as long as the evidence stands, and short enough to type. */
  id: string;
  kind: FindingKind;
  /** Whether its sheets are in `review` until it is settled. If not, it is only a warning. */
  holds: boolean;
  /** The IDs of the sheets that it is about. */
  sheets: string[];
  /** The question that it is about, by its number on those sheets. */
  question?: number;
  /** The ID of the key group that it is about. */
  key?: string;
  /** In whole sentences, which name no command or option. */
  evidence: string;
  /** The likeliest first. */
  remedies: Remedy[];
}
