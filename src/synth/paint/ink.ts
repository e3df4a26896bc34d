import type { Random } from '../../base/random.js';
import { boundsOf, grow, type Point } from '../../vision/geometry.js';
import { type Homography, project, scaleAt } from '../../vision/homography.js';
import type { ColourImage, FloatImage, GreyImage } from '../../vision/image.js';
import { NOISE_MASK, noiseTable } from '../noise.js';

/** The path of a pen between touching the paper and leaving it. */
export type Stroke = Point[];

export interface Pen {
  /** In the units of the strokes. */
  width: number;
  /** The share of red, green and blue light that a full stroke absorbs. */
  darkness: readonly [number, number, number];
  /** The deviation of the darkness from pixel to pixel, as a share of it: the tooth of the paper. */
  grain: number;
  /** The deviation of the darkness from one segment of a stroke to the next, as a share of it. */
  unevenness: number;
}

/** Raises the cover to `pressure` within `radius` of a segment, with a soft edge one pixel wide. */
function coverSegment(cover: FloatImage, from: Point, to: Point, radius: number, pressure: number): void {
  const { width, height, data } = cover;
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const lengthSquared = dx * dx + dy * dy || 1e-9;
  const reach = radius + 0.5;
  const left = Math.max(0, Math.min(from.x, to.x) - reach);
  const right = Math.min(width, Math.max(from.x, to.x) + reach);
  const bottom = Math.min(height, Math.max(from.y, to.y) + reach);
  // Each row crosses the stroke within this distance of its centre line.
  const slope = dx / (dy || 1e-9);
  const halfRun = reach * Math.sqrt(1 + slope * slope) + 1;
  for (let y = Math.max(0, Math.min(from.y, to.y) - reach) | 0; y < bottom; y++) {
    const offsetY = y + 0.5 - from.y;
    const middle = from.x + offsetY * slope;
    const end = Math.min(right, middle + halfRun);
    for (let x = Math.min(right, Math.max(left, middle - halfRun)) | 0; x < end; x++) {
      const offsetX = x + 0.5 - from.x;
      const along = Math.min(1, Math.max(0, (offsetX * dx + offsetY * dy) / lengthSquared));
      const awayX = offsetX - along * dx;
      const awayY = offsetY - along * dy;
      const value = pressure * Math.min(1, reach - Math.sqrt(awayX * awayX + awayY * awayY));
      if (value > data[y * width + x]) data[y * width + x] = value;
    }
  }
}

/** Darkens the image under the cover, whose top left pixel lies at `corner`. */
function absorb(
  image: GreyImage | ColourImage,
  cover: FloatImage,
  corner: Point,
  pen: Pen,
  random: Random,
): void {
  const [red, green, blue] = pen.darkness;
  const darkness = 'channels' in image ? pen.darkness : [0.3 * red + 0.59 * green + 0.11 * blue];
  const noise = noiseTable();
  const start = random.integer(0, NOISE_MASK);
  for (let y = 0, at = 0; y < cover.height; y++) {
    for (let x = 0; x < cover.width; x++, at++) {
      if (cover.data[at] === 0) continue;
      const ink = cover.data[at] * Math.max(0, 1 + pen.grain * noise[(start + at) & NOISE_MASK]);
      const pixel = ((corner.y + y) * image.width + corner.x + x) * darkness.length;
      for (let channel = 0; channel < darkness.length; channel++) {
        image.data[pixel + channel] *= Math.max(0, 1 - ink * darkness[channel]);
      }
    }
  }
}

/** Draws strokes, which `toImage` places on the image. Ink only darkens, so print shows through a light pencil. */
export function drawStrokes(
  image: GreyImage | ColourImage,
  strokes: readonly Stroke[],
  toImage: Homography,
  pen: Pen,
  random: Random,
): void {
  const radius = (pen.width * scaleAt(toImage, strokes[0][0])) / 2;
  const paths = strokes.map((stroke) => stroke.map((point) => project(toImage, point)));
  const bounds = grow(boundsOf(paths.flat()), radius + 1);
  const corner = { x: Math.max(0, Math.floor(bounds.x)), y: Math.max(0, Math.floor(bounds.y)) };
  const width = Math.min(image.width, Math.ceil(bounds.x + bounds.width)) - corner.x;
  const height = Math.min(image.height, Math.ceil(bounds.y + bounds.height)) - corner.y;
  if (width <= 0 || height <= 0) return;
  const cover = { width, height, data: new Float32Array(width * height) };
  for (const path of paths) {
    const local = path.map(({ x, y }) => ({ x: x - corner.x, y: y - corner.y }));
    for (let end = 1; end < local.length; end++) {
      coverSegment(cover, local[end - 1], local[end], radius, random.normal(1, pen.unevenness));
    }
  }
  absorb(image, cover, corner, pen, random);
}

/** A grey pen with little grain. */
export const solid = (darkness: number, width: number, unevenness = 0): Pen => ({
  width,
  darkness: [darkness, darkness, darkness],
  grain: 0.06,
  unevenness,
});
