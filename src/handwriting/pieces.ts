import { groupBy } from '../base/collections.js';
import { quantile, sum } from '../base/numbers.js';
import { findComponents } from '../vision/components.js';
import { type Point, type Rect, unionOf } from '../vision/geometry.js';
import { lightest } from '../vision/grey-morphology.js';
import { createImage, type Mask, WHITE } from '../vision/image.js';
import { withKernels } from '../vision/kernels.js';
import { histogramOf, levelAtShare } from '../vision/threshold.js';
import { BOX_PX, type Ink } from './ink.js';

/** Strokes that belong together: a letter, letters that touch, or a blemish. */
export interface Piece {
  /** Where it lies in the picture that it was found in. */
  bounds: Rect;
  /** Its own pixels, cut to its bounds. */
  ink: Ink;
}

/** A stroke ends where it is this much lighter than its core, so blur does not widen it. */
const EDGE_SHARE = 0.4;
/** Somewhere a stroke is this much darker than the level that it must keep. */
const CORE_FACTOR = 1.35;
/** Fewer pixels than this are a speck. */
const SMALLEST_AREA_PX = 7;
/** Specks that happen to touch, or to lie close, hold less ink than this many pixels as dark as the noise. */
const NOISE_CLUMP_PX = { stroke: 28, piece: 125 };
/** `count` separate marks are speckle. Among them, a stroke has `factor` times the ink of the one at quantile `share`. */
const SPECKLE = { count: 24, share: 0.75, factor: 4.5 };
/** Strokes up to twice this apart are one piece. */
const JOIN_RADIUS_PX = 2;
/** A piece no longer than this either way is a dot or a comma. */
const DOT_PX = 0.27 * BOX_PX;

/** A piece from the places of its pixels in `ink`, whose top left corner lies at `corner`. */
export function gather(ink: Ink, corner: Point, places: readonly number[]): Piece {
  let [left, right] = [ink.width, 0];
  for (const at of places) {
    left = Math.min(left, at % ink.width);
    right = Math.max(right, at % ink.width);
  }
  const [top, bottom] = [places[0], places[places.length - 1]].map((at) => Math.floor(at / ink.width));
  const [width, height] = [right + 1 - left, bottom + 1 - top];
  const own = createImage(width, height);
  for (const at of places) {
    own.data[(Math.floor(at / ink.width) - top) * width + (at % ink.width) - left] = ink.data[at];
  }
  return { bounds: { x: corner.x + left, y: corner.y + top, width, height }, ink: own };
}

export function maskOf({ width, height }: Ink, places: readonly number[]): Mask {
  const mask = createImage(width, height);
  for (const at of places) mask.data[at] = 1;
  return mask;
}

/** The places, in order, of the pixels that are at least `level` dark and `edgeShare` as dark as their stroke's core. */
export function darkPlaces(ink: Ink, level: number, edgeShare: number): number[] {
  if (level > WHITE) return [];
  const { length } = ink.data;
  return withKernels((work) => {
    const places = work.reserve(4 * length);
    const count = work.run.listStrokePixels({
      ink: work.put(ink.data),
      cores: work.put(lightest(ink, 2).data),
      length,
      level: Math.max(1, Math.ceil(level)),
      share: edgeShare,
      places,
    });
    return Array.from(work.view(Int32Array, places, count));
  });
}

/** The places of the pixels that lie on strokes, in order. */
function strokePlaces(ink: Ink, level: number, noise: number): number[] {
  const { data } = ink;
  const places = darkPlaces(ink, level, EDGE_SHARE);
  if (places.length < SMALLEST_AREA_PX) return [];
  const { labels, components } = findComponents(maskOf(ink, places));
  const [peaks, masses] = [new Uint8Array(components.length), new Uint32Array(components.length)];
  for (const at of places) {
    peaks[labels[at] - 1] = Math.max(peaks[labels[at] - 1], data[at]);
    masses[labels[at] - 1] += data[at];
  }
  const speckle = masses.length >= SPECKLE.count ? SPECKLE.factor * quantile(masses, SPECKLE.share) : 0;
  const leastMass = Math.max(speckle, NOISE_CLUMP_PX.stroke * noise);
  const isStroke = components.map(
    ({ area }, index) =>
      area >= SMALLEST_AREA_PX && peaks[index] >= CORE_FACTOR * level && masses[index] >= leastMass,
  );
  return places.filter((at) => isStroke[labels[at] - 1]);
}

/** The strokes that are darker than `faintest` and than the picture's noise, without specks and dots. */
export function findPieces(ink: Ink, faintest: number, noise: number): Piece[] {
  const places = strokePlaces(ink, Math.max(faintest, noise), noise);
  if (places.length === 0) return [];
  const { labels } = findComponents(lightest(maskOf(ink, places), JOIN_RADIUS_PX));
  return [...groupBy(places, (at) => labels[at]).values()]
    .map((own) => gather(ink, { x: 0, y: 0 }, own))
    .filter(({ bounds }) => Math.max(bounds.width, bounds.height) > DOT_PX)
    .filter((piece) => sum(piece.ink.data) >= NOISE_CLUMP_PX.piece * noise);
}

/** The pixels of a piece that `keep` accepts, given their place in the picture; null if none has ink. */
export function partOf({ bounds, ink }: Piece, keep: (x: number, y: number) => boolean): Piece | null {
  const places = [];
  for (let y = 0, at = 0; y < ink.height; y++) {
    for (let x = 0; x < ink.width; x++, at++) {
      if (ink.data[at] !== 0 && keep(bounds.x + x, bounds.y + y)) places.push(at);
    }
  }
  return places.length > 0 ? gather(ink, bounds, places) : null;
}

export function joinPieces(pieces: readonly Piece[]): Piece {
  const bounds = unionOf(pieces.map((piece) => piece.bounds));
  const joined = createImage(bounds.width, bounds.height);
  for (const { bounds: own, ink } of pieces) {
    for (let y = 0, at = 0; y < ink.height; y++) {
      const row = (own.y - bounds.y + y) * bounds.width + own.x - bounds.x;
      for (let x = 0; x < ink.width; x++, at++) joined.data[row + x] ||= ink.data[at];
    }
  }
  return { bounds, ink: joined };
}

/** How dark the cores of a piece's strokes are. */
export function darknessOf({ ink }: Piece): number {
  const histogram = histogramOf(ink);
  histogram[0] = 0;
  return levelAtShare(histogram, 0.8);
}
