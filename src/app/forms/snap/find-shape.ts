/** Which box is printed in an area: of all shapes and sizes, the one that accounts for the most outline. */
import { range, sum } from '../../../base/numbers.js';
import type { BoxShape } from '../../../layout/layout.js';
import { climb } from '../../../vision/climb.js';
import { centreOf, type Rect, rectAround } from '../../../vision/geometry.js';
import { scaleAt } from '../../../vision/homography.js';
import { matchesIn, type Print } from './matches.js';

export type BoxKind = Pick<BoxShape, 'shape' | 'outline' | 'hemmed'>;

/** Each kind with the widths that it comes in, as multiples of its height. */
const KINDS: { kind: BoxKind; aspects: number[] }[] = [
  { kind: { shape: 'round' }, aspects: [0.7, 1, 1.3, 1.7, 2.2] },
  { kind: { shape: 'square' }, aspects: [0.75, 1, 1.3, 1.7, 2.2, 3] },
  { kind: { shape: 'square', outline: 'brackets' }, aspects: [1.3, 1.7, 2.2, 2.8, 3.6] },
  { kind: { shape: 'square', outline: 'cell' }, aspects: [0.6, 0.77, 1, 1.3, 1.7] },
];

/** The template forgives a size that is off by half of this ratio. */
const SIZE_RATIO = 1.17;
/** A smaller box cannot be told from a letter. */
const SMALLEST_PX = 6;
/** Nor is a box smaller than this share of the picture's long side, which is 1.2 mm on A4. */
const SMALLEST_SHARE = 0.004;
/** Small boxes are judged in the middle of the area only, in a window this many boxes wide and high. */
const WINDOW_BOXES = 14;
/** Letters and noise reach this correlation, so only what exceeds it is evidence. */
const CHANCE_MATCH = 0.4;
/** The steps by which the logarithms of width and height are refined. */
const REFINING_STEPS = [0.08, 0.03];
/** The best few rough sizes are refined, as the right one may lie between two steps. */
const SIZES_REFINED = 5;
/** Boxes are hemmed in by rules or by each other if a template that expects so has this many times the evidence. */
const HEMMED_GAIN = 2.5;

/** The length of outline that a box has to itself. Cells share their sides, and brackets are mostly two ends. */
function outlineLength({ outline, width, height }: BoxShape): number {
  if (outline === 'cell') return 1.5 * (width + height);
  return outline === 'brackets' ? 2 * height + 0.8 * width : 2 * (width + height);
}

/** Each match counts by the length of its outline, and far more when it is close, so many poor ones do not add up. */
function evidenceFor(print: Print, area: Rect, box: BoxShape): number {
  const [width, height] = (['width', 'height'] as const).map((side) =>
    Math.min(area[side], WINDOW_BOXES * box[side]),
  );
  const matches = matchesIn(print, rectAround(centreOf(area), width, height), box, CHANCE_MATCH);
  const closeness = sum(matches.map(({ value }) => (value - CHANCE_MATCH) ** 3));
  return (closeness * outlineLength(box)) / (width * height);
}

function refined(print: Print, area: Rect, rough: BoxShape): BoxShape {
  const boxOf = ([width, height]: number[]) => ({
    ...rough,
    width: Math.exp(width),
    height: Math.exp(height),
  });
  const start = [rough.width, rough.height].map(Math.log);
  return boxOf(climb(start, REFINING_STEPS, (sizes) => evidenceFor(print, area, boxOf(sizes))));
}

function roughShapes({ page, mapping }: Print, area: Rect, only?: BoxKind): BoxShape[] {
  const smallestPx = Math.max(SMALLEST_PX, SMALLEST_SHARE * Math.max(page.image.width, page.image.height));
  const smallest = smallestPx / scaleAt(mapping, centreOf(area));
  const steps = Math.log(area.height / smallest) / Math.log(SIZE_RATIO) + 2;
  const heights = range(steps).map((step) => smallest * SIZE_RATIO ** step);
  const kinds = only ? [{ kind: only, aspects: [0.6, 0.77, 1, 1.3, 1.7, 2.2, 2.8, 3.6] }] : KINDS;
  return kinds
    .flatMap(({ kind, aspects }) =>
      aspects.flatMap((aspect) => heights.map((height) => ({ ...kind, width: aspect * height, height }))),
    )
    .filter(({ width }) => width >= smallest && width <= SIZE_RATIO * area.width);
}

/** Null if nothing in the area is like a box. `only` limits the search to one kind. */
export function findShape(print: Print, area: Rect, only?: BoxKind): BoxShape | null {
  const ranked = (boxes: BoxShape[]) =>
    boxes
      .map((box) => ({ box, evidence: evidenceFor(print, area, box) }))
      .filter(({ evidence }) => evidence > 0)
      .sort((a, b) => b.evidence - a.evidence)
      .map(({ box }) => box);
  const likeliest = ranked(roughShapes(print, area, only)).slice(0, SIZES_REFINED);
  const [best] = ranked(likeliest.map((box) => refined(print, area, box)));
  if (!best || best.outline || only?.hemmed) return best ?? null;
  const hemmed = refined(print, area, { ...best, hemmed: true });
  return evidenceFor(print, area, hemmed) > HEMMED_GAIN * evidenceFor(print, area, best) ? hemmed : best;
}
