import { findComponents } from '../vision/components.js';
import { type Rect, unionOf } from '../vision/geometry.js';
import { lightest } from '../vision/grey-morphology.js';
import { createImage, type Mask } from '../vision/image.js';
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
/** Strokes up to twice this apart are one piece. */
const JOIN_RADIUS_PX = 2;
/** A piece no longer than this either way is a dot or a comma. */
const DOT_PX = 0.27 * BOX_PX;

function strokeMask(ink: Ink, level: number): Mask {
  const core = lightest(ink, 2).data;
  const mask = createImage(ink.width, ink.height);
  const { data } = ink;
  for (let at = 0; at < data.length; at++) {
    if (data[at] >= level && data[at] >= EDGE_SHARE * core[at]) mask.data[at] = 1;
  }
  const { labels, components } = findComponents(mask);
  const kept = new Uint8Array(components.length + 1);
  for (let at = 0; at < data.length; at++) {
    if (labels[at] === 0 || data[at] < CORE_FACTOR * level) continue;
    if (components[labels[at] - 1].area >= SMALLEST_AREA_PX) kept[labels[at]] = 1;
  }
  for (let at = 0; at < data.length; at++) mask.data[at] = kept[labels[at]];
  return mask;
}

/** The pixels of a piece that `keep` accepts, given their place in the picture; null if none has ink. */
export function partOf({ bounds, ink }: Piece, keep: (x: number, y: number) => boolean): Piece | null {
  const places = [];
  let [left, top, right, bottom] = [ink.width, ink.height, 0, 0];
  for (let y = 0, at = 0; y < ink.height; y++) {
    for (let x = 0; x < ink.width; x++, at++) {
      if (ink.data[at] === 0 || !keep(bounds.x + x, bounds.y + y)) continue;
      places.push(at);
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x + 1);
      bottom = y + 1;
    }
  }
  if (places.length === 0) return null;
  const [width, height] = [right - left, bottom - top];
  const part = createImage(width, height);
  for (const at of places) {
    part.data[(Math.floor(at / ink.width) - top) * width + (at % ink.width) - left] = ink.data[at];
  }
  return { bounds: { x: bounds.x + left, y: bounds.y + top, width, height }, ink: part };
}

/** The strokes at least `level` dark, without specks and dots. */
export function findPieces(ink: Ink, level: number): Piece[] {
  const { width, height } = ink;
  const mask = strokeMask(ink, level);
  const { labels, components } = findComponents(lightest(mask, JOIN_RADIUS_PX));
  const whole = { bounds: { x: 0, y: 0, width, height }, ink };
  return components
    .filter(({ bounds }) => Math.max(bounds.width, bounds.height) > DOT_PX + 2 * JOIN_RADIUS_PX)
    .flatMap(
      ({ label }) =>
        partOf(whole, (x, y) => labels[y * width + x] === label && mask.data[y * width + x] === 1) ?? [],
    );
}

export function joinPieces(pieces: readonly Piece[]): Piece {
  const bounds = unionOf(pieces.map((piece) => piece.bounds));
  const joined = createImage(bounds.width, bounds.height);
  for (const {
    bounds: { x: left, y: top },
    ink,
  } of pieces) {
    for (let y = 0, at = 0; y < ink.height; y++) {
      const row = (top - bounds.y + y) * bounds.width + left - bounds.x;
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
