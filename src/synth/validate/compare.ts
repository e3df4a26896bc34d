import type { QuestionReading, Reading } from '../../read/reading.js';
import type { TrueAnswer, Truth } from '../truth.js';

/** A question or field that was misread, doubted, or both. */
export interface Finding {
  /** A question's number or a field's name. */
  at: number | string;
  /** What was misread; null if it was read right, with a doubt. */
  wrong: 'marks' | 'margin' | 'written' | 'field' | null;
  expected: string;
  read: string;
  doubt: string | null;
}

export const isSilentError = (finding: Finding): boolean => finding.wrong !== null && finding.doubt === null;

function describe({ marked, margin, written }: TrueAnswer | QuestionReading): string {
  return [marked, margin && 'x', written && `(${written})`].filter(Boolean).join(' ');
}

/** Writing that the reader left unread is no error, and neither is writing whose letters are not known. */
function whatIsWrong(answer: TrueAnswer, question: QuestionReading): Finding['wrong'] {
  if (question.marked !== answer.marked) return 'marks';
  if (question.margin !== answer.margin) return 'margin';
  const comparable = question.written !== null && answer.written !== undefined;
  return comparable && question.written !== answer.written ? 'written' : null;
}

/** Where a reading departs from the truth, or doubts itself. What it leaves out is a silent error. */
export function compareReading(truth: Truth, reading: Reading): Finding[] {
  const questions = new Map(reading.questions.map((question) => [question.number, question]));
  const ofAnswers = truth.answers.map((answer): Finding => {
    const question = questions.get(answer.number);
    const common = { at: answer.number, expected: describe(answer) };
    if (!question) return { ...common, wrong: 'marks', read: 'missing', doubt: null };
    return {
      ...common,
      wrong: whatIsWrong(answer, question),
      read: describe(question),
      doubt: question.doubt,
    };
  });
  const ofFields = Object.entries(truth.fields).map(([name, expected]): Finding => {
    const { value, doubt } = reading.fields[name] ?? { value: 'missing', doubt: null };
    return { at: name, expected, wrong: value === expected ? null : 'field', read: value, doubt };
  });
  return [...ofAnswers, ...ofFields].filter((finding) => finding.wrong !== null || finding.doubt !== null);
}
