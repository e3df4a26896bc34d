import { sum } from '../base/numbers.js';
import { findComponents } from '../vision/components.js';
import { boundsOf, cornersOf, type Point, type Rect, unionOf } from '../vision/geometry.js';
import { chain, project, rotation, translation } from '../vision/homography.js';
import { createImage, type Mask, type Raster } from '../vision/image.js';
import { withKernels } from '../vision/kernels.js';
import { overlay, padded } from '../vision/overlay.js';
import { warp } from '../vision/warp.js';

/** How much of each pixel is ink, from 0 to 255. Soft edges and faint hairlines stay below `INKED`. */
export type Coverage = Raster<Uint8Array>;

export const INKED = 128;

/** Ink cut out of an image, apart from any other ink in its box: a character, a part of one, or several. */
export interface Glyph {
  /** Around the inked pixels. */
  bounds: Rect;
  /** The size of `bounds`. */
  coverage: Coverage;
  /** The count of inked pixels. */
  area: number;
}

export function maskOf({ width, height, data }: Coverage): Mask {
  const mask = createImage(width, height);
  for (let i = 0; i < data.length; i++) mask.data[i] = data[i] >> 7;
  return mask;
}

/** Larger ink is a picture or a frame, and slow to take apart. */
export const TALLEST_CHARACTER_PX = 600;

export function sizeOf({ bounds }: Glyph): number {
  return Math.max(bounds.width, bounds.height);
}

/** One glyph for each connected component that `keep` accepts. */
export function findGlyphs(
  coverage: Coverage,
  connectivity: 4 | 8 = 8,
  keep: (piece: { bounds: Rect; area: number }) => boolean = () => true,
): Glyph[] {
  const { labels, components } = findComponents(coverage, connectivity, INKED);
  return withKernels((work) => {
    const [ink, labelled] = [work.put(coverage.data), work.put(labels)];
    const out = work.reserve(labels.length);
    return components.filter(keep).map(({ label, bounds, area }) => {
      const { x, y, width, height } = bounds;
      const stride = coverage.width;
      const first = y * stride + x;
      work.run.isolateInk({
        ink,
        labels: labelled,
        stride,
        length: labels.length,
        label,
        first,
        width,
        height,
        out,
      });
      return { bounds, coverage: work.image(out, width, height), area };
    });
  });
}

/** The components of a cut-out whose corner is at `origin`, placed in the whole image. */
export function piecesWithin(coverage: Coverage, origin: Point): Glyph[] {
  return findGlyphs(coverage).map((piece) => {
    const { x, y } = piece.bounds;
    return { ...piece, bounds: { ...piece.bounds, x: origin.x + x, y: origin.y + y } };
  });
}

/** The ink in the columns `from` up to `to` of a coverage whose corner is at `origin`, if there is any. */
export function glyphIn(coverage: Coverage, origin: Point, from = 0, to = coverage.width): Glyph | null {
  const { width, height, data } = coverage;
  let left = to;
  let right = from;
  let top = height;
  let bottom = 0;
  let area = 0;
  for (let y = 0; y < height; y++) {
    for (let x = from; x < to; x++) {
      if (data[y * width + x] < INKED) continue;
      area++;
      if (x < left) left = x;
      if (x >= right) right = x + 1;
      if (y < top) top = y;
      bottom = y + 1;
    }
  }
  if (area === 0) return null;
  const own = createImage(right - left, bottom - top);
  for (let y = top, at = 0; y < bottom; y++) {
    for (let x = left; x < right; x++) own.data[at++] = data[y * width + x];
  }
  const bounds = { x: origin.x + left, y: origin.y + top, width: own.width, height: own.height };
  return { bounds, coverage: own, area };
}

export function joinGlyphs(parts: readonly Glyph[]): Glyph {
  if (parts.length === 1) return parts[0];
  const bounds = unionOf(parts.map((part) => part.bounds));
  const layers = parts.map((part) => ({ image: part.coverage, corner: part.bounds }));
  return { bounds, coverage: overlay(layers, bounds), area: sum(parts.map(({ area }) => area)) };
}

/** The glyph as it lies once the whole image is turned back by `angle` about its corner. */
export function straighten(glyph: Glyph, angle: number): Glyph | null {
  if (angle === 0) return glyph;
  const { x, y } = glyph.bounds;
  const box = boundsOf(cornersOf(glyph.bounds).map((corner) => project(rotation(-angle), corner)));
  const origin = { x: Math.floor(box.x), y: Math.floor(box.y) };
  // A border of paper lets the outermost pixels be interpolated like any other.
  const bordered = padded(glyph.coverage, 2);
  const toSource = chain(chain(translation(origin.x, origin.y), rotation(angle)), translation(2 - x, 2 - y));
  return glyphIn(warp(bordered, toSource, Math.ceil(box.width) + 1, Math.ceil(box.height) + 1, 0), origin);
}
