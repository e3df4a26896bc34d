import { questionsOf } from '../../layout/groups.js';
import { isQuestionBlock, type Layout, questionNamed } from '../../layout/layout.js';

const labelsByLayout = new WeakMap<Layout, Map<number, string[]>>();

/** The labels of each question, by rising number. A question that is joined from the columns of a field has none. */
export function labelsOf(layout: Layout): Map<number, string[]> {
  let labels = labelsByLayout.get(layout);
  if (!labels) {
    const inBoxes = questionsOf(layout).map(({ question, block }) => [question, block.labels] as const);
    const inFields = layout.blocks.flatMap((block) => {
      const question = isQuestionBlock(block) ? null : questionNamed(block.field);
      return question === null ? [] : [[question, [] as string[]] as const];
    });
    labels = new Map([...inFields, ...inBoxes].sort(([a], [b]) => a - b));
    labelsByLayout.set(layout, labels);
  }
  return labels;
}
