/** What the server sends to the page. Rectangles are in the layout's units, on the upright sheet. */
import type { RowPicture } from '../key/key.js';
import type { GradedSheet, KeyGroup, ScoreStatistics, Student, Verdict } from '../exam/results.js';
import type { Change, Correction } from '../exam/store/correction-log.js';
import type { Rect } from '../vision/geometry.js';

/** The home page, an exam that was opened from it, or an exam that is served alone. */
export type PageKind = 'home' | 'exam-of-home' | 'exam';

export interface ExamCard {
  id: string;
  title: string;
  /** The name of its folder. */
  folder: string;
  /** In milliseconds since 1970. */
  changed: number;
  /** How many files of scans it has. */
  files: number;
  /** Why it cannot be opened. */
  problem: string | null;
}

export interface HomeView {
  folder: string;
  /** The latest first. */
  exams: ExamCard[];
}

export const UPLOAD_KINDS = ['scans', 'key', 'roster', 'layout'] as const;
export type UploadKind = (typeof UPLOAD_KINDS)[number];

/** The largest file of each kind. A scanner's PDF of 2,000 pages at 300 dpi is about 1,000 MB. */
export const MOST_UPLOAD_MB: Record<UploadKind, number> = { scans: 2000, key: 50, roster: 32, layout: 8 };

export type JobKind = UploadKind | 'tables' | 'reports';

/** The latest piece of slow work of its kind. */
export interface Job {
  state: 'working' | 'done' | 'failed';
  done: number;
  total: number;
  /** Warnings, or why it failed. */
  messages: string[];
  /** How a file was taken. */
  notes: string[];
}

/** A change to the setup or the scans that can be undone. */
export interface Step {
  id: number;
  /** Such as `a new roster`. */
  description: string;
  /** The ID of the latest correction before it. */
  after: number;
}

/** A view in which things are changed. A change sends this back, so that it overrules nothing unseen. */
export interface Dated {
  /** The ID of the latest correction that the view includes. */
  lastCorrection: number;
}

export interface Overview extends Dated {
  /** Changes whenever anything in the exam does. */
  revision: string;
  title: string;
  sheets: number;
  refused: number;
  /** The IDs of the pages that a person took out. */
  removed: string[];
  queued: number;
  /** How many questions each key has. */
  keys: number[];
  students: number | null;
  layout: string | null;
  /** The latest correction that can be undone, whoever made it. */
  latest: Correction | null;
  step: Step | null;
  jobs: Partial<Record<JobKind, Job>>;
}

/** Equal for a queue's entry and the changes that settle it. */
export function subjectOfChange(change: Change): string {
  if (change.kind === 'key') return `${change.key}/q${change.question}`;
  if (change.kind === 'answer') return `${change.sheet}/q${change.question}`;
  return `${change.sheet}/${change.kind === 'field' ? `field-${change.field}` : change.kind}`;
}

interface EntryHead {
  id: string;
  section: 'doubt' | 'written' | 'unmatched';
  title: string;
  /** Whose sheet, or which key. */
  owner: string;
  reason: string;
}

export type Entry = EntryHead &
  (
    | { about: 'part'; sheet: string; part: string }
    | { about: 'student'; sheet: string }
    | { about: 'key'; key: string; question: number; labels: string[]; value: string; picture?: RowPicture }
    | { about: 'misfit' }
  );

export interface Box {
  label: string;
  rect: Rect;
}

/** A question or a field of one sheet. */
export interface Part {
  id: string;
  title: string;
  target: { kind: 'answer'; question: number } | { kind: 'field'; field: string };
  /** What can be chosen. Empty where the value is spelled by several groups, and so is typed. */
  labels: string[];
  /** One list of boxes for a question, and one for each character of a field. */
  groups: Box[][];
  /** Around its boxes, number and margin; null where the form has no boxes for it. */
  area: Rect | null;
  /** What its picture shows: the area with its surroundings. */
  view: Rect | null;
  value: string;
  corrected: boolean;
  /** What the reader saw. `written` is empty for writing that was not read, and null for none. */
  marked: string;
  written: string | null;
  doubt: string | null;
  verdict: Verdict;
  key: string | null;
}

export interface SheetRow extends Pick<GradedSheet, 'id' | 'name' | 'student' | 'percent' | 'grade'> {
  /** The student's name, else the ID, else the sheet's name. */
  owner: string;
  /** Such as `17 / 20`; null where no key applies. */
  score: string | null;
  doubts: number;
}

export interface SheetView extends SheetRow, Dated {
  suggestion: Student | null;
  studentDoubts: string[];
  page: Rect;
  nameArea: Rect;
  parts: Part[];
  previous: string | null;
  next: string | null;
}

export interface SheetList {
  sheets: SheetRow[];
  refused: { id: string; name: string; reason: string; pictured: boolean }[];
}

/** Null where the exam has no roster. */
export type RosterView = (Student & { hasSheet: boolean })[] | null;

export interface ClassView extends Dated {
  percents: ScoreStatistics;
  histogram: { label: string; count: number }[];
  groups: KeyGroup[];
  absent: Student[];
  warnings: string[];
}

export interface FilesView {
  folder: string;
  tables: string[];
  gradebooks: { name: string; warnings: string[] }[];
  /** The state of the PDFs in the exam's folder. */
  reports: 'none' | 'stale' | 'current';
}
