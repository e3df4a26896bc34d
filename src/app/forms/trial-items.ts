/** A reading of a sheet, as things to draw on that sheet. */
import { boxesSpelling, labelsGiving } from '../../base/spelling.js';
import { cellsOf } from '../../layout/cells.js';
import { type Group, groupsOf } from '../../layout/groups.js';
import { isQuestionBlock } from '../../layout/layout.js';
import type { PageReading } from '../../read/read-page.js';
import { rectAround } from '../../vision/geometry.js';
import { chain, invert, project } from '../../vision/homography.js';
import { fieldTitle } from './edit/parts.js';
import type { TrialItem } from './protocol.js';

/** The fields and then the questions, placed on the page as `placement.page` straightens it. */
export function trialItems({ layout, reading, placement }: PageReading): TrialItem[] {
  const groups = groupsOf(layout);
  const boxesOf = ({ index, boxes }: Group, marked: string) => {
    const asFound = chain(placement.groups[index], invert(placement.page));
    const chosen = boxesSpelling(boxes, marked) ?? [];
    return boxes.map((box) => ({
      rect: rectAround(project(asFound, box.centre), box.rect.width, box.rect.height),
      round: box.shape.shape === 'round',
      marked: chosen.includes(box),
    }));
  };
  const fieldBoxes = (field: string, value: string) => {
    const own = groups.filter((group) => group.field === field);
    const labels =
      own.length === 1
        ? [value]
        : (labelsGiving(
            value,
            own.map(({ boxes }) => boxes),
          ) ?? []);
    const cells = cellsOf(layout).filter((cell) => cell.field === field);
    return [
      ...own.flatMap((group, place) => boxesOf(group, labels[place] ?? '')),
      ...cells.map(({ rect }) => ({ rect, round: false, marked: false })),
    ];
  };
  const holders = [
    ...layout.blocks.flatMap((block) => (isQuestionBlock(block) ? [] : block)),
    ...(layout.cells ?? []),
  ];
  const fields = Object.entries(reading.fields).map(([field, { value, doubt }]) => ({
    title: fieldTitle(holders.find((holder) => holder.field === field) ?? { field }),
    value,
    doubt,
    boxes: fieldBoxes(field, value),
  }));
  const questions = reading.questions.map(({ number, marked, doubt }) => {
    const group = groups.find(({ question }) => question === number);
    const boxes = group ? boxesOf(group, marked) : fieldBoxes(`q${number}`, marked);
    return { title: `${number}`, value: marked, doubt, boxes };
  });
  return [...fields, ...questions];
}
