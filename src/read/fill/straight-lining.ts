/** The same neat tick on one letter all the way down can pass for print on a rough scan, and the sheet for unanswered. */
import { median } from '../../base/numbers.js';
import { questionsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import { inksIn, ZONES } from './box-patch.js';
import type { MeasuredBox } from './measure-boxes.js';
import { unsure, type Verdict } from './verdict.js';

/** Printed letters differ by up to 0.03 in the ink between them and the outline. A tick adds 0.1. */
const RING_EXCESS = 0.06;
/** A sheet with fewer of its questions surely answered than this is as good as blank. */
const ANSWERED_SHARE = 0.1;

/** On a sheet that reads as blank, doubts the letter whose supposed print stands out. Both lists are by group. */
export function doubtOneLetter(layout: Layout, groups: MeasuredBox[][], verdicts: Verdict[][]): void {
  const questions = questionsOf(layout);
  const answered = questions.filter(({ index }) =>
    verdicts[index].some(({ marked, doubt }) => marked && !doubt),
  );
  if (answered.length >= ANSWERED_SHARE * questions.length) return;
  for (const { index, block } of questions) {
    const boxes = groups[index];
    const [rings] = inksIn(
      boxes.map(({ empty }) => empty.picture),
      ZONES[block.box.shape].ring,
    );
    boxes.forEach(({ label }, choice) => {
      const others = rings.filter((_, other) => other !== choice);
      if (
        others.length > 0 &&
        rings[choice] > median(others) + RING_EXCESS &&
        !verdicts[index][choice].marked
      )
        verdicts[index][choice] = unsure(false, 0, `${label} may be ticked all the way down`);
    });
  }
}
