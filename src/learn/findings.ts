/** Says in words what learning found. */
import { groupBy } from '../base/collections.js';
import { type LeftOut, questionNamed } from '../layout/layout.js';
import { boxesOf } from './grids/grid.js';
import { type Numbered, numbersOf } from './meaning/numbering.js';
import type { Line } from './meaning/part.js';
import { areaOf, gridAt, listQuestions, longestLine, type Understanding } from './understanding.js';

const REASONS = {
  example: 'a printed example',
  print: 'print that looks like boxes',
  unknown: 'neither questions nor a known field',
};

const labelsOf = ({ labels }: Line) =>
  labels.length > 3 ? `${labels[0]}-${labels.at(-1)}` : labels.join(', ');

export function leftOutOf({ omitted, paper }: Understanding): LeftOut[] {
  return omitted.map((part) => ({ area: areaOf([part], paper), reason: REASONS[part.why] }));
}

function questionsFound(questions: Numbered[]): string[] {
  const lines = questions.flatMap((block) => {
    const { shape, outline } = block.grid.box;
    const boxes = outline === 'brackets' ? 'brackets' : outline === 'cell' ? 'table cells' : `${shape} boxes`;
    const order =
      block.printedFirst !== undefined
        ? 'on from the section before'
        : block.source === 'printed'
          ? 'as printed'
          : 'in reading order';
    return numbersOf(block).map((number, place) => ({
      number,
      kind: `${boxes} ${labelsOf(block.lines[place])}, numbered ${order}`,
    }));
  });
  return [...groupBy(lines, ({ kind }) => kind)].map(
    ([kind, alike]) => `Found ${listQuestions(alike.map(({ number }) => number))}: ${kind}`,
  );
}

export function describe({ questions, fields, omitted, paper }: Understanding): string[] {
  return [
    ...questionsFound(questions),
    ...fields.map((field) => {
      const what =
        field.role === 'number' ? `question ${questionNamed(field.name)}, a number` : `field ${field.name}`;
      return `Found ${what}: ${field.lines.length} of ${labelsOf(longestLine(field))} (${gridAt(field, paper)})`;
    }),
    ...omitted
      .filter((part) => part.why !== 'unknown' && boxesOf(part.grid).length > 1)
      .map((part) => `Left out as ${REASONS[part.why]}: ${gridAt(part, paper)}`),
  ];
}
