import { isMisspelt } from '../../base/spelling.js';
import { type Group, groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import type { FlatPage } from '../../vision/flat-page.js';
import type { Placement } from '../placement.js';
import { DOUBT_CONFIDENCE } from '../reading.js';
import { withBoxModel } from './box-model.js';
import { judgeBoxes } from './judge-boxes.js';
import { measureBoxes, type MeasuredBox, type MeasuredSheet } from './measure-boxes.js';
import { withUsualMark } from './usual-mark.js';
import { type Verdict, verdictsOf } from './verdict.js';

/** What the boxes of one group say. A group is as sure as its least sure box. */
export interface Marks {
  group: Group;
  labels: string[];
  confidence: number;
  doubt: string | null;
}

/** Less added ink than this in a box is the noise of a scan. */
const NOTABLE_INK = 0.03;
/** Ink around a box that is paler than this is a tint of the form. */
const DEEPEST_TINT = 0.2;

/** A sheet on which no answer is found is plainly blank only if no box has ink. Otherwise its fullest box is doubted. */
function doubtInkOnBlank({ groups }: MeasuredSheet, verdicts: Verdict[][]): void {
  const questions = groups.filter(([{ place }]) => place.group.question !== undefined);
  const isPlainlyBlank = ([{ place }]: MeasuredBox[]) =>
    verdicts[place.group.index].every(({ marked, doubt }) => !marked && !doubt);
  if (questions.length === 0 || !questions.every(isPlainlyBlank)) return;
  const leaders = questions.flatMap((boxes) => {
    // What all boxes of a group share is a tint or a shadow.
    const inks = boxes.map(({ ink }) => ink.fill + (ink.depth > DEEPEST_TINT ? ink.ring : 0));
    return boxes.map(({ place }, index) => ({ place, lead: inks[index] - Math.min(...inks) }));
  });
  const { place, lead } = leaders.reduce((a, b) => (b.lead > a.lead ? b : a));
  if (lead < NOTABLE_INK) return;
  const { group, choice, box } = place;
  const doubt = `${box.label} has ink, though no answer was found on the sheet`;
  verdicts[group.index][choice] = { marked: false, confidence: 0.4, doubt };
}

/** Where the model is unsure of this many questions, and this share of all, it is wrong about some of the others too. */
const UNREADABLE = { count: 10, share: 0.4 };

function doubtUnreadableSheet({ groups }: MeasuredSheet, verdicts: Verdict[][]): void {
  const questions = groups
    .filter((boxes) => boxes[0].place.group.question !== undefined && boxes.every((box) => !box.obstacle))
    .map(([{ place }]) => verdicts[place.group.index]);
  const sure = questions.filter((own) => own.every(({ doubt }) => !doubt));
  if (questions.length - sure.length < Math.max(UNREADABLE.count, UNREADABLE.share * questions.length))
    return;
  for (const own of sure)
    own[0] = { ...own[0], confidence: DOUBT_CONFIDENCE, doubt: 'many marks on this sheet are hard to read' };
}

/** The marks of each group of `groupsOf(layout)`. */
export function readMarks(page: FlatPage, layout: Layout, placement: Placement): Marks[] {
  if (groupsOf(layout).length === 0) return [];
  const sheet = measureBoxes(page, layout, placement);
  const chances = withBoxModel((judge) => judgeBoxes(sheet, layout.marking, judge));
  const judged = verdictsOf(sheet.groups, withUsualMark(sheet.groups, chances), layout.marking);
  doubtInkOnBlank(sheet, judged);
  doubtUnreadableSheet(sheet, judged);
  return groupsOf(layout).map((group) => {
    const boxes = sheet.groups[group.index];
    const verdicts = judged[group.index];
    // A character has one mark. Beside a sure one, a doubtful one does not count, and a far lighter trace is no doubt.
    const isField = group.field !== undefined;
    const sure = isField && boxes.find((_, at) => verdicts[at].marked && !verdicts[at].doubt);
    const isTrace = ({ ink, obstacle }: MeasuredBox) => sure && !obstacle && ink.amount < sure.ink.amount / 2;
    const { confidence, doubt } = verdicts
      .filter(({ marked }, at) => marked || !isTrace(boxes[at]))
      .reduce((a, b) => (b.confidence < a.confidence ? b : a));
    const labels = boxes
      .filter((_, at) => verdicts[at].marked && !(sure && verdicts[at].doubt))
      .map(({ place }) => place.box.label);
    const hidden = boxes.length > 1 && boxes.every((box) => box.obstacle);
    if (isMisspelt(group.boxes, labels)) {
      const problem = `${labels.join(' and ')} are marked, which is written like another answer`;
      return { group, labels, confidence: 0, doubt: problem };
    }
    return { group, labels, confidence, doubt: hidden ? `the boxes are ${boxes[0].obstacle}` : doubt };
  });
}
