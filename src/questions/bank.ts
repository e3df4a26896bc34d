/** What a question bank is once it has been read, whatever format it came in. */
import type { NumberRange } from '../key/key.js';
import type { Place, Problem } from './problems.js';
import type { RichText } from './text/rich-text.js';

export type BankFormat = 'markdown' | 'gift' | 'aiken' | 'moodle' | 'qti';

export interface Choice {
  text: RichText;
  /** The share of the question's points that it earns, from -1 to 1. */
  share: number;
}

export interface ChoiceAnswer {
  kind: 'choice';
  choices: Choice[];
  /** Whether all the right choices must be marked, rather than any one of them. */
  multiple: boolean;
  /** Whether some of the right choices earn some of the points. */
  partial?: boolean;
  /** Whether the bank forbids shuffling the choices. */
  keepOrder?: boolean;
}

export interface AcceptedNumber extends NumberRange {
  value: number;
  /** The share of the question's points that it earns, above 0. */
  share: number;
}

export type Answer =
  | ChoiceAnswer
  | { kind: 'number'; accepted: AcceptedNumber[]; unit?: string }
  | { kind: 'written'; lines?: number };

export interface QuestionContent {
  stem: RichText;
  answer: Answer;
  points?: number;
}

export interface Question extends QuestionContent {
  /** Its place among all the bank's questions, from 1. Those that cannot be printed are counted too. */
  number: number;
  place: Place;
  topics: string[];
}

/** Text that several questions share, or instructions. */
export interface Passage {
  text: RichText;
  place: Place;
}

/** Questions that stay together when the booklet is shuffled. Most groups are one question. */
export interface Group {
  passages: Passage[];
  questions: Question[];
  /** How many of the questions each booklet draws; all if left out. */
  pick?: number;
}

export interface Bank {
  format: BankFormat;
  title?: string;
  /** What is printed before the first question. */
  introduction: Passage[];
  groups: Group[];
  problems: Problem[];
  warnings: string[];
}

export const questionsOf = (bank: Pick<Bank, 'groups'>): Question[] =>
  bank.groups.flatMap((group) => group.questions);

/** One for each letter. */
export const MOST_CHOICES = 26;

export const choiceLabel = (index: number): string => String.fromCharCode('A'.charCodeAt(0) + index);
