/** How the reports put numbers, names and doubts into words. */
import { roundTo } from '../../base/numbers.js';
import type { QuestionKey } from '../../key/key.js';
import { formatAnswer } from '../../key/notation.js';
import { boxesOfAnswer } from '../../key/on-form.js';
import type { GradedSheet, ItemStatistics, OpenDoubt, ScoredAnswer } from '../../exam/results.js';

/** Stands for a statistic that is undefined, or a score that is missing. */
export const NO_VALUE = 'n/a';

const withMinusSign = (number: string) => number.replace('-', '−');

/** `2`, `0.5`, `−0.33`. */
export function points(value: number | null): string {
  return value === null ? NO_VALUE : withMinusSign(String(roundTo(value, 2)));
}

export function fixed(value: number | null, decimals: number): string {
  return value === null ? NO_VALUE : withMinusSign(roundTo(value, decimals).toFixed(decimals));
}

export function percent(value: number | null): string {
  return value === null ? NO_VALUE : `${fixed(value, 1)}%`;
}

export function scoreOf({ score, maxScore }: GradedSheet): string {
  return score === null ? NO_VALUE : `${points(score)} / ${points(maxScore)}`;
}

/** The student's name, else the ID, else the sheet's name. */
export function ownerOf({ student, name }: GradedSheet): string {
  return student ? student.name || `Student ${student.id}` : name;
}

/** What a sheet's report prints that users chose, and that may be in any script. */
export function usersTextOf({ student, name, grade, answers, topics = [] }: GradedSheet): string[] {
  const labels = new Set(answers.map(({ answer }) => answer));
  const words = [...answers.flatMap(({ comment }) => comment ?? []), ...topics.map(({ topic }) => topic)];
  return [student?.id ?? '', student?.name ?? '', name, grade ?? '', ...labels, ...words];
}

export const isWritten = ({ key }: ScoredAnswer) => key?.kind === 'written' && key.role !== 'dropped';

/** `3 / 5`, or that the teacher has yet to score it. */
export function awardOf({ verdict, points: earned, key }: ScoredAnswer): string {
  return verdict === 'unscored' ? 'not scored' : `${points(earned)} / ${points(key?.points ?? null)}`;
}

/** `B`, `A or C`, `3.14±0.01`, `B (bonus)`, `dropped`. */
export function keyText({ accepted, role, kind }: QuestionKey): string {
  if (role === 'dropped') return 'dropped';
  if (role === 'free') return 'any';
  const answers =
    kind === 'written' ? 'written' : accepted.map((one) => formatAnswer(one) || 'blank').join(' or ');
  return role === 'bonus' ? `${answers} (bonus)` : answers;
}

/** The labels that stand in any accepted answer. */
export function keyedLabels({ key, options }: ItemStatistics): string[] {
  const labels = options.map(({ label }) => label);
  return key.accepted.flatMap(({ answer }) => boxesOfAnswer(answer, key, labels) ?? []);
}

const FIELD_TITLES = new Map([
  ['studentId', 'Student ID'],
  ['version', 'Version'],
  ['name', 'Name'],
]);

/** What a doubt is about. */
export function subjectOf({
  about,
  question,
  field,
}: Pick<OpenDoubt, 'about' | 'question' | 'field'>): string {
  if (question !== undefined) return `Question ${question}`;
  if (field !== undefined) return FIELD_TITLES.get(field) ?? `Field ${field}`;
  return { key: 'Key', student: 'Student', answer: 'Answers', field: 'Sheet' }[about];
}
