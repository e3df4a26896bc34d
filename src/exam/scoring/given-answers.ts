import { choicesOf } from '../../base/spelling.js';
import type { Layout } from '../../layout/layout.js';
import type { QuestionReading, Reading } from '../../read/reading.js';
import type { ScoredAnswer } from '../results.js';
import { hasWritingSpace, labelsOf } from './question-labels.js';

export type GivenAnswer = Pick<ScoredAnswer, 'answer' | 'source' | 'doubt'>;

export const NO_ANSWER: GivenAnswer = { answer: '', source: 'marked', doubt: null };

/** Writing in the margin overrules the boxes, so writing that was not read leaves the answer unknown. */
export function givenAnswer(question: QuestionReading | undefined, labels: string[]): GivenAnswer {
  if (!question) return { ...NO_ANSWER, doubt: 'the question was not read' };
  const { marked, margin, written, doubt } = question;
  const letters = written === null ? undefined : choicesOf(written, labels)?.join('');
  if (letters) return { answer: letters, source: 'written', doubt };
  const unread = margin ? 'the writing in the margin was not read' : null;
  return { answer: marked, source: 'marked', doubt: doubt ?? unread };
}

/** What a page answers to each of its questions. The reader reads nothing in a space for writing. */
export function givenAnswers(
  reading: Reading,
  layout: Layout,
): (GivenAnswer & { number: number; labels: string[] })[] {
  const questions = new Map(reading.questions.map((question) => [question.number, question]));
  return Array.from(labelsOf(layout), ([number, labels]) => ({
    number,
    labels,
    ...(hasWritingSpace(layout, number) ? NO_ANSWER : givenAnswer(questions.get(number), labels)),
  }));
}
