export { type CorrectOptions, Exam, type ExamUpdate, type OpenOptions, type WriteOptions } from './exam.js';
export { type ExamInput, gradeExam } from './grade-exam.js';
export { gradeReading } from './grade-reading.js';
export type {
  AcceptedAnswer,
  Item,
  Key,
  KeyDraft,
  KeyEntry,
  KeyFile,
  NumberRange,
  QuestionKey,
  QuestionKind,
  QuestionRole,
} from '../key/key.js';
export type { KeyOptions } from './keys/key-options.js';
export { loadKeys, readKeys } from './keys/load-keys.js';
export { parseKeyText } from './keys/typed-key.js';
export type { KeyChange, QuestionRules, Rules } from '../key/rules.js';
export { loadLayout } from './load-layout.js';
export type { Gradebook } from './output/gradebook-formats.js';
export type * from './results.js';
export { parseRosterText, readRoster } from './roster/read-roster.js';
export type { Roster, RosterEntry, RosterFile, RosterOptions } from './roster/roster.js';
export { pageOfQuestion, placementOf } from './sheet-scan.js';
export type { ScanFile } from './stack/find-scans.js';
export type { StackOptions } from './stack/read-stack.js';
export type { AuditFinding, FindingKind, Remedy } from './audit/finding.js';
export { type ScoreUnderKey, scoresUnderKeys } from './other-keys.js';
export type { Award, Change, PageHelp } from './change.js';
export type { Correction } from './store/correction-log.js';
export type { ExamSettings } from './store/manifest.js';
