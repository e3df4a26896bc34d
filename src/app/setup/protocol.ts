/** What the views under Set up are sent, and what they send back. Points are text, as a person types them. */
import type { GradeBand } from '../../exam/results.js';

export const ROW_KINDS = ['choice', 'true-false', 'number', 'written'] as const;

/** One question of a key, as it is clicked or typed. */
export interface KeyRow {
  number: number;
  kind: (typeof ROW_KINDS)[number];
  /** Such as `B`, `AC`, `A|C` or `3.14±0.01`. Empty for a question that is not on the exam, and for a written one. */
  answer: string;
  /** Empty for the usual. */
  points: string;
}

export interface VersionKey {
  /** Null for the key of every sheet. */
  version: string | null;
  rows: KeyRow[];
  /** How many boxes its questions have, where it says so. */
  choices: number | null;
  /** By question: what a change under Class has made of its answer. */
  overruled: Record<number, string>;
}

export interface KeysView {
  /** Only keys that were `given` can be edited here. */
  source: 'given' | 'booklets' | 'sealed';
  keys: VersionKey[];
  /** The questions of the exam's form, once that is known. Numbers and written answers have no labels. */
  form: { number: number; kind: KeyRow['kind']; labels: string[] }[] | null;
}

export interface ScoringForm {
  title: string;
  points: string;
  penalty: string;
  blank: string;
  partial: boolean;
  minScore: string;
  /** `questions` is like `1-5, 9` or `A:1-5, B:6-10`. */
  weights: { questions: string; points: string }[];
  topics: { topic: string; questions: string }[];
  bands: { grade: GradeBand['grade']; from: string }[];
  hideKey: boolean;
}

export interface PrintView {
  /** The names of the PDFs in the exam's print folder. */
  files: string[];
  hasBooklets: boolean;
  /** How many boxes the key's answers need at least, or null where it says itself how many each question has. */
  leastChoices: number | null;
  /** The length of the roster's longest ID, where all are numbers. */
  idDigits: number | null;
}
