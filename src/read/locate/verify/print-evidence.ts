/** Compares a page with the blank form, all over, as a fit lays one on the other. */
import { groupBy } from '../../../base/collections.js';
import { type Group, groupsOf } from '../../../layout/groups.js';
import { NO_DETAIL } from '../../../vision/detail.js';
import type { FlatPage } from '../../../vision/flat-page.js';
import { centreOf, grow, type Rect, unionOf } from '../../../vision/geometry.js';
import type { GreyImage } from '../../../vision/image.js';
import { gridOf, halfPitchOf, pageRectOf } from '../grid.js';
import { type BlankForm, pixelsOf, printOf } from '../print/blank-form.js';
import { straightened } from '../print/straighten.js';
import { tilesOf } from '../print/tiles.js';
import type { Surface } from '../surface.js';

export interface PrintEvidence {
  /** Whether the page has the form's print, this way up. */
  confirms: boolean;
  /** The first group of a block whose print matches better one row or one box away. */
  slipped?: Group;
}

/** A tile agrees if it correlates this well just where the fit puts it. */
const AGREEING = 0.4;
/** This share of the tiles must agree. Handwriting, a cut edge or another printing's heading spoil the others. */
const LEAST_AGREEING_SHARE = 0.5;
/** Of the tiles that show no boxes, this share must agree, if there are this many. Boxes are alike on many forms. */
const [LEAST_SQUARE_SHARE, FEWEST_SQUARES] = [0.4, 8];
/** The fit must correlate this much better than itself turned or mirrored, or the form has no way up. */
const LEAST_LEAD = 0.02;

/** Where a pixel of the blank is looked for on the straightened page: x times `signX` plus `x`, and likewise y. */
interface Move {
  x: number;
  y: number;
  signX?: number;
  signY?: number;
}

const IN_PLACE = { x: 0, y: 0 };

/** The correlation of part of the blank with the straightened page, over every second pixel that is not inside a box. */
function correlation(
  { print, hidden }: BlankForm,
  seen: GreyImage,
  area: Rect,
  move: Move = IN_PLACE,
): number {
  const { width, height } = print;
  const { signX = 1, signY = 1 } = move;
  let [product, expectedSquares, seenSquares] = [0, 1, 1];
  for (let y = area.y; y < area.y + area.height; y++) {
    const row = signY * y + move.y;
    for (let x = area.x + (y % 2); x < area.x + area.width; x += 2) {
      if (hidden.data[y * width + x]) continue;
      const column = signX * x + move.x;
      const expected = print.data[y * width + x] - NO_DETAIL;
      const found =
        row < 0 || column < 0 || row >= height || column >= width
          ? 0
          : seen.data[row * width + column] - NO_DETAIL;
      product += expected * found;
      expectedSquares += expected * expected;
      seenSquares += found * found;
    }
  }
  return product / Math.sqrt(expectedSquares * seenSquares);
}

function tilesAgree(form: BlankForm, seen: GreyImage): boolean {
  const tiles = tilesOf(form);
  const agreeing = tiles.filter(({ area }) => correlation(form, seen, area) >= AGREEING);
  const [squares, agreeingSquares] = [tiles, agreeing].map((each) => each.filter(({ row }) => !row).length);
  return (
    agreeing.length >= LEAST_AGREEING_SHARE * tiles.length &&
    (squares < FEWEST_SQUARES || agreeingSquares >= LEAST_SQUARE_SHARE * squares)
  );
}

/** Whether the fit beats itself turned by half and mirrored, about the middle of the boxes. */
function isRightWayUp(form: BlankForm, seen: GreyImage): boolean {
  const whole = pixelsOf(form, pageRectOf(form.layout));
  const middle = centreOf(gridOf(form.layout).bounds);
  const [x, y] = [middle.x, middle.y].map((place) => Math.round(2 * form.scale * place) - 1);
  const flips = [
    { x, y, signX: -1, signY: -1 },
    { x, y: 0, signX: -1 },
    { x: 0, y, signY: -1 },
  ];
  const own = correlation(form, seen, whole);
  return flips.every((flip) => correlation(form, seen, whole, flip) < own - LEAST_LEAD);
}

/** A block repeats, so only its ends and what is printed around them tell its place from the next. */
function hasSlipped(form: BlankForm, seen: GreyImage, groups: Group[]): boolean {
  const { block } = groups[0];
  const half = halfPitchOf(block);
  const area = pixelsOf(form, grow(unionOf(groups.map(({ bounds }) => bounds)), 3 * half.x, 3 * half.y));
  const steps = [block.choiceStep, block.groupStep].map((step) =>
    step.map((length) => Math.round(form.scale * length)),
  );
  const own = correlation(form, seen, area);
  return steps.some(([x, y]) =>
    [1, -1].some(
      (sign) => correlation(form, seen, area, { x: sign * x, y: sign * y }) > Math.max(own, AGREEING / 2),
    ),
  );
}

export function comparePrint(page: FlatPage, form: BlankForm, surface: Surface): PrintEvidence {
  const seen = printOf(straightened(page, surface, form.picture, form.scale));
  if (!tilesAgree(form, seen) || !isRightWayUp(form, seen)) return { confirms: false };
  const blocks = [...groupBy(groupsOf(form.layout), ({ block }) => block).values()];
  return { confirms: true, slipped: blocks.find((groups) => hasSlipped(form, seen, groups))?.[0] };
}
