/** Compares a page with the blank form, all over, as a fit lays one on the other. */
import { groupBy } from '../../../base/collections.js';
import { type Group, groupsOf } from '../../../layout/groups.js';
import { type Agreement, type Move, withAgreement } from '../../../vision/agreement.js';
import type { FlatPage } from '../../../vision/flat-page.js';
import { centreOf, grow, unionOf } from '../../../vision/geometry.js';
import { gridOf, halfPitchOf, pageRectOf } from '../grid.js';
import { type BlankForm, pixelsOf, printOf } from '../print/blank-form.js';
import { straightened } from '../print/straighten.js';
import { tilesOf } from '../print/tiles.js';
import type { Surface } from '../surface.js';

export interface PrintEvidence {
  /** Whether the page has the form's print, this way up. */
  confirms: boolean;
  /** Whether next to none of the print around the boxes is the form's. */
  isForeign: boolean;
  /** The first group of each block whose print matches better one row or one box away. */
  slipped: Group[];
}

/** A tile agrees if it correlates this well just where the fit puts it. */
const AGREEING = 0.4;
/** This share of the tiles must agree. Handwriting, a cut edge or another printing's heading spoil the others. */
const LEAST_AGREEING_SHARE = 0.5;
/** Of the tiles that show no boxes, this share must agree, if there are this many. Boxes are alike on many forms. */
const [LEAST_SQUARE_SHARE, FEWEST_SQUARES] = [0.4, 8];
/** Other forms agree on less than this share of those tiles. */
const CHANCE_SHARE = 0.2;
/** The fit must correlate this much better than itself turned or mirrored, or the form has no way up. */
const LEAST_LEAD = 0.02;

/** The share of all tiles that agree, and of those that show no boxes. Where these are few, they do not object. */
function agreeingShares(form: BlankForm, agreement: Agreement): { ofAll: number; ofSquares: number } {
  const tiles = tilesOf(form);
  const agreeing = tiles.filter(({ area }) => agreement(area) >= AGREEING);
  const [squares, agreeingSquares] = [tiles, agreeing].map((each) => each.filter(({ row }) => !row).length);
  return {
    ofAll: agreeing.length / tiles.length,
    ofSquares: squares < FEWEST_SQUARES ? 1 : agreeingSquares / squares,
  };
}

/** Whether the fit beats itself turned by half and mirrored, about the middle of the boxes. */
function isRightWayUp(form: BlankForm, agreement: Agreement): boolean {
  const whole = pixelsOf(form, pageRectOf(form.layout));
  const middle = centreOf(gridOf(form.layout).bounds);
  const [x, y] = [middle.x, middle.y].map((place) => Math.round(2 * form.scale * place) - 1);
  const flips: Move[] = [
    { x, y, signX: -1, signY: -1 },
    { x, y: 0, signX: -1 },
    { x: 0, y, signY: -1 },
  ];
  const own = agreement(whole);
  return flips.every((flip) => agreement(whole, flip) < own - LEAST_LEAD);
}

/** A block repeats, so only its ends and what is printed around them tell its place from the next. */
function hasSlipped(form: BlankForm, agreement: Agreement, groups: Group[]): boolean {
  const { block } = groups[0];
  const half = halfPitchOf(block);
  const area = pixelsOf(form, grow(unionOf(groups.map(({ bounds }) => bounds)), 3 * half.x, 3 * half.y));
  const steps = [block.choiceStep, block.groupStep].map((step) =>
    step.map((length) => Math.round(form.scale * length)),
  );
  const own = agreement(area);
  return steps.some(([x, y]) =>
    [1, -1].some((sign) => agreement(area, { x: sign * x, y: sign * y }) > Math.max(own, AGREEING / 2)),
  );
}

export function comparePrint(page: FlatPage, form: BlankForm, surface: Surface): PrintEvidence {
  const seen = printOf(straightened(page, surface, form.picture, form.scale));
  const blocks = [...groupBy(groupsOf(form.layout), ({ block }) => block).values()];
  return withAgreement(form.print, seen, (agreement) => {
    const { ofAll, ofSquares } = agreeingShares(form, agreement);
    const confirms =
      ofAll >= LEAST_AGREEING_SHARE && ofSquares >= LEAST_SQUARE_SHARE && isRightWayUp(form, agreement);
    const slipped = confirms ? blocks.filter((groups) => hasSlipped(form, agreement, groups)) : [];
    return { confirms, isForeign: ofSquares < CHANCE_SHARE, slipped: slipped.map(([first]) => first) };
  });
}
