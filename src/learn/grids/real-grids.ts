/** From the matches of every kind of box to the grids that are real: no letters of a text, and none on top of another. */
import { distance, type Point } from '../../vision/geometry.js';
import { PointIndex } from '../../vision/point-index.js';
import { FEWEST_BRACKETS } from '../boxes/box-kinds.js';
import type { Box } from '../boxes/find-boxes.js';
import { bestOfOverlapping, doOverlap } from '../boxes/overlaps.js';
import { areSameSize } from '../boxes/shapes.js';
import { standsFree } from '../boxes/surroundings.js';
import { intersectionOf } from '../intersection.js';
import type { View } from '../view.js';
import { findGrids } from './find-grids.js';
import {
  boxesOf,
  contains,
  extentOf,
  type Grid,
  gridOfLines,
  isBlock,
  isBox,
  isCell,
  isClear,
  pitchOf,
  type Place,
} from './grid.js';

/** Letters that line up by chance fill less than this share of their rows and columns. */
const FULL_SHARE = 0.8;

const isTight = (grid: Grid) =>
  grid.rows.length === 1
    ? pitchOf(grid, 'across') < 2 * grid.box.width
    : pitchOf(grid, 'down') < 1.7 * grid.box.height;

/** Letters O in a line of text, or under each other by chance, stand in words. Real boxes have room, or each other. */
function isText(view: View, grid: Grid, mainBox: Grid['box']): boolean {
  const boxes = boxesOf(grid);
  const isFull = boxes.length > FULL_SHARE * grid.rows.flat().length;
  if (grid.box.outline === 'brackets')
    return (
      !isFull ||
      boxes.length < 3 ||
      (boxes.length < FEWEST_BRACKETS && boxes.some(({ seen }) => seen === 'inferred'))
    );
  if (isBlock(grid) && (isFull ? boxes.length > 4 : boxes.length > 12)) return false;
  const clear = boxes.filter(isClear).length;
  const isLikeMain = areSameSize(grid.box, mainBox, 0.2);
  if (clear > 3 ? isLikeMain || isTight(grid) : clear > 1 && boxes.length > 3 && isLikeMain && isTight(grid))
    return false;
  const isBoxAt = (at: Point) => boxes.some((box) => distance(box, at) < 0.4 * grid.box.height);
  return boxes.filter((box) => standsFree(view, box, grid.box, isBoxAt)).length <= boxes.length / 2;
}

/** Tells whether a box would lie on one of those of the grids that are `counted`. */
function coverOf(grids: Grid[], counted: (place: Place) => boolean = isBox) {
  const reach = Math.max(1, ...grids.flatMap(({ box }) => [box.width, box.height]));
  const places = grids.flatMap(({ box, rows }) =>
    rows
      .flat()
      .filter(counted)
      .map((at) => ({ ...box, ...at })),
  );
  const index = new PointIndex(places, reach);
  return (at: Point, { width, height }: Grid['box']) =>
    index
      .within(at, reach + Math.max(width, height))
      .some((other) => doOverlap({ ...at, width, height }, other));
}

/** Whether shapes of another size stand among a block's boxes, as its letters may, or on both its sides, as a table's numbers do. */
function runsThrough(grid: Grid, block: Grid): boolean {
  if (!isBlock(block) || areSameSize(grid.box, block.box, 0.2)) return false;
  const extent = extentOf(block);
  const { width, height } = intersectionOf(extentOf(grid), extent);
  const among = boxesOf(grid).filter((box) => contains(extent, box));
  return (
    among.length > boxesOf(grid).length / 2 || (width > 0.9 * extent.width && height > 2 * block.box.height)
  );
}

/** Where grids overlap the larger one stands, and what it mostly covers is dropped. */
function withoutOverlaps(grids: Grid[]): Grid[] {
  const kept: Grid[] = [];
  for (const grid of grids) {
    if (kept.some((block) => runsThrough(grid, block))) continue;
    const isCovered = coverOf(kept);
    const rows = grid.rows.map((row) =>
      row.map((at): Place => (isCovered(at, grid.box) ? { ...at, seen: 'none' } : at)),
    );
    if (rows.flat().filter(isBox).length > boxesOf(grid).length / 2)
      kept.push(gridOfLines(grid.box, rows, 'across'));
  }
  return kept;
}

/**
 * A lesser kind may be a chance likeness among letters, and then matches print all over the page. So it keeps only the
 * matches that make grids by themselves, away from the boxes of the kinds before it.
 */
function gridsOfKinds(view: View, kinds: Box[][]): Grid[] {
  const gridsOf = (boxes: Box[], mainBox?: Grid['box']) =>
    findGrids(bestOfOverlapping(boxes)).filter(
      (grid, _, [first]) => !isText(view, grid, mainBox ?? first.box),
    );
  const [main = [], ...lesser] = kinds;
  const ofMain = gridsOf(main);
  const [vetted, grids] = [[...main], [...ofMain]];
  for (const matches of lesser) {
    const isTaken = coverOf(
      grids.filter((grid) => boxesOf(grid).length > 1),
      isCell(matches[0].finder.kind) ? isBox : isClear,
    );
    const free = matches.filter((box) => !isTaken(box, box.finder.kind));
    const own = gridsOf(free, grids.at(0)?.box).filter((grid) => boxesOf(grid).filter(isClear).length > 1);
    const isOwn = coverOf(own);
    vetted.push(...free.filter((box) => isOwn(box, box.finder.kind)));
    grids.push(...own);
  }
  return vetted.length > main.length ? gridsOf(vetted) : ofMain;
}

/** The largest first. @param matches Those of each kind, the main kind's first. */
export function realGrids(view: View, matches: Box[][]): Grid[] {
  const [free, cells] = [false, true].map((ofCells) =>
    gridsOfKinds(
      view,
      matches.filter(([first]) => first && isCell(first.finder.kind) === ofCells),
    ),
  );
  const index = new PointIndex(free.filter(isBlock).flatMap(boxesOf), 50);
  const isBare = (grid: Grid) =>
    boxesOf(grid).filter((cell) => index.nearest(cell, grid.box.height / 2)).length <
    boxesOf(grid).length / 4;
  const tables = cells.filter((grid) => isBlock(grid) && isBare(grid));
  return withoutOverlaps([...free, ...tables].sort((a, b) => boxesOf(b).length - boxesOf(a).length));
}
