/** What the server sends to the page. Rectangles are in the layout's units, on the upright sheet. */
import type { RowPicture } from '../key/key.js';
import type { AuditFinding } from '../exam/audit/finding.js';
import type { LeftOut } from '../exam/output/gradebook-rows.js';
import type {
  GradedSheet,
  KeyGroup,
  ScoreStatistics,
  Student,
  TopicScore,
  TopicStatistics,
  Verdict,
} from '../exam/results.js';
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

export const UPLOAD_KINDS = ['scans', 'key', 'roster', 'layout', 'bank'] as const;
export type UploadKind = (typeof UPLOAD_KINDS)[number];

/** The largest file of each kind. A scanner's PDF of 2,000 pages at 300 dpi is about 1,000 MB. */
export const MOST_UPLOAD_MB: Record<UploadKind, number> = {
  scans: 2000,
  key: 50,
  roster: 32,
  layout: 8,
  bank: 100,
};

export type JobKind = UploadKind | 'scoring' | 'print' | 'undo' | 'tables' | 'reports';

/** The latest piece of slow work of its kind. */
export interface Job {
  state: 'working' | 'done' | 'failed';
  done: number;
  total: number;
  /** Warnings, or why it failed. */
  messages: string[];
  /** How a file was taken. */
  notes: string[];
  /** The versions whose keys it brought. */
  versions?: (string | null)[];
}

/** A change to the setup or the scans that can be undone. */
export interface Step {
  id: number;
  /** Such as `adding the roster`. */
  description: string;
  /** Such a step may have been made by somebody with a phone, while the teacher is busy with something else. */
  byCamera: boolean;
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
  /** Whether the versions are known to hold the same questions in other orders. */
  isShuffled: boolean;
  students: number | null;
  layout: string | null;
  /** The latest correction that can be undone, whoever made it. */
  latest: Correction | null;
  latestInWords: string | null;
  /** The latest change to the setup or the scans that can be undone. */
  step: Step | null;
  /** Whether any sheet has a written answer, which the teacher scores. */
  hasWritten: boolean;
  jobs: Partial<Record<JobKind, Job>>;
}

/** Equal for a queue's entry and the changes that settle it. */
export function subjectOfChange(change: Change): string {
  if (change.kind === 'key') return `${change.key}/q${change.question}`;
  if (change.kind === 'answer') return `${change.sheet}/q${change.question}`;
  if (change.kind === 'points') return `${change.sheet}/points-${change.question}`;
  if (change.kind === 'settled') return change.finding;
  return `${change.sheet}/${change.kind === 'field' ? `field-${change.field}` : change.kind}`;
}

/** Part of a long list. */
export interface Slice<Row> {
  total: number;
  /** The place of the first row in the whole list, from 0. */
  first: number;
  rows: Row[];
}

export interface Task {
  state: 'left' | 'optional' | 'done';
  title: string;
  detail: string;
  /** The view in which it is done, and the words of the link to that. */
  link: string;
  action: string;
}

export interface TodoView extends Dated {
  /** Whether every page is read or taken out, and every sheet has its final score. */
  finished: boolean;
  tasks: Task[];
  /** The students who have no sheet, in words. */
  absent: string | null;
  /** Findings that a person has left as they are. */
  accepted: { id: string; title: string; owner: string; evidence: string }[];
}

/** `written` is a correction in the margin that was read, and `points` a written answer that is to be scored. */
export type Section = 'finding' | 'doubt' | 'written' | 'unmatched' | 'refused' | 'points' | 'warning';

interface EntryHead {
  id: string;
  section: Section;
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
    /** `sheets` are those to show, and not all that it holds. */
    | ({ about: 'finding' } & Pick<AuditFinding, 'kind' | 'sheets' | 'question' | 'remedies'>)
    | { about: 'refused'; page: string; pictured: boolean }
    | { about: 'points'; item: number }
  );

export type QueueView = Slice<Entry> & Dated;

/** What the teacher has given a written answer so far. */
export interface AwardView {
  most: number;
  points: number | null;
  comment: string;
}

export interface WrittenItem {
  /** In the source, where the versions are shuffled. */
  number: number;
  /** The start of its wording, where the key has it. */
  text: string | null;
  total: number;
  waiting: number;
}

export interface WrittenAnswer {
  sheet: string;
  /** Its number on that sheet. */
  question: number;
  picture?: { page: string; view: Rect };
  /** Only where the answer has no space or its page was not read, so that the teacher has to find it. */
  owner?: string;
  award: AwardView;
}

export interface WrittenView extends WrittenItem, Slice<WrittenAnswer>, Dated {
  /** The place of the first answer that has no points, or -1. */
  firstWaiting: number;
  comments: string[];
}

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
  /** Whether a right answer has several marks. */
  takesSeveral: boolean;
  /** The ID of the page that it lies on. */
  page: string;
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
  /** Only for a written answer. */
  award: AwardView | null;
}

export interface SheetRow extends Pick<GradedSheet, 'id' | 'name' | 'student' | 'percent' | 'grade'> {
  /** The student's name, else the ID, else the sheet's name. */
  owner: string;
  /** Such as `17 / 20`; null where no key applies. */
  score: string | null;
  doubts: number;
}

export interface PageView {
  id: string;
  name: string;
  /** Which page of the form it is. */
  number: number;
  rect: Rect;
  /** Whether its answers are typed, since its boxes were not found. Its picture is then the scan as it came. */
  isTyped: boolean;
}

export interface SheetView extends SheetRow, Dated {
  suggestion: Student | null;
  /** The students whom the sheet points to while its owner is in doubt, the likeliest first. */
  likely: Student[];
  studentDoubts: string[];
  /** Those that are about neither the student nor a single part. */
  otherDoubts: string[];
  /** The size of its first page. */
  page: Rect;
  pages: PageView[];
  /** How many pages its form has. */
  pageCount: number;
  nameArea: Rect;
  parts: Part[];
  /** The IDs of the parts in which students say who they are, and which version they sat. */
  identityParts: string[];
  versionPart: string;
  /** What it would score by each version's key, where there are several. */
  underKeys: { version: string | null; score: string }[];
  topics: TopicScore[];
  previous: string | null;
  next: string | null;
}

export interface RefusedRow {
  id: string;
  name: string;
  reason: string;
  pictured: boolean;
}

export interface RefusedView extends RefusedRow, Dated {
  /** In the pixels in which corners are given. Null where the file could not be decoded. */
  size: { width: number; height: number } | null;
  forms: { name: string; label: string }[];
}

export interface SheetList extends Omit<Slice<SheetRow>, 'rows'> {
  sheets: SheetRow[];
  refused: RefusedRow[];
}

export type RosterRow = Student & { hasSheet: boolean };

export interface ClassView extends Dated {
  percents: ScoreStatistics;
  histogram: { label: string; count: number }[];
  groups: KeyGroup[];
  /** Whether the first group stands for all versions, in the numbers and labels of their source. */
  isPooled: boolean;
  topics: TopicStatistics[];
  absent: Student[];
  absentCount: number;
  warnings: string[];
}

export interface GradebookView {
  /** Of its file. */
  name: string;
  title: string;
  warnings: string[];
  /** The first of the students who have no row in the file. */
  leftOut: LeftOut[];
  leftOutCount: number;
}

export interface FilesView {
  folder: string;
  tables: string[];
  gradebooks: GradebookView[];
  /** The name of the gradebook's column; empty where the exam chooses it. */
  assignment: string;
  /** Whether the tables in the folder follow each correction. If not, they are written when the server stops. */
  tablesFollow: boolean;
  /** The state of the PDFs in the exam's folder. */
  reports: 'none' | 'stale' | 'current';
}
