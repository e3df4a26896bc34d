/** Measures and judges all boxes of a sheet, and takes a second look where grain may mislead. */
import type { Layout } from '../../layout/layout.js';
import type { FlatPage } from '../../vision/flat-page.js';
import type { Placement } from '../placement.js';
import { judgeBoxes } from './judge-boxes.js';
import { measureBoxes, type MeasuredBox, type SheetInk } from './measure-boxes.js';
import { doubtOddMarks } from './odd-marks.js';
import { doubtOneLetter } from './straight-lining.js';
import { doubtShadowEdges } from './shadow-edges.js';
import { typicalMark, type TypicalMark } from './typical-mark.js';
import type { Verdict } from './verdict.js';

/** More noise or unevenness than this is a dithering pattern beating against the samples. */
const [GRAINY, UNEVEN] = [0.012, 0.1];
/** So is shade around this many boxes, if a blur leaves less than this share of them. Rough print stays. */
const [FEWEST_SHADED, STILL_SHADED] = [3, 0.3];
/** A blur of this share of a mark's size ends that. */
const GRAIN_SHARE = 0.018;
/** Where the typical stroke is paler and wider than this, the sheet may hold nothing but dithered erasures. */
const ONLY_DOTS = { depth: 0.36, cover: 0.45 };
/** A dithered erasure has less than this share of a typical stroke's depth, or covers this much more of its box. */
const [DOTS_DEPTH, DOTS_COVER] = [0.8, 0.15];

function judgeAll(ink: SheetInk, layout: Layout): { typical: TypicalMark; verdicts: Verdict[][] } {
  const typical = typicalMark(ink);
  return { typical, verdicts: ink.groups.map((boxes) => judgeBoxes(boxes, typical, layout.marking)) };
}

function isGrainy({ noise, unevenness }: SheetInk, { strokes, depth, cover }: TypicalMark): boolean {
  return (
    noise >= GRAINY || unevenness >= UNEVEN || (strokes && depth < ONLY_DOTS.depth && cover > ONLY_DOTS.cover)
  );
}

/** Paler and wider than the student's strokes. So is an erasure that dithering has broken into dots, until it is blurred. */
function mayBeDots({ depth, cover }: MeasuredBox, typical: TypicalMark): boolean {
  return cover > typical.cover + (depth < DOTS_DEPTH * typical.depth ? 0 : DOTS_COVER);
}

/** Each box's ink and verdict, by group. Where grain misleads, they come from the page out of focus. */
export function judgeSheet(
  page: FlatPage,
  layout: Layout,
  placement: Placement,
): { ink: SheetInk; verdicts: Verdict[][] } {
  let soft: SheetInk | undefined;
  const blurred = () =>
    (soft ??= measureBoxes(page.blurred(GRAIN_SHARE * page.markSizePx), layout, placement));
  const sharp = measureBoxes(page, layout, placement);
  const first = judgeAll(sharp, layout);
  const shadeIsGrain = sharp.shaded >= FEWEST_SHADED && blurred().shaded < STILL_SHADED * sharp.shaded;
  const ink = shadeIsGrain || isGrainy(sharp, first.typical) ? blurred() : sharp;
  const { typical, verdicts } = ink === sharp ? first : judgeAll(ink, layout);
  let second: Verdict[][] | undefined;
  if (ink === sharp && typical.strokes) {
    ink.groups.forEach((boxes, group) =>
      boxes.forEach((box, choice) => {
        if (!verdicts[group][choice].marked || !mayBeDots(box, typical)) return;
        second ??= judgeAll(blurred(), layout).verdicts;
        if (!second[group][choice].marked || second[group][choice].doubt)
          verdicts[group][choice] = second[group][choice];
      }),
    );
  }
  doubtOddMarks(ink.groups, verdicts, typical.contrast);
  doubtShadowEdges({ page, layout, placement }, ink.groups, verdicts, typical);
  doubtOneLetter(layout, ink.groups, verdicts);
  return { ink, verdicts };
}
