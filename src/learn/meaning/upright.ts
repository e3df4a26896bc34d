/** A grid looks the same every way up. Numbers, labels and words can be read only one way. */
import { range, sum } from '../../base/numbers.js';
import { readText } from '../../digits/labels/read-text.js';
import { findTextLines } from '../../digits/labels/text-lines.js';
import { centreOf, grow, rectAround, unionOf } from '../../vision/geometry.js';
import { rotation } from '../../vision/homography.js';
import { gatherLists } from '../grids/gather-lists.js';
import { DIRECTIONS, extentOf, quarterTurned } from '../grids/grid.js';
import { splitGrid } from '../grids/split-grids.js';
import { READ_SUPPORT } from '../print/labels.js';
import type { Survey } from '../survey.js';
import type { View } from '../view.js';
import { inspectAll, type Inspected } from './inspect.js';

export interface Upright {
  view: View;
  grids: Inspected[];
  /** Whether the print showed which way is up. If not, the page is taken as it lies. */
  settled: boolean;
}

/** No wrong way up gives this many numbers and labels in sequence, so the other ways need no look. */
const AMPLE_EVIDENCE = 20;
/** A way up must lead the next by this ratio, and have this much, or the words on the page decide. */
const [CLEAR_LEAD, LEAST_EVIDENCE] = [1.6, 4];
/** The largest few grids are enough to tell. */
const MOST_GRIDS = 6;
/** The words are read in a square of this many boxes a side, pictured this large, and only its longest few lines. */
const [TEXT_BOXES, TEXT_SIDE_PX, MOST_LINES] = [40, 900, 5];
/** Words that read this many times better another way up overrule the way the page lies. */
const TEXT_LEAD = 1.15;

function turned({ view, grids }: Survey, quarters: number): Survey {
  return {
    view: view.after(rotation((quarters * Math.PI) / 2)),
    grids: range(quarters).reduce((all) => all.map(quarterTurned), grids),
  };
}

function evidenceIn({ numbers, labels }: Inspected): number {
  return sum(
    DIRECTIONS.map((way) => {
      const { support, labels: read } = labels[way];
      return (
        (numbers[way].sequence?.agreeing ?? 0) +
        (support >= READ_SUPPORT ? support * Math.min(10, read.length) : 0)
      );
    }),
  );
}

/** How many letters around the boxes are read surely, in words that look like words. */
function legibility({ view, grids }: Survey): number {
  const side = TEXT_BOXES * Math.sqrt(grids[0].box.width * grids[0].box.height);
  const area = rectAround(centreOf(unionOf(grids.slice(0, MOST_GRIDS).map(extentOf))), side, side);
  const scale = TEXT_SIDE_PX / side;
  const lines = findTextLines(view.picture(area, scale))
    .map(({ bounds }) => grow(bounds, 0.4 * bounds.height))
    .sort((a, b) => b.width / b.height - a.width / a.height)
    .slice(0, MOST_LINES)
    .flatMap(({ x, y, width, height }) =>
      readText(
        view.picture(
          { x: area.x + x / scale, y: area.y + y / scale, width: width / scale, height: height / scale },
          scale,
        ),
      ),
    );
  const wordLetters = (text: string) =>
    (text.match(/\b([A-Z]?[a-z]{2,}|[A-Z]{3,})\b/g) ?? []).join('').length;
  return sum(lines.map(({ text, confidence }) => wordLetters(text) * confidence ** 3));
}

function wayUp(survey: Survey): { quarters: number; settled: boolean } {
  const ways = [];
  for (const quarters of [0, 2, 1, 3]) {
    const { view, grids } = turned({ ...survey, grids: survey.grids.slice(0, MOST_GRIDS) }, quarters);
    const parts = grids.flatMap((grid) => (grid.box.outline === 'cell' ? splitGrid(view, grid) : grid));
    const evidence = sum(inspectAll(view, parts).map(evidenceIn));
    if (evidence >= AMPLE_EVIDENCE && quarters === 0) return { quarters, settled: true };
    ways.push({ quarters, evidence });
  }
  const [best, second] = ways.toSorted((a, b) => b.evidence - a.evidence);
  if (best.evidence >= Math.max(LEAST_EVIDENCE, CLEAR_LEAD * second.evidence))
    return { ...best, settled: true };
  const [byWords, next] = ways
    .map(({ quarters, evidence }) => ({
      quarters,
      evidence: (evidence + legibility(turned(survey, quarters))) * (quarters === 0 ? TEXT_LEAD : 1),
    }))
    .sort((a, b) => b.evidence - a.evidence);
  const isLegible = byWords.evidence >= 2 * LEAST_EVIDENCE;
  return {
    quarters: isLegible ? byWords.quarters : 0,
    settled: isLegible && byWords.evidence > TEXT_LEAD * next.evidence,
  };
}

export function turnUpright(survey: Survey): Upright {
  const { quarters, settled } = wayUp(survey);
  const { view, grids } = turned(survey, quarters);
  const parts = gatherLists(
    view,
    grids.flatMap((grid) => splitGrid(view, grid)),
  );
  return { view, grids: inspectAll(view, parts), settled };
}
