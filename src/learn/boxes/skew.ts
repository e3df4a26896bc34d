/** The angle of a page's print, by the projection method: along lines of text and rules, ink piles up sharply. */
import { range } from '../../base/numbers.js';
import type { GreyImage } from '../../vision/image.js';
import { sampleOf } from '../median-picture.js';

const INK_LEVEL = 190;
const MOST_POINTS = 15_000;
const DEGREE = Math.PI / 180;

/** In radians, within an eighth of a turn. @param picture Evenly lit, and about 700 pixels long. */
export function skewOf({ width, height, data }: GreyImage): number {
  const inked: number[] = [];
  for (let at = 0; at < data.length; at++) if (data[at] < INK_LEVEL) inked.push(at);
  // The points are scattered within their pixels, or the rows of pixels would pile up by themselves.
  const points = sampleOf(inked, MOST_POINTS).map((at, count) => ({
    x: (at % width) + ((count * 0.7549) % 1),
    y: Math.floor(at / width) + ((count * 0.5698) % 1),
  }));
  const reach = width + height;
  const sharpness = (angle: number) => {
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    const piles = new Int32Array(4 * reach);
    for (const { x, y } of points) {
      piles[Math.floor(reach + y * cosine - x * sine)]++;
      piles[Math.floor(3 * reach + x * cosine + y * sine)]++;
    }
    return piles.reduce((total, pile, at) => total + (at < 2 ? 0 : (pile - piles[at - 2]) ** 2), 0);
  };
  const bestOf = (angles: number[]) => {
    const scores = angles.map(sharpness);
    return angles[scores.indexOf(Math.max(...scores))];
  };
  const rough = bestOf(range(180).map((step) => (step / 2 - 45) * DEGREE));
  return bestOf(range(21).map((step) => rough + ((step - 10) / 20) * DEGREE));
}
