import type { Key } from '../key/key.js';
import { Grader } from './grade-exam.js';
import type { GradedSheet, ReadSheet } from './results.js';

/** Scores one sheet outside any exam. With several keys, its version field chooses. */
export function gradeReading(sheet: Omit<ReadSheet, 'id'>, keys: Key[]): GradedSheet {
  return new Grader({ title: '', keys }).gradeAlone({ id: 'sheet', ...sheet });
}
