import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../base/errors.js';
import { choicesOf } from '../base/spelling.js';
import type { KeyChange } from '../key/rules.js';
import type { ExamResults, GradedSheet } from './results.js';
import { StudentFinder } from './roster/identify.js';
import type { Roster } from './roster/roster.js';
import { type Change, type Correction, valueAsOf } from './store/correction-log.js';

type Checked = Pick<Correction, 'change' | 'replaced'>;
type ChangeOf<Kind> = Extract<Change, { kind: Kind }>;

function missing(what: string): never {
  throw new InputError(`The exam has no ${what}.`, 'Load its current state and try again.');
}

function spelled(answer: string, labels: string[], question: number): string {
  const choices = choicesOf(answer.trim(), labels);
  if (choices) return choices.join('');
  throw new InputError(
    `"${answer}" is no answer to question ${question}.`,
    `Choose from ${labels.join(', ')}.`,
  );
}

function checkAnswer(change: ChangeOf<'answer'>, sheet: GradedSheet): Checked {
  const { question, value } = change;
  const old = sheet.answers.find(({ number }) => number === question) ?? missing(`question ${question}`);
  return {
    change: { ...change, value: value && spelled(value, old.labels, question) },
    replaced: old.answer,
  };
}

function checkStudent(change: ChangeOf<'student'>, sheet: GradedSheet, roster?: Roster): Checked {
  let value = change.value?.trim() ?? null;
  if (value && roster) value = new StudentFinder(roster).withId(value)?.id ?? missing(`student ${value}`);
  return { change: { ...change, value }, replaced: sheet.student?.id ?? null };
}

/** A change states the question in full, so that a later one does not wipe out an earlier. */
function checkKey(change: ChangeOf<'key'>, results: ExamResults): Checked {
  const { question, value } = change;
  const group = results.groups.find(({ id }) => id === change.key) ?? missing(`key ${change.key}`);
  const old =
    group.key.questions.find(({ number }) => number === question) ?? missing(`key for question ${question}`);
  const replaced = { accepted: old.accepted.map(({ answer }) => answer), role: old.role } satisfies KeyChange;
  if (value === null) return { change, replaced };

  const sample = results.sheets.find((sheet) => sheet.keyId === group.id);
  const labels = sample?.answers.find(({ number }) => number === question)?.labels ?? [];
  const answers = (value.accepted ?? replaced.accepted).map((answer) => spelled(answer, labels, question));
  const accepted = [...new Set(answers)].filter((answer) => answer !== '');
  const role = value.role ?? (old.accepted.length === 0 && accepted.length > 0 ? 'scored' : old.role);
  if (accepted.length === 0 && (role === 'scored' || role === 'bonus')) {
    throw new InputError(`Question ${question} would have no right answer.`, 'Accept one, or drop it.');
  }
  return { change: { ...change, value: { accepted, role } }, replaced };
}

/** Refuses a change that does not fit the exam. Returns it as it is stored, with the value that it replaces. */
export function checkChange(change: Change, results: ExamResults, roster?: Roster): Checked {
  if (change.kind === 'key') return checkKey(change, results);
  if (change.kind === 'settled') return missing(`finding ${change.finding}`);
  if (change.kind === 'removed') {
    const present = [...results.sheets, ...results.rejected].some(({ id }) => id === change.sheet);
    if (change.value && !present) missing(`page ${change.sheet}`);
    return { change, replaced: present ? null : true };
  }
  const sheet = results.sheets.find(({ id }) => id === change.sheet) ?? missing(`sheet ${change.sheet}`);
  if (change.kind === 'answer') return checkAnswer(change, sheet);
  if (change.kind === 'student') return checkStudent(change, sheet, roster);
  if (change.kind !== 'field') return { change, replaced: null };
  return { change, replaced: sheet.fields[change.field]?.value ?? null };
}

function howChanged(value: Change['value']): string {
  if (value === null) return 'its correction was taken back';
  if (typeof value === 'string') return `it was changed to ${value || 'blank'}`;
  return 'it was changed';
}

/** Refuses to overrule a correction that came after the one numbered `seen`, unless the two agree. */
export function refuseOverruling(change: Change, log: Correction[], seen: number): void {
  const now = valueAsOf(log, change);
  if ([valueAsOf(log, change, seen), change.value].some((value) => isDeepStrictEqual(value, now))) return;
  throw new InputError(`Meanwhile ${howChanged(now)} elsewhere.`, 'To overrule that, make the change again.');
}
