/** From a page to its grids of boxes, seen from straight above. */
import { sum } from '../base/numbers.js';
import { distance, type Point } from '../vision/geometry.js';
import { axesAt, chain, project } from '../vision/homography.js';
import { PointIndex } from '../vision/point-index.js';
import type { BoxKind } from './boxes/box-kinds.js';
import { bestOfOverlapping, type Box, BoxFinder } from './boxes/find-boxes.js';
import { levelView, type Look, looksAtBrackets, looksAtOutlines } from './boxes/first-look.js';
import { rectify } from './boxes/rectify.js';
import { areTwins } from './boxes/shapes.js';
import { standsFree } from './boxes/surroundings.js';
import { findGrids } from './grids/find-grids.js';
import { boxesOf, type Grid, isClear, pitchOf } from './grids/grid.js';
import { coveredArea, type Page, type View } from './view.js';

export interface Survey {
  view: View;
  /** The largest first. */
  grids: Grid[];
}

/** Each kind of box costs a search of the whole page. */
const MOST_KINDS = 6;
/** Beside a form's main boxes, anything less than this share of their size is a 0 or an O. */
const LESSER_KIND_SHARE = 0.5;
/** Fewer empty boxes than this are no answer sheet. */
const FEWEST_BOXES = 4;
/** With this many boxes found, no other way of looking is tried. */
const AMPLE_BOXES = 50;
/** Letters that line up by chance fill less than this share of their rows and columns. */
const FULL_SHARE = 0.8;
/** Grids of fewer boxes than this in all cannot straighten the page. */
const FEWEST_TO_STRAIGHTEN = 20;

const isCell = ({ outline }: Grid['box']) => outline === 'cell';
const isBlock = ({ rows }: Grid) => rows.length > 1 && rows[0].length > 1;
const isTight = (grid: Grid) =>
  grid.rows.length === 1 ? pitchOf(grid, 'across') < 2 * grid.box.width : pitchOf(grid, 'down') < 1.7 * grid.box.height;

/** Whether boxes of another kind stand inside the shapes of this one, as they do in a ruled table or a block's frame. */
function holdsBoxes(kind: BoxKind, kinds: BoxKind[]): boolean {
  const least = Math.min(kind.width, kind.height);
  const inner = kinds.filter((other) => !isCell(other) && (isCell(kind) ? Math.max(other.width / kind.width, other.height / kind.height) < 1 : 2.5 * Math.max(other.width, other.height) < least));
  const index = new PointIndex(inner.flatMap(({ members }) => members), least);
  return kind.members.filter((centre) => index.nearest(centre, 0.4 * least)).length > 0.4 * kind.members.length;
}

function likelyKinds(all: BoxKind[]): BoxKind[] {
  const kinds = all.filter((kind) => !holdsBoxes(kind, all));
  const main = kinds.find((kind) => !isCell(kind) || kind.members.length > 20) ?? kinds[0];
  const least = ({ width, height }: BoxKind) => Math.min(width, height);
  return kinds.filter((kind) => least(kind) > LESSER_KIND_SHARE * least(main)).slice(0, MOST_KINDS);
}

/** Letters O in a line of text, or under each other by chance, stand in words. Real boxes have room, or each other. */
function isText(view: View, grid: Grid, mainBox: Grid['box']): boolean {
  const boxes = boxesOf(grid);
  const isFull = boxes.length > FULL_SHARE * grid.rows.flat().length;
  if (grid.box.outline === 'brackets') return !isFull || boxes.length < 3;
  if (isBlock(grid) && (isFull ? boxes.length > 4 : boxes.length > 12)) return false;
  if (boxes.filter(isClear).length > 3 && (areTwins(grid.box, mainBox) || isTight(grid))) return false;
  const isBoxAt = (at: Point) => boxes.some((box) => distance(box, at) < 0.4 * grid.box.height);
  return boxes.filter((box) => standsFree(view, box, grid.box, isBoxAt)).length <= boxes.length / 2;
}

function gridsIn({ view, kinds }: Look): Grid[] {
  const area = coveredArea(view);
  const matches = kinds.flatMap((kind) => new BoxFinder(view, area, kind).find());
  const ofCells = ({ finder }: Box) => isCell(finder.kind);
  const free = bestOfOverlapping(matches.filter((box) => !ofCells(box)));
  const cells = bestOfOverlapping(matches.filter(ofCells));
  const grids = findGrids(free).filter((grid, _, [main]) => !isText(view, grid, main.box));
  const index = new PointIndex(grids.filter(isBlock).flatMap(boxesOf), 50);
  const isBare = (grid: Grid) =>
    boxesOf(grid).filter((cell) => index.nearest(cell, grid.box.height / 2)).length < boxesOf(grid).length / 4;
  const tables = findGrids(cells).filter((grid) => isBlock(grid) && isBare(grid));
  return [...grids, ...tables].sort((a, b) => boxesOf(b).length - boxesOf(a).length);
}

/** How many empty boxes stand in company. Cells count for less, as any table has them. */
function worthOf(grids: Grid[]): number {
  const counts = grids.map((grid) => boxesOf(grid).filter(isClear).length * (isCell(grid.box) ? 0.5 : 1));
  return sum(counts.filter((count) => count > 1));
}

/** The grids are cleaner than the shapes that led to them, so they straighten the page better, and show their boxes better. */
function secondLook({ view, grids }: Survey, kinds: BoxKind[]): Look | null {
  const lattices = grids
    .filter(isBlock)
    .map(({ rows }) =>
      rows.flatMap((row, y) =>
        row.flatMap((place, x) => (isClear(place) ? [{ from: { x, y }, to: project(view.toImage, place) }] : [])),
      ),
    )
    .filter((places) => places.length >= 8);
  const toView = lattices.flat().length >= FEWEST_TO_STRAIGHTEN && rectify(lattices, view.page.image);
  if (!toView) return null;
  const change = chain(view.toImage, toView);
  const seen = kinds.flatMap((kind) => {
    const isOfKind = ({ box }: Grid) => box.outline === kind.outline && areTwins(box, kind, 0.001);
    const members = grids.filter(isOfKind).map(boxesOf).filter((boxes) => boxes.length > 1).flat().filter(isClear);
    if (members.length < 2) return [];
    const { alongX, alongY } = axesAt(change, members[members.length >> 1]);
    const width = Math.hypot(alongX.x * kind.width, alongY.x * kind.height);
    const height = Math.hypot(alongX.y * kind.width, alongY.y * kind.height);
    return [{ ...kind, width, height, members: members.map((member) => project(change, member)) }];
  });
  return { view: view.after(change), kinds: seen };
}

function surveyBy(look: Look): Survey {
  const kinds = likelyKinds(look.kinds);
  if (process.env.DBG) console.log(look.kinds.map((k) => `${kinds.includes(k) ? '' : '!'}${k.outline ?? k.shape} ${k.width.toFixed(0)}x${k.height.toFixed(0)} n${k.members.length}`).join(', '));
  const first = { view: look.view, grids: gridsIn({ ...look, kinds }) };
  const again = secondLook(first, kinds);
  const second = again && { view: again.view, grids: gridsIn(again) };
  return second && worthOf(second.grids) > 0.9 * worthOf(first.grids) ? second : first;
}

/** Null if the page has no boxes. Which way is up is not known yet. */
export function surveyPage(page: Page): Survey | null {
  const level = levelView(page);
  let best: Survey = { view: level, grids: [] };
  for (const looks of [looksAtOutlines(level), looksAtBrackets(level)]) {
    for (const look of looks) {
      const survey = surveyBy(look);
      if (worthOf(survey.grids) > 1.1 * worthOf(best.grids)) best = survey;
      if (worthOf(best.grids) >= AMPLE_BOXES) return best;
    }
  }
  return worthOf(best.grids) >= FEWEST_BOXES ? best : null;
}
