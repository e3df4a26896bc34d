import { choicesOf } from '../../base/spelling.js';
import type { Layout } from '../../layout/layout.js';
import type { QuestionReading, Reading } from '../../read/reading.js';
import type { ScoredAnswer } from '../results.js';
import { labelsOf } from './question-labels.js';

export type GivenAnswer = Pick<ScoredAnswer, 'number' | 'labels' | 'answer' | 'source' | 'doubt'>;

/** Writing in the margin overrules the boxes, so writing that was not read leaves the answer unknown. */
function fromBoxes(
  { number, marked, margin, written, doubt }: QuestionReading,
  labels: string[],
): GivenAnswer {
  const letters = written === null ? undefined : choicesOf(written, labels)?.join('');
  if (letters) return { number, labels, answer: letters, source: 'written', doubt };
  const unread = margin ? 'the writing in the margin was not read' : null;
  return { number, labels, answer: marked, source: 'marked', doubt: doubt ?? unread };
}

/** What the student answered: a person's correction, else the letters in the margin, else the boxes. */
export function givenAnswers(
  reading: Reading,
  layout: Layout,
  corrected?: ReadonlyMap<number, string>,
): GivenAnswer[] {
  const questions = new Map(reading.questions.map((question) => [question.number, question]));
  return Array.from(labelsOf(layout), ([number, labels]): GivenAnswer => {
    const answer = corrected?.get(number);
    if (answer !== undefined) return { number, labels, answer, source: 'corrected', doubt: null };
    const question = questions.get(number);
    if (question) return fromBoxes(question, labels);
    return { number, labels, answer: '', source: 'marked', doubt: 'the question was not read' };
  });
}
