/** From a page to its grids of boxes, seen from straight above. */
import { sum } from '../base/numbers.js';
import type { BoxShape } from '../layout/layout.js';
import { grow, type Point } from '../vision/geometry.js';
import { axesAt, chain, invert, project } from '../vision/homography.js';
import { PointIndex } from '../vision/point-index.js';
import { type BoxKind, FEWEST_BRACKETS } from './boxes/box-kinds.js';
import { type Box, BoxFinder } from './boxes/find-boxes.js';
import { levelView, type Look, lookAtBrackets, looksAtOutlines } from './boxes/find-kinds.js';
import { furtherKinds } from './boxes/further-kinds.js';
import { rectify } from './boxes/rectify.js';
import { areSameSize } from './boxes/shapes.js';
import { boxesOf, contains, extentOf, type Grid, isBlock, isCell, isClear } from './grids/grid.js';
import { realGrids } from './grids/real-grids.js';
import type { Page, View } from './view.js';

export interface Survey {
  view: View;
  /** The largest first. */
  grids: Grid[];
}

/** Each kind of box costs a search of the whole page. */
const [MOST_KINDS, MOST_FURTHER] = [6, 3];
/** Another way of looking must find this many times more to replace an earlier one. Ovals pass for brackets too. */
const [CLEAR_GAIN, BRACKETS_GAIN] = [1.1, 1.7];
/** Beside a form's main boxes, anything less than this share of their size is a 0 or an O. */
const LESSER_KIND_SHARE = 0.5;
/** A letter covers less than the first share of its brackets, and one bracket less than the second. */
const [LETTER_AREA, STROKE_AREA] = [0.55, 0.35];
/** One bracket is thinner than this for its length. An oval is not, though a row of them can pass for a pair. */
const STROKE_ASPECT = 0.5;
/** Fewer empty boxes than this are no answer sheet. */
const FEWEST_BOXES = 4;
/** The digits of question numbers make a grid too, but one with fewer lines than this. */
const FEWEST_LINES = 4;
/** With this many boxes found, no other way of looking is tried. */
const AMPLE_BOXES = 50;
/** Grids of fewer boxes than this in all cannot straighten the page. */
const FEWEST_TO_STRAIGHTEN = 20;

/** Whether boxes of another kind stand inside the shapes of this one, as they do in a ruled table or a block's frame. */
function holdsBoxes(kind: BoxKind, kinds: BoxKind[]): boolean {
  const least = Math.min(kind.width, kind.height);
  const inner = kinds.filter(
    (other) =>
      !isCell(other) &&
      (isCell(kind)
        ? Math.max(other.width / kind.width, other.height / kind.height) < 1
        : 2.5 * Math.max(other.width, other.height) < least),
  );
  const index = new PointIndex(
    inner.flatMap(({ members }) => members),
    least,
  );
  return (
    kind.members.filter((centre) => index.nearest(centre, 0.4 * least)).length > 0.4 * kind.members.length
  );
}

function likelyKinds(all: BoxKind[]): BoxKind[] {
  const kinds = all.filter((kind) => !holdsBoxes(kind, all));
  const main = kinds.find((kind) => !isCell(kind) || kind.members.length > 20) ?? kinds[0];
  const least = ({ width, height }: BoxKind) => Math.min(width, height);
  return kinds.filter((kind) => least(kind) > LESSER_KIND_SHARE * least(main)).slice(0, MOST_KINDS);
}

/** How many empty boxes stand in company. Cells count for less, as any table has them. */
function worthOf(grids: Grid[], cellWorth = 0.5): number {
  const counts = grids
    .filter((grid) => grid.box.outline !== 'brackets' || boxesOf(grid).length >= FEWEST_BRACKETS)
    .map((grid) => boxesOf(grid).filter(isClear).length * (isCell(grid.box) ? cellWorth : 1));
  return sum(counts.filter((count) => count > 1));
}

/** The grids are cleaner than the shapes that led to them, so they straighten the page better, and show their boxes better. */
function secondLook({ view, grids }: Survey, kinds: BoxKind[]): Look | null {
  const lattices = grids
    .filter(isBlock)
    .map(({ rows }) =>
      rows.flatMap((row, y) =>
        row.flatMap((place, x) =>
          isClear(place) ? [{ from: { x, y }, to: project(view.toImage, place) }] : [],
        ),
      ),
    )
    .filter((places) => places.length >= 8);
  const toView = lattices.flat().length >= FEWEST_TO_STRAIGHTEN && rectify(lattices, view.page.image);
  if (!toView) return null;
  const straight = view.after(chain(view.toImage, toView));
  return { view: straight, kinds: kindsIn(straight, { view, grids }, kinds) };
}

/** The kinds that have boxes in a survey's grids, as another view of the page shows them. */
function kindsIn(other: View, { view, grids }: Survey, kinds: BoxKind[]): BoxKind[] {
  const change = chain(view.toImage, invert(other.toImage));
  return kinds.flatMap((kind) => {
    const isOfKind = ({ box }: Grid) => box.outline === kind.outline && areSameSize(box, kind, 0.001);
    const members = grids
      .filter(isOfKind)
      .map(boxesOf)
      .filter((boxes) => boxes.length > 1)
      .flat()
      .filter(isClear);
    if (members.length < 2) return [];
    const { alongX, alongY } = axesAt(change, members[members.length >> 1]);
    const width = Math.hypot(alongX.x * kind.width, alongY.x * kind.height);
    const height = Math.hypot(alongX.y * kind.width, alongY.y * kind.height);
    return [{ ...kind, width, height, members: members.map((member) => project(change, member)) }];
  });
}

/** A survey, with what it was made from. */
type Search = Survey & Look & { matches: Box[][] };

function search({ view, kinds }: Look, earlier: Box[][] = []): Search {
  const matches = kinds.map((kind, place) => earlier[place] ?? new BoxFinder(view, kind).find());
  return { view, kinds, matches, grids: realGrids(view, matches) };
}

function searchTwice(look: Look): Search {
  const kinds = likelyKinds(look.kinds);
  const first = search({ ...look, kinds });
  const again = secondLook(first, kinds);
  const second = again && search(again);
  return second && worthOf(second.grids) > 0.9 * worthOf(first.grids) ? second : first;
}

function withFurtherKinds(found: Search): Search {
  const { view, kinds, grids, matches } = found;
  const boxes = grids.filter(({ box }) => !box.outline);
  if (boxes.length === 0) return found;
  const further = furtherKinds(
    view,
    boxes[0].box,
    grids.filter((grid) => boxesOf(grid).length > 2).flatMap(boxesOf),
  );
  return further.length > 0
    ? search({ view, kinds: [...kinds, ...further.slice(0, MOST_FURTHER)] }, matches)
    : found;
}

const isLetterSized = (shape: BoxShape, box: BoxShape) =>
  shape.width * shape.height <= LETTER_AREA * box.width * box.height;

/** Whether the main boxes that were found stand between brackets, where a bold B or D passes for an outline. */
function areLettersOf({ view, kinds }: Look, brackets: Look): boolean {
  const [kind, pair] = [kinds.at(0), brackets.kinds.at(0)];
  if (!kind || !pair || !isLetterSized(kind, pair)) return false;
  // Frames and cells pass for brackets, but are no more than their boxes. Thin shapes may be the brackets themselves too.
  const isThin = Math.min(kind.width, kind.height) < STROKE_ASPECT * Math.max(kind.width, kind.height);
  const shapesPerPair = isThin && kind.width * kind.height < STROKE_AREA * pair.width * pair.height ? 3 : 1;
  if (shapesPerPair * pair.members.length < kind.members.length) return false;
  const reach = Math.max(pair.width, pair.height) / 2;
  const index = new PointIndex(
    pair.members.map((at) => project(brackets.view.toImage, at)),
    reach,
  );
  return (
    kind.members.filter((at) => index.nearest(project(view.toImage, at), reach)).length >
    kind.members.length / 4
  );
}

/** Tells whether a point of `view` lies clear of all the blocks of a survey. */
function clearOf({ view: own, grids }: Survey, view: View): (at: Point) => boolean {
  const change = chain(view.toImage, invert(own.toImage));
  const areas = grids.filter(isBlock).map((grid) => grow(extentOf(grid), grid.box.height));
  return (at) => !areas.some((area) => contains(area, project(change, at)));
}

/** Adds the boxes that the other way of looking found elsewhere on the page, such as an ID in bubbles above brackets. */
function joined(main: Search, other: Search): Search {
  const isElsewhere = clearOf(main, other.view);
  const grids = other.grids.filter((grid) => {
    const boxes = boxesOf(grid);
    const mayBeText = grid.box.outline === 'brackets' || isLetterSized(grid.box, main.grids[0].box);
    if (isCell(grid.box) || (mayBeText && Math.min(grid.rows.length, grid.rows[0].length) < FEWEST_LINES))
      return false;
    return boxes.filter(isClear).length >= FEWEST_BOXES && boxes.every(isElsewhere);
  });
  const kinds = kindsIn(main.view, { view: other.view, grids }, other.kinds);
  return kinds.length > 0
    ? search({ view: main.view, kinds: [...main.kinds, ...kinds] }, main.matches)
    : main;
}

/** Ovals pass for brackets and letters for outlines, so where both are seen in one place, one must be clearly better. */
function withBrackets(outlines: Search, look: Look): Search | null {
  // The letters in a table pass for brackets, so its cells count in full against them.
  const worth = areLettersOf(outlines, look) ? 0 : worthOf(outlines.grids, 1);
  const pairs = look.kinds.flatMap(({ members }) => members);
  const brackets = pairs.length > BRACKETS_GAIN * worth ? searchTwice(look) : null;
  if (brackets && worthOf(brackets.grids) > BRACKETS_GAIN * worth)
    return worthOf(brackets.grids) < FEWEST_BOXES ? null : joined(brackets, outlines);
  if (worth === 0 || worthOf(outlines.grids) < FEWEST_BOXES) return null;
  const all = withFurtherKinds(outlines);
  const elsewhere = pairs.filter(clearOf(all, look.view));
  return elsewhere.length > pairs.length / 2 ? joined(all, brackets ?? searchTwice(look)) : all;
}

/** Null if the page has no boxes. Which way is up is not known yet. */
export function surveyPage(page: Page): Survey | null {
  const level = levelView(page);
  let outlines = search({ view: level, kinds: [] });
  for (const look of looksAtOutlines(level)) {
    const found = searchTwice(look);
    if (worthOf(found.grids) > CLEAR_GAIN * worthOf(outlines.grids)) outlines = found;
    if (worthOf(outlines.grids) >= AMPLE_BOXES) break;
  }
  const found = withBrackets(outlines, lookAtBrackets(level));
  return found && { view: found.view, grids: found.grids };
}
