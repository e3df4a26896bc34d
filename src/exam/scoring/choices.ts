import { questionsOf } from '../../layout/groups.js';
import { isQuestionBlock, type Layout } from '../../layout/layout.js';

/** A form joins some answers from several columns, and holds them in a field named after the question. */
export const QUESTION_FIELD = /^q(\d+)$/;

const labelsByLayout = new WeakMap<Layout, Map<number, string[]>>();

/** The labels of each question, by rising number. A question that is held in a field has none. */
export function labelsOf(layout: Layout): Map<number, string[]> {
  let labels = labelsByLayout.get(layout);
  if (!labels) {
    const inBoxes = questionsOf(layout).map(({ question, block }) => [question, block.labels] as const);
    const inFields = layout.blocks.flatMap((block) => {
      const match = isQuestionBlock(block) ? null : QUESTION_FIELD.exec(block.field);
      return match ? [[Number(match[1]), [] as string[]] as const] : [];
    });
    labels = new Map([...inFields, ...inBoxes].sort(([a], [b]) => a - b));
    labelsByLayout.set(layout, labels);
  }
  return labels;
}

function splitLabels(text: string, labels: string[]): string[] | null {
  if (text === '') return [];
  for (const label of labels) {
    if (!text.startsWith(label.toUpperCase())) continue;
    const rest = splitLabels(
      text.slice(label.length),
      labels.filter((other) => other !== label),
    );
    if (rest) return [label, ...rest];
  }
  return null;
}

/** The labels that an answer names, in the form's order; null if it names something else or one twice. */
export function choicesOf(answer: string, labels: string[]): string[] | null {
  if (answer === '') return [];
  if (labels.length === 0 || labels.includes(answer)) return [answer];
  const chosen = splitLabels(answer.toUpperCase(), labels);
  return chosen && labels.filter((label) => chosen.includes(label));
}
