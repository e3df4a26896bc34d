import { boxesSpelling } from '../../base/spelling.js';
import { type Group, groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';

import type { FlatPage } from '../../vision/flat-page.js';
import type { Placement } from '../placement.js';
import { judgeSheet } from './judge-sheet.js';

/** What the boxes of one group say. A group is as sure as its least sure box. */
export interface Marks {
  group: Group;
  labels: string[];
  confidence: number;
  doubt: string | null;
}

/** Whether the labels, run together, name other boxes, as 1 and 2 do where there is a 12. */
function isMisspelt({ boxes }: Group, labels: string[]): boolean {
  return (
    labels.length > 1 &&
    boxesSpelling(boxes, labels.join(''))?.some(({ label }, place) => label !== labels[place]) === true
  );
}

/** The marks of each group of `groupsOf(layout)`. */
export function readMarks(page: FlatPage, layout: Layout, placement: Placement): Marks[] {
  const { ink, verdicts: judged } = judgeSheet(page, layout, placement);
  return groupsOf(layout).map((group) => {
    const boxes = ink.groups[group.index];
    const verdicts = judged[group.index];
    const { confidence, doubt } = verdicts.reduce((a, b) => (b.confidence < a.confidence ? b : a));
    // A character has one mark, so beside a sure one a doubtful one is likelier an erasure.
    const sureOnly =
      group.field !== undefined && verdicts.some((verdict) => verdict.marked && !verdict.doubt);
    const labels = boxes
      .filter((_, index) => verdicts[index].marked && !(sureOnly && verdicts[index].doubt))
      .map((box) => box.label);
    const hidden = boxes.length > 1 && boxes.every((box) => box.obstacle);
    if (isMisspelt(group, labels)) {
      const problem = `${labels.join(' and ')} are marked, which is written like another answer`;
      return { group, labels, confidence: 0, doubt: problem };
    }
    return { group, labels, confidence, doubt: hidden ? `the boxes are ${boxes[0].obstacle}` : doubt };
  });
}
