/** From pictures of a row of cells to the ink of each cell's own character. */
import { median, quantile } from '../../base/numbers.js';
import { findComponents } from '../../vision/components.js';
import type { GreyImage } from '../../vision/image.js';
import { levelsAt } from '../../vision/levels.js';
import { crop, type Ink } from '../ink.js';
import { gather, type Piece } from '../pieces.js';
import { darkPixels, maskOf } from '../pixel-lists.js';
import { type CellSize, OVERRUN_PX, SHIFT_PX } from './cell-size.js';
import { type ErasedCell, eraseFrames } from './erase-frames.js';
import { findFrames } from './find-frames.js';
import { findRowInk } from './row-ink.js';

/** The cores of a character's strokes make up about this share of its picture. */
const CORE_SHARE = 0.01;
/** A pen counts as at least this dark, so that the grain of an empty row is not amplified into writing. */
const LIGHTEST_PEN = 45;
/** The ink of every pen is scaled to this darkness before the network sees it. */
const STANDARD_PEN = 140;
/** A pixel of a stroke is darker than `FAINTEST`, and than `PEN_SHARE` of the row's pen. */
const [FAINTEST, PEN_SHARE] = [14, 0.16];
/** A stroke ends where it has less than this share of the darkness of its core, so blur does not widen it. */
const EDGE_SHARE = 0.3;
/** A stroke's darkest pixel is this many times darker than the threshold for its other pixels. */
const CORE_FACTOR = 1.5;
/** A stroke has this many pixels that are darker than the print erased there. Otherwise it is a rest of the frame. */
const LEAST_CLEAR_PX = 3;
/** A clump of noise holds less ink than this many pixels as dark as the noise. */
const NOISE_CLUMP_PX = 16;
/**
 * A row is speckled if its typical cell has `count` patches of at most `largestPx`. A stroke must then have `factor`
 * times the ink of the patch at quantile `share`.
 */
const SPECKLE = { count: 12, largestPx: 20, share: 0.75, factor: 4.5 };
/** The ink of a small decimal point, in pixels as dark as the pen. */
const POINT_PX = 5;
/** A crease with this share of the pen's darkness may cover a minus. */
const HIDING_CREASE = 0.5;
/** A streak may hold a stroke if it swells by this many pixels as dark as the pen, and by this many times the noise. */
const SWOLLEN = { penPx: 0.7, noise: 3 };
/** A stroke with this share of its pixels in a cell belongs to that cell alone. */
const OWN_SHARE = 0.75;
/** With this share, or if it reaches the cell's middle, it is two characters that touch, and is cut. */
const SHARED_SHARE = 0.5;
/** The middle of a cell spans this share of each side. */
const MIDDLE_SHARE = 0.5;
/** A comma hangs from the line, so a cell counts as reaching this much further up and down. */
const HANGING_PX = 3;
/** A shared stroke is cut this far beyond the frame: soon at the sides, where the neighbours are. */
const CUT_PX = { x: 1, y: 6 };

export interface CellInk {
  /** The ink of each cell, placed from the cell's middle; null for none. */
  pieces: (Piece | null)[];
  /** Whether a point or a minus would have been dropped with the noise, or erased with a crease. */
  mayHideSign: boolean;
  /** For each cell, whether an upright stroke may have been erased with a streak. */
  mayHideStroke: boolean[];
}

/** The places of the pixels of each connected patch of ink. */
function patchesOf(ink: Ink, level: number): number[][] {
  const places = darkPixels(ink, level, EDGE_SHARE);
  if (places.length === 0) return [];
  const { labels, components } = findComponents(maskOf(ink, places));
  const patches = components.map((): number[] => []);
  for (const at of places) patches[labels[at] - 1].push(at);
  return patches;
}

const massOf = ({ data }: Ink, places: number[]) => places.reduce((mass, at) => mass + data[at], 0);

/** The ink that a stroke must have to stand out from the speckle of a row; 0 where there is none. */
function speckleMass(cells: readonly ErasedCell[], patches: number[][][]): number {
  const specks = patches.map((own) => own.filter(({ length }) => length <= SPECKLE.largestPx));
  if (median(specks.map(({ length }) => length)) < SPECKLE.count) return 0;
  const masses = specks.flatMap((own, cell) => own.map((places) => massOf(cells[cell].ink, places)));
  return SPECKLE.factor * quantile(masses, SPECKLE.share);
}

function isStroke(places: number[], { ink, print }: ErasedCell, level: number, leastMass: number): boolean {
  return (
    places.some((at) => ink.data[at] >= CORE_FACTOR * level) &&
    places.filter((at) => print.data[at] < ink.data[at]).length >= LEAST_CLEAR_PX &&
    massOf(ink, places) >= leastMass
  );
}

/** The pixels of a stroke that belong to the cell: all of them, none, or its part of two characters that touch. */
function ownPart(places: number[], { width, height }: CellSize): number[] {
  const stride = width + 2 * OVERRUN_PX;
  const within = (reachX: number, reachY: number) => (at: number) =>
    Math.abs((at % stride) + 0.5 - stride / 2) < reachX &&
    Math.abs(Math.floor(at / stride) + 0.5 - OVERRUN_PX - height / 2) < reachY;
  const share = places.filter(within(width / 2, height / 2 + HANGING_PX)).length / places.length;
  if (share >= OWN_SHARE) return places;
  const isShared =
    share >= SHARED_SHARE || places.some(within((MIDDLE_SHARE * width) / 2, (MIDDLE_SHARE * height) / 2));
  return isShared ? places.filter(within(width / 2 + CUT_PX.x, height / 2 + CUT_PX.y)) : [];
}

/** The darkness of the row's writing: the median of those cells that have at least half that of the darkest. */
function penDarkness(cells: readonly ErasedCell[], size: CellSize): number {
  const inside = { x: OVERRUN_PX, y: OVERRUN_PX, ...size };
  const cores = cells.map(({ ink }) => levelsAt(crop(ink, inside), 1 - CORE_SHARE)[0]);
  const darkest = Math.max(...cores);
  return Math.max(LIGHTEST_PEN, median(cores.filter((core) => core >= darkest / 2)));
}

/** Each picture shows a cell of `size`, with `SURROUND_PX` around it. */
export function findCellInk(pictures: readonly GreyImage[], size: CellSize): CellInk {
  const { inks, noise } = findRowInk(pictures, size);
  const [width, height] = [size.width + 2 * OVERRUN_PX, size.height + 2 * OVERRUN_PX];
  const cells = eraseFrames(
    findFrames(inks, size).map(({ x, y }, cell) =>
      crop(inks[cell], { x: SHIFT_PX + x, y: SHIFT_PX + y, width, height }),
    ),
  );
  const pen = penDarkness(cells, size);
  const level = Math.max(FAINTEST, noise, PEN_SHARE * pen);
  const patches = cells.map(({ ink }) => patchesOf(ink, level));
  const leastMass = Math.max(NOISE_CLUMP_PX * noise, speckleMass(cells, patches));
  const pieces = cells.map((cell, index) => {
    const strokes = patches[index].filter((places) => isStroke(places, cell, level, leastMass));
    const places = strokes.flatMap((stroke) => ownPart(stroke, size));
    if (places.length === 0) return null;
    const piece = gather(cell.ink, { x: -width / 2, y: -height / 2 }, Int32Array.from(places).sort());
    piece.ink.data.set(piece.ink.data.map((darkness) => Math.min(255, (darkness * STANDARD_PEN) / pen)));
    return piece;
  });
  const isCreased = cells.some(({ crease }) => crease > HIDING_CREASE * pen);
  const swollen = Math.max(SWOLLEN.penPx * pen, SWOLLEN.noise * noise);
  return {
    pieces,
    mayHideSign: isCreased || leastMass > POINT_PX * pen,
    mayHideStroke: cells.map(({ swelling }) => swelling > swollen),
  };
}
