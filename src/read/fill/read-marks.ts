import { boxesSpelling } from '../../base/spelling.js';
import { type Group, groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import type { FlatPage } from '../flat-page.js';
import type { Placement } from '../placement.js';
import { judgeBoxes } from './judge-boxes.js';
import { measureBoxes } from './measure-boxes.js';
import { doubtOddMarks } from './odd-marks.js';
import { typicalMark } from './typical-mark.js';

/** What the boxes of one group say. A group is as sure as its least sure box. */
export interface Marks {
  group: Group;
  labels: string[];
  confidence: number;
  doubt: string | null;
}

/** More noise or unevenness than this is a dithering pattern beating against the samples. */
const [GRAINY, UNEVEN] = [0.012, 0.1];
/** A blur of this share of a mark's size ends that. */
const GRAIN_SHARE = 0.018;

/** Whether the labels, run together, name other boxes, as 1 and 2 do where there is a 12. */
function isMisspelt({ boxes }: Group, labels: string[]): boolean {
  return (
    labels.length > 1 &&
    boxesSpelling(boxes, labels.join(''))?.some(({ label }, place) => label !== labels[place]) === true
  );
}

/** The marks of each group of `groupsOf(layout)`. */
export function readMarks(page: FlatPage, layout: Layout, placement: Placement): Marks[] {
  const sharp = measureBoxes(page, layout, placement);
  const ink =
    sharp.noise < GRAINY && sharp.unevenness < UNEVEN
      ? sharp
      : measureBoxes(page.blurred(GRAIN_SHARE * page.markSizePx), layout, placement);
  const typical = typicalMark(ink);
  const judged = ink.groups.map((boxes) => judgeBoxes(boxes, typical, layout.marking));
  doubtOddMarks(ink.groups, judged, typical.contrast);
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
