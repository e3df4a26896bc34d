/** From a code's three finders to its modules. The right grid is the one whose samples differ most. */
import { clamp, range } from '../../base/numbers.js';
import { climb } from '../../vision/climb.js';
import { distance } from '../../vision/geometry.js';
import { chain, type Homography, scaling, translation } from '../../vision/homography.js';
import { createImage, type GreyImage, type Mask } from '../../vision/image.js';
import { otsuLevel, threshold } from '../../vision/threshold.js';
import { warp } from '../../vision/warp.js';
import { type Corners, fourthCorner } from './corners.js';
import {
  FEWEST_MODULES,
  FINDER_MODULES,
  MODULES_STEP,
  MOST_MODULES,
  restorePatterns,
  timingContrast,
} from './patterns.js';

/** A guess at the grid: its side, then x and y of the finder centres and of the like place in the fourth corner. */
interface Grid {
  side: number;
  quad: number[];
}

/** The side may be off its estimate from the finders' distance by this share. */
const SIDE_SLACK = 0.16;
/** A slanted camera moves the fourth corner off the parallelogram by up to this share of the side. */
const PERSPECTIVE_SHARE = 0.07;
const CORNER_STEP = 0.6;
/** Paper is as good as flat over this many modules, and they are enough to align by. */
const TILE_MODULES = 10;
/** On a real code the timing lines alternate by at least this many times the contrast; by 1.4 if clean. */
const LEAST_TIMING = 0.5;
/** The timing lines are few modules, but settle the side where blur leaves all grids about as clear. */
const TIMING_WEIGHT = 1 / 8;
/** How much of a module's difference from its neighbours is added to it, to undo blur. */
const SHARPENINGS = [0.4, 0, 1.2];

/** From the unit square to four corners: top left, top right, bottom left, bottom right (Heckbert, 1989). */
function squareTo([x0, y0, x1, y1, x2, y2, x3, y3]: number[]): Homography {
  const [gapX, gapY] = [x0 - x1 - x2 + x3, y0 - y1 - y2 + y3];
  const area = (x1 - x3) * (y2 - y3) - (x2 - x3) * (y1 - y3);
  const g = (gapX * (y2 - y3) - gapY * (x2 - x3)) / area;
  const h = (gapY * (x1 - x3) - gapX * (y1 - y3)) / area;
  return [x1 - x0 + g * x1, x2 - x0 + h * x2, x0, y1 - y0 + g * y1, y2 - y0 + h * y2, y0, g, h, 1];
}

function mappingOf({ side, quad }: Grid): Homography {
  const toSquare = chain(
    translation(-FINDER_MODULES / 2, -FINDER_MODULES / 2),
    scaling(1 / (side - FINDER_MODULES)),
  );
  return chain(toSquare, squareTo(quad));
}

/** The root mean square difference between neighbouring samples, which is largest at the modules' centres. */
function contrastOf({ width, data }: GreyImage): number {
  let squares = 0;
  for (let row = width; row < data.length; row += width) {
    for (let at = row + 1; at < row + width; at++) {
      const [across, down] = [data[at] - data[at - 1], data[at] - data[at - width]];
      squares += across * across + down * down;
    }
  }
  return Math.sqrt(squares / (2 * (width - 1) * (data.length / width - 1)));
}

/** The grids over the finders that are likely enough to try: as a scanner leaves them, then as a camera may. */
function* roughGrids(corners: Corners): Generator<Grid[]> {
  const [topLeft, topRight, bottomLeft] = corners;
  const estimate = (distance(topLeft, topRight) + distance(topLeft, bottomLeft)) / 2 + FINDER_MODULES;
  const sides = range((MOST_MODULES - FEWEST_MODULES) / MODULES_STEP + 1)
    .map((version) => FEWEST_MODULES + version * MODULES_STEP)
    .filter((side) => Math.abs(side - estimate) <= SIDE_SLACK * estimate);
  const three = corners.flatMap(({ x, y }) => [x, y]);
  const { x, y } = fourthCorner(corners);
  const steps = Math.ceil((PERSPECTIVE_SHARE * estimate) / CORNER_STEP);
  for (const shifts of [[0], range(2 * steps + 1).map((step) => (step - steps) * CORNER_STEP)]) {
    const quads = shifts.flatMap((down) => shifts.map((right) => [...three, x + right, y + down]));
    yield sides.flatMap((side) => quads.map((quad) => ({ side, quad })));
  }
}

function sharpened({ width: side, data }: GreyImage, amount: number): GreyImage {
  const result = createImage(side, side);
  const at = (x: number, y: number) => data[clamp(y, 0, side - 1) * side + clamp(x, 0, side - 1)];
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const around = (at(x - 1, y) + at(x + 1, y) + at(x, y - 1) + at(x, y + 1)) / 4;
      // Half the scale leaves room for the overshoot.
      result.data[y * side + x] = clamp(64 + (at(x, y) + amount * (at(x, y) - around)) / 2, 0, 255);
    }
  }
  return result;
}

/** The modules tile by tile, each tile shifted to where it is clearest: curled paper bends the grid. */
function sampleCurled(image: GreyImage, toImage: Homography, side: number): GreyImage {
  const greys = createImage(side, side);
  const tiles = Math.round(side / TILE_MODULES);
  const border = (tile: number) => Math.round((tile * side) / tiles);
  for (const tile of range(tiles * tiles)) {
    const [column, row] = [tile % tiles, Math.floor(tile / tiles)];
    const [left, top] = [border(column), border(row)];
    const [width, height] = [border(column + 1) - left, border(row + 1) - top];
    const shifted = ([x, y]: number[]) =>
      warp(image, chain(translation(left + x, top + y), toImage), width, height);
    const { data } = shifted(climb([0, 0], [0.12], (shift) => contrastOf(shifted(shift))));
    for (const y of range(height))
      greys.data.set(data.subarray(y * width, (y + 1) * width), (top + y) * side + left);
  }
  return greys;
}

/** One reading of a code. */
export interface Modules {
  dark: Mask;
  /** From the code's own modules, counted from its top left corner, to the frame's. */
  toFrame: Homography;
}

function modulesOf(greys: GreyImage, grid: Grid, sharpening: number): Modules {
  const crisp = sharpened(greys, sharpening);
  const dark = threshold(crisp, otsuLevel(crisp));
  restorePatterns(dark);
  return { dark, toFrame: mappingOf(grid) };
}

function hasTiming(greys: GreyImage): boolean {
  return timingContrast(greys) > LEAST_TIMING * contrastOf(greys);
}

/** Readings for a decoder to try, likeliest first. None if there is no code between the finders. */
export function* sampleModules(image: GreyImage, frame: Homography, corners: Corners): Generator<Modules> {
  const sample = (grid: Grid) => warp(image, chain(mappingOf(grid), frame), grid.side, grid.side);
  const clarity = (grid: Grid) => {
    const greys = sample(grid);
    return contrastOf(greys) + TIMING_WEIGHT * timingContrast(greys);
  };
  for (const grids of roughGrids(corners)) {
    if (grids.length === 0) return;
    const scores = grids.map(clarity);
    const { side, quad } = grids[scores.indexOf(Math.max(...scores))];
    const rough = { side, quad };
    if (hasTiming(sample(rough))) yield modulesOf(sample(rough), rough, SHARPENINGS[0]);
    const fine = { side, quad: climb(quad, [0.3, 0.1], (moved) => clarity({ side, quad: moved })) };
    const greys = sampleCurled(image, chain(mappingOf(fine), frame), side);
    if (hasTiming(greys)) for (const amount of SHARPENINGS) yield modulesOf(greys, fine, amount);
  }
}
