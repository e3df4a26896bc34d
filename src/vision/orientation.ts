/** Which way the lines of print run in each part of an image, up to a quarter turn. */
import type { Point } from './geometry.js';
import type { GreyImage } from './image.js';

const CELL_PX = 32;
/** A place listens to the cells up to this many away: enough to outvote a logo, and few enough to follow perspective. */
const REACH_CELLS = 3;

/**
 * Rules, rows of text and rows of boxes all have edges along the page's two axes. With each gradient's angle taken
 * four times, those edges all point one way and can be averaged. The image should be smooth over a pixel or two.
 * @returns the angle, within an eighth of a turn of 0, near any point.
 */
export function axisAngles({ width, height, data }: GreyImage): (at: Point) => number {
  const [columns, rows] = [Math.ceil(width / CELL_PX), Math.ceil(height / CELL_PX)];
  const [cosines, sines] = [new Float32Array(columns * rows), new Float32Array(columns * rows)];
  for (let y = 1; y < height - 1; y += 2) {
    for (let x = 1, at = y * width + 1; x < width - 1; x += 2, at += 2) {
      const [dx, dy] = [data[at + 1] - data[at - 1], data[at + width] - data[at - width]];
      const [squared, cosine2, sine2] = [dx * dx + dy * dy, dx * dx - dy * dy, 2 * dx * dy];
      if (squared === 0) continue;
      const cell = Math.floor(y / CELL_PX) * columns + Math.floor(x / CELL_PX);
      cosines[cell] += (cosine2 * cosine2 - sine2 * sine2) / squared;
      sines[cell] += (2 * cosine2 * sine2) / squared;
    }
  }
  const angles = Float32Array.from(cosines, (_, cell) => {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    let [cosine, sine] = [0, 0];
    for (let y = Math.max(0, row - REACH_CELLS); y <= Math.min(rows - 1, row + REACH_CELLS); y++) {
      for (let x = Math.max(0, column - REACH_CELLS); x <= Math.min(columns - 1, column + REACH_CELLS); x++) {
        const weight = 1 / (2 + (x - column) ** 2 + (y - row) ** 2);
        cosine += weight * cosines[y * columns + x];
        sine += weight * sines[y * columns + x];
      }
    }
    return Math.atan2(sine, cosine) / 4;
  });
  return ({ x, y }) => angles[Math.floor(y / CELL_PX) * columns + Math.floor(x / CELL_PX)];
}
