/** From a key's answer to the boxes of a form, which may label its choices in another way than the key does. */
import { choicesOf } from '../base/spelling.js';
import { type QuestionKey, TRUE_FALSE } from './key.js';
import { truthLabels } from './true-false.js';

/** The place of each choice that the answer names, from 0, if key and form count their choices in different signs. */
function placesOf(answer: string, labels: string[]): number[] | null {
  const from = (first: string) => [...answer].map((sign) => sign.charCodeAt(0) - first.charCodeAt(0));
  if (/^[1-9]+$/.test(answer) && !labels.some((label) => /\d/.test(label))) return from('1');
  // Where the form's digits start at 0, A could be the first box or the box 1.
  if (/^[A-Z]+$/.test(answer) && !labels.some((label) => /^0$|[a-z]/i.test(label))) return from('A');
  return null;
}

/**
 * The labels of the boxes that an accepted answer means, in the form's order; null if the question has no
 * such boxes. On a form with letters, 1 is A and true is A. On a form with digits, A is 1.
 */
export function boxesOfAnswer(
  answer: string,
  question: Pick<QuestionKey, 'kind' | 'labels'>,
  labels: string[],
): string[] | null {
  const isTrueFalse = question.labels?.join() === TRUE_FALSE.join() && TRUE_FALSE.includes(answer);
  if (isTrueFalse && labels.length > 0) {
    const label = truthLabels(labels)[TRUE_FALSE.indexOf(answer)];
    return label === undefined ? null : [label];
  }
  const spelled = choicesOf(answer, labels);
  if (spelled || question.kind === 'number') return spelled;
  const places = placesOf(answer, labels);
  const boxes = labels.filter((_, place) => places?.includes(place));
  return boxes.length === places?.length ? boxes : null;
}
