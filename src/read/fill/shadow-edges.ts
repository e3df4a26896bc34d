/**
 * A mark that touches a hard shadow can be taken for a part of it, and is then flattened to no more than an erasure.
 * A black shadow cannot be flattened, and the part of a box that it covers looks marked.
 */
import { groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import { grow } from '../../vision/geometry.js';
import type { FlatPage } from '../../vision/flat-page.js';
import type { Placement } from '../placement.js';
import type { MeasuredBox } from './measure-boxes.js';
import type { TypicalMark } from './typical-mark.js';
import { unsure, type Verdict } from './verdict.js';

/** What is left of such a mark has more than this share of a typical one's fill. The edge alone leaves less. */
const LEFT_OF_MARK = 0.18;
/** What is left of a tick may show only in its depth. */
const LEFT_OF_STROKE = 0.3;
/** Within half a box, a soft shadow or a fold darkens the paper less than this. */
const HARD_EDGE = 0.8;
/** Paper this much darker is all but black. */
const BLACK_EDGE = 0.3;

/** Replaces the sure verdicts of boxes that have some ink and lie on such an edge. Both lists are by group. */
export function doubtShadowEdges(
  { page, layout, placement }: { page: FlatPage; layout: Layout; placement: Placement },
  groups: MeasuredBox[][],
  verdicts: Verdict[][],
  typical: TypicalMark,
): void {
  const least = Math.max(typical.noiseFloor, LEFT_OF_MARK * typical.fill);
  const hasTrace = ({ fill, depth }: MeasuredBox) =>
    fill > least || (typical.strokes && depth > LEFT_OF_STROKE * typical.depth);
  for (const { index, boxes } of groupsOf(layout)) {
    boxes.forEach(({ rect, label }, choice) => {
      const { marked, doubt } = verdicts[index][choice];
      if (doubt || !hasTrace(groups[index][choice])) return;
      const evenness = page.evenness(placement.groups[index], grow(rect, rect.width / 2, rect.height / 2));
      if (evenness < (marked ? BLACK_EDGE : HARD_EDGE))
        verdicts[index][choice] = unsure(marked, 1, `${label} lies on the edge of a shadow`);
    });
  }
}
