import { InputError } from '../base/errors.js';
import type { QuestionKey } from '../key/key.js';
import { formatAnswer } from '../key/notation.js';
import { parseNumberKey } from '../key/number-answer.js';
import { boxesOfAnswer } from '../key/on-form.js';
import { type KeyChange, translateChange } from '../key/rules.js';
import type { Change } from './change.js';
import { notInExam } from './not-in-exam.js';
import type { ExamResults, KeyGroup } from './results.js';
import { inSourceTerms, POOLED_KEY } from './scoring/choose-key.js';

type KeyCorrection = Extract<Change, { kind: 'key' }>;

function labelsOn({ sheets }: ExamResults, { id }: KeyGroup, question: QuestionKey): string[] {
  const isPooled = id === POOLED_KEY;
  const sample = sheets.find(({ keyId }) => (isPooled ? keyId !== null : keyId === id));
  const answer = sample?.answers.find(
    ({ number, key }) => (isPooled ? key?.item?.number : number) === question.number,
  );
  return answer?.labels ?? [];
}

function spelled(answer: string, labels: string[], question: QuestionKey): string {
  const [number, isNumber] = [question.number, question.kind === 'number' && labels.length === 0];
  const choices =
    isNumber && answer !== '' && !parseNumberKey(answer)
      ? null
      : boxesOfAnswer(answer.trim(), question, labels);
  if (choices) return choices.join('');
  const remedy = isNumber
    ? 'Give a number, such as 0.5, 3.14±0.01 or 3..4.'
    : `Choose from ${labels.join(', ')}.`;
  throw new InputError(`"${answer}" is no answer to question ${number}.`, remedy);
}

/** A change states the question in full, so that a later one does not wipe out an earlier. */
function inFull(value: KeyChange, old: QuestionKey, labels: string[]): KeyChange {
  const answers =
    value.accepted?.map((answer) => spelled(answer, labels, old)) ?? old.accepted.map(formatAnswer);
  const accepted = [...new Set(answers)].filter((answer) => answer !== '');
  const role = value.role ?? (old.accepted.length === 0 && accepted.length > 0 ? 'scored' : old.role);
  if (accepted.length === 0 && old.kind !== 'written' && (role === 'scored' || role === 'bonus')) {
    throw new InputError(`Question ${old.number} would have no right answer.`, 'Accept one, or drop it.');
  }
  return { accepted, role };
}

/** A change to an item is stored in the source's number and labels, and so reaches every version. */
export function checkKeyChange(
  change: KeyCorrection,
  results: ExamResults,
): { change: KeyCorrection; replaced: KeyChange } {
  const group =
    [results.pooled, ...results.groups].find((one) => one?.id === change.key) ??
    notInExam(`key ${change.key}`);
  const old =
    group.key.questions.find(({ number }) => number === change.question) ??
    notInExam(`key for question ${change.question}`);
  const value = change.value && inFull(change.value, old, labelsOn(results, group, old));
  const source = results.pooled ? inSourceTerms(old) : old;
  return {
    change: {
      kind: 'key',
      key: results.pooled ? POOLED_KEY : change.key,
      question: source.number,
      value: value && translateChange(value, old, source),
    },
    replaced: { accepted: source.accepted.map(formatAnswer), role: old.role },
  };
}
