import { quantile } from '../base/numbers.js';
import { findComponents } from '../vision/components.js';
import { type Point, type Rect, unionOf } from '../vision/geometry.js';
import { lightest } from '../vision/grey-morphology.js';
import { levelAboveZero } from '../vision/levels.js';
import { overlay } from '../vision/overlay.js';
import { BOX_PX, type Ink } from './ink.js';
import {
  cutOut,
  darkPixels,
  maskOf,
  type PixelList,
  pixelsBetween,
  pixelsIn,
  tallyByComponent,
} from './pixel-lists.js';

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

/** A piece from some pixels of `ink`, whose top left corner lies at `corner`. */
export function gather(ink: Ink, corner: Point, pixels: PixelList): Piece {
  const { bounds, ink: own } = cutOut(ink, pixels);
  return { bounds: { ...bounds, x: corner.x + bounds.x, y: corner.y + bounds.y }, ink: own };
}

function strokePixels(ink: Ink, level: number, noise: number): PixelList {
  const pixels = darkPixels(ink, level, EDGE_SHARE);
  if (pixels.length < SMALLEST_AREA_PX) return new Int32Array();
  const found = findComponents(maskOf(ink, pixels));
  const { peaks, masses } = tallyByComponent(ink, pixels, found);
  const speckle = masses.length >= SPECKLE.count ? SPECKLE.factor * quantile(masses, SPECKLE.share) : 0;
  const leastMass = Math.max(speckle, NOISE_CLUMP_PX.stroke * noise);
  const isStroke = found.components.map(
    ({ area }, index) =>
      area >= SMALLEST_AREA_PX && peaks[index] >= CORE_FACTOR * level && masses[index] >= leastMass,
  );
  return pixelsIn(pixels, found, isStroke);
}

/** The strokes that are darker than `faintest` and than the picture's noise, without specks and dots. */
export function findPieces(ink: Ink, faintest: number, noise: number): Piece[] {
  const pixels = strokePixels(ink, Math.max(faintest, noise), noise);
  if (pixels.length === 0) return [];
  const joined = findComponents(lightest(maskOf(ink, pixels), JOIN_RADIUS_PX));
  const { masses } = tallyByComponent(ink, pixels, joined);
  return joined.components
    .filter((_, index) => masses[index] >= NOISE_CLUMP_PX.piece * noise)
    .map((own) =>
      pixelsIn(
        pixels,
        joined,
        joined.components.map((other) => other === own),
      ),
    )
    .sort((a, b) => a[0] - b[0])
    .map((own) => cutOut(ink, own))
    .filter(({ bounds }) => Math.max(bounds.width, bounds.height) > DOT_PX);
}

/** The part of a piece between two cuts, as `pixelsBetween` takes them; null if it has no ink. */
export function partBetween({ bounds, ink }: Piece, slant: number, from: number, to: number): Piece | null {
  const pixels = pixelsBetween(ink, slant, from, to);
  return pixels.length > 0 ? gather(ink, bounds, pixels) : null;
}

/** The pixels of a piece that `keep` accepts, given their place in the picture; null if none has ink. */
export function partOf({ bounds, ink }: Piece, keep: (x: number, y: number) => boolean): Piece | null {
  const places = [];
  for (let y = 0, at = 0; y < ink.height; y++) {
    for (let x = 0; x < ink.width; x++, at++) {
      if (ink.data[at] !== 0 && keep(bounds.x + x, bounds.y + y)) places.push(at);
    }
  }
  return places.length > 0 ? gather(ink, bounds, Int32Array.from(places)) : null;
}

export function joinPieces(pieces: readonly Piece[]): Piece {
  const bounds = unionOf(pieces.map((piece) => piece.bounds));
  const layers = pieces.map((piece) => ({ image: piece.ink, corner: piece.bounds }));
  return { bounds, ink: overlay(layers, bounds) };
}

/** How dark the cores of a piece's strokes are. */
export function darknessOf({ ink }: Piece): number {
  return levelAboveZero(ink, 0.8);
}
