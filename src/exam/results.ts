/** A graded exam. All of it is plain data, which can be sent to a worker thread. */
import type { Layout } from '../layout/layout.js';
import type { Placement } from '../read/placement.js';
import type { FieldReading, Reading } from '../read/reading.js';
import type { Key, QuestionKey } from '../key/key.js';
import type { AuditFinding } from './audit/finding.js';

export interface Student {
  /** As the roster spells it, leading zeros included. */
  id: string;
  /** Empty where the roster has no names. */
  name: string;
}

/** `unscored`: there is no key, the key leaves the question out or drops it, or a written answer has no points yet. */
export type Verdict = 'right' | 'partial' | 'wrong' | 'blank' | 'unscored';

export interface ScoredAnswer {
  number: number;
  /** The labels that can be chosen. Empty for a number and for a written answer. */
  labels: string[];
  /** The labels as scored; empty for no answer. */
  answer: string;
  /** Where the answer comes from: the boxes, the letters in the margin, or a person's correction. */
  source: 'marked' | 'written' | 'corrected';
  key: QuestionKey | null;
  verdict: Verdict;
  points: number;
  /** What the question adds to the sheet's maximum: 0 where it is a bonus or unscored. */
  maxPoints: number;
  /** The reader's doubt, until a person settles it. */
  doubt: string | null;
  /** Whether the teacher gave the points, and not the key. */
  awarded?: boolean;
  /** The teacher's comment, for the student's report. */
  comment?: string;
}

/** A sheet's points on the questions of one topic. */
export interface TopicScore {
  topic: string;
  score: number;
  maxScore: number;
}

/** A doubt that nobody has settled, and on which a score or its owner rests. */
export interface OpenDoubt {
  /** What it is about: the answer to `question` (or all the answers), the value of `field`, the student, or the key. */
  about: 'answer' | 'field' | 'student' | 'key';
  question?: number;
  field?: string;
  reason: string;
  /** The reader's, from 0 to 1; the lowest needs a person most. */
  confidence: number;
  /** The ID of the audit's finding that it stands for. The reader's doubts about marks have none. */
  finding?: string;
}

/** A page of a file. */
export interface PageSource {
  path: string;
  /** From 1. */
  page: number;
}

/** Where a sheet's pixels are. `placementOf(sheet)` gives the placement in either case. */
export interface SheetScan extends PageSource {
  /** The placement itself, or the path of the file that holds it. */
  placement: Placement | string;
  /** Where the store keeps the page's picture for reports, if it has one. */
  picture?: string;
}

/** A page that has been read. */
export interface ReadSheet {
  /** Names the page by its content. It is the same in every run, and safe in a file name or an address. */
  id: string;
  /** For people, and unique in the exam: `a-3.jpg`, `room2/a-3.jpg` or `stack.pdf#12`. */
  name: string;
  /** The name of its file, which may hold the student's ID. Left out where the file holds other sheets too. */
  fileName?: string;
  scan: SheetScan;
  layout: Layout;
  /** What the reader saw, before any correction. */
  reading: Reading;
  /** The key that came with this sheet, which is used instead of the exam's. */
  ownKey?: Key;
  /** The earlier scan of the same paper, whose file this one was saved over and whose corrections it keeps. */
  replaces?: Pick<ReadSheet, 'id' | 'reading'>;
}

/** One student's submission, scored. Where it has several pages, its `id`, `scan` and `layout` are the first one's. */
export interface GradedSheet extends ReadSheet {
  /** All its pages in order, where the form has several. `reading` then joins theirs. See `pageOfQuestion`. */
  pages?: ReadSheet[];
  /** The reading's fields, with corrections applied. */
  fields: Record<string, FieldReading>;
  /** The roster's entry; with no roster, the ID on the sheet with an empty name; else null. */
  student: Student | null;
  /** The one roster entry that an unmatched or doubted ID is at most a digit away from. It is never assigned unasked. */
  suggestion: Student | null;
  /** The likeliest students, where handwriting leaves a choice. */
  candidates?: Student[];
  /** The `id` of the sheet's `KeyGroup`, or null where no key applies. */
  keyId: string | null;
  /** One for each question of the layout, by rising number. */
  answers: ScoredAnswer[];
  /** These three are null where no key applies; the percentage also where the maximum is 0. */
  score: number | null;
  maxScore: number | null;
  percent: number | null;
  /** The letter grade, where bands were given. */
  grade: string | null;
  /** Where the key has topics, in the order of their names. */
  topics?: TopicScore[];
  /** It seems to be no student's work, such as an unused sheet or the key, and is left out of all statistics. */
  setAside?: boolean;
  /** `review` exactly where `doubts` is not empty. Show it wherever the score is shown. */
  status: 'ok' | 'review';
  doubts: OpenDoubt[];
}

/** A statistic is null where it is undefined: too few sheets, or no variance. */
export interface ScoreStatistics {
  count: number;
  mean: number | null;
  median: number | null;
  /** Of a sample, so divided by n - 1. */
  standardDeviation: number | null;
  lowest: number | null;
  highest: number | null;
}

export interface ItemStatistics {
  key: QuestionKey;
  /** The mean share of the question's points that was earned, from 0 to 1. Higher is easier. */
  difficulty: number | null;
  /** The correlation of the question's points with the rest of the score. */
  pointBiserial: number | null;
  /** The difficulty among the top 27% less that among the bottom 27%. */
  discrimination: number | null;
  /** How many sheets chose each box, in the layout's order. A sheet can count for several. */
  options: { label: string; count: number }[];
  blanks: number;
  /** Why the key looks wrong, or null. */
  warning: string | null;
}

/** The sheets that share a key, and their statistics in points. */
export interface KeyGroup {
  id: string;
  /** For people: empty for an exam's only key, else such as `Version B`. */
  label: string;
  key: Key;
  maxScore: number;
  scores: ScoreStatistics;
  /** Cronbach's alpha, which is KR-20 where every question gives one point or none. */
  alpha: number | null;
  /** The standard error of measurement. */
  standardError: number | null;
  /** Empty for a key that came with a sheet and that no other sheet shares. */
  items: ItemStatistics[];
}

export interface TopicStatistics {
  topic: string;
  /** How many questions count towards it. */
  questions: number;
  maxScore: number;
  /** Of each sheet's percentage on the topic. */
  percents: ScoreStatistics;
}

export interface RejectedPage {
  id: string;
  name: string;
  reason: string;
  /** Null where the file could not be decoded. */
  source: PageSource | null;
}

export interface GradeBand {
  grade: string;
  /** The lowest percentage that earns it. */
  from: number;
}

export interface ExamResults {
  title: string;
  /** In input order. */
  sheets: GradedSheet[];
  /** Empty with no key. */
  groups: KeyGroup[];
  /**
   * Where the versions are shuffled from one source: all their sheets as one group, in the source's numbers and
   * labels. It stands for `groups` in tables and reports, and those have no item statistics of their own.
   */
  pooled?: KeyGroup;
  topics?: TopicStatistics[];
  /** The audit's findings that are still open. */
  findings?: AuditFinding[];
  /** Those that a person has accepted. */
  settled?: AuditFinding[];
  /** Of the percentages of all scored sheets, whatever their keys. */
  percents: ScoreStatistics;
  /** Highest first; empty for none. */
  bands: GradeBand[];
  rejected: RejectedPage[];
  blankPages: number;
  /** The roster's students who have no sheet. */
  absent: Student[];
  /** The names of the sheets that match nobody on the roster. Empty with no roster. */
  unmatched: string[];
  /** Sentences for the teacher, such as that a file was given twice. */
  warnings: string[];
}

/** Results as this version makes them, with the members that those of an earlier version may lack. */
export type GradedExam = ExamResults & Required<Pick<ExamResults, 'topics' | 'findings' | 'settled'>>;
