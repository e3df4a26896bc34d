/** An item is one question in all versions, whatever its number and its order of choices in each. */
import type { QuestionKey } from './key.js';

type Placed = Pick<QuestionKey, 'number' | 'item'>;

/** The number by which a rule without a version names this question: the source's, where it has one. */
export function sourceNumber(question: Placed): number {
  return question.item?.number ?? question.number;
}

/** An answer with a label that is not in the map stays as it is, for the check against the form to refuse. */
function relabel(answer: string, labels: Record<string, string> | undefined): string {
  const given = [...answer];
  if (!labels || !given.every((label) => Object.hasOwn(labels, label))) return answer;
  return given
    .map((label) => labels[label])
    .sort()
    .join('');
}

/** An answer in this version's labels, as the source would label it. */
export function toSourceLabels(answer: string, question: Placed): string {
  return relabel(answer, question.item?.labels);
}

/** An answer in the source's labels, as this version prints it. */
export function toPrintedLabels(answer: string, question: Placed): string {
  const labels = question.item?.labels;
  return relabel(answer, labels && Object.fromEntries(Object.entries(labels).map(([a, b]) => [b, a])));
}
