import { questionsOf } from '../../layout/groups.js';
import { isQuestionBlock, type Layout, questionNamed } from '../../layout/layout.js';

const labelsByLayout = new WeakMap<Layout, Map<number, string[]>>();

/** The labels of each question, by rising number. A number and a written answer have none. */
export function labelsOf(layout: Layout): Map<number, string[]> {
  let labels = labelsByLayout.get(layout);
  if (!labels) {
    const inBoxes = questionsOf(layout).map(({ question, block }) => [question, block.labels] as const);
    const fields = [
      ...layout.blocks.flatMap((block) => (isQuestionBlock(block) ? [] : block.field)),
      ...(layout.cells ?? []).map(({ field }) => field),
    ];
    const unlabelled = [
      ...fields.flatMap((field) => questionNamed(field) ?? []),
      ...(layout.writtenAnswers ?? []).map(({ question }) => question),
    ].map((question) => [question, [] as string[]] as const);
    labels = new Map([...unlabelled, ...inBoxes].sort(([a], [b]) => a - b));
    labelsByLayout.set(layout, labels);
  }
  return labels;
}

/** Whether the form has a framed space for the question, in which the reader reads nothing. */
export function hasWritingSpace(layout: Layout, number: number): boolean {
  return layout.writtenAnswers?.some(({ question }) => question === number) ?? false;
}
