/** The page as one size of box sees it: scaled so that the box is a square of `SAMPLES` pixels, with no tints. */
import type { BoxShape } from '../../layout/layout.js';
import { outlineDistance } from '../../layout/outline.js';
import { gaussianBlur } from '../../vision/blur.js';
import { correlate, createTemplate } from '../../vision/correlation.js';
import { grow, type Point, type Rect, rectAround } from '../../vision/geometry.js';
import type { GreyImage } from '../../vision/image.js';
import { peakOffset } from '../../vision/peaks.js';
import { reduce } from '../../vision/reduce.js';
import { coveredArea, type View } from '../view.js';
import { withoutTints } from './shapes.js';

/** Every box is sampled this many times each way. */
export const SAMPLES = 14;
/** With this many samples of paper on each side, it makes a square of `SIDE`. */
const SURROUND = 2;
export const SIDE = SAMPLES + 2 * SURROUND;

/** A place in the view, and its correlation with a pattern. */
export type Peak = Point & { match: number };
/** The grey at a pixel of a box's square, or null to ignore it. `reach` is 0 in the middle and 1 on the outline. */
export type Pattern = (at: Point, reach: number) => number | null;

export class BoxPicture {
  readonly image: GreyImage;
  private readonly area: Rect;

  constructor(
    private readonly view: View,
    private readonly box: BoxShape,
  ) {
    // A border of two boxes lets those at the edge of the image be matched too.
    const { x, y, width, height } = grow(coveredArea(view), 2 * box.width, 2 * box.height);
    const [across, down] = [width / box.width, height / box.height].map(Math.ceil);
    this.area = { x, y, width: across * box.width, height: down * box.height };
    this.image = this.pictureOf(this.area, across * SAMPLES, down * SAMPLES);
  }

  /** Averaged and blurred, so that a hairline looks the same wherever it falls between the samples. */
  private pictureOf(area: Rect, width: number, height: number): GreyImage {
    const { page, toImage } = this.view;
    const smooth = gaussianBlur(reduce(page.patch(toImage, area, 2 * width, 2 * height), 2), 0.6);
    return withoutTints(smooth, this.box.outline === 'cell' ? 2 * SAMPLES : 0.7 * SAMPLES);
  }

  /** The square of one box. */
  squareAt(centre: Point): GreyImage {
    const [width, height] = [this.box.width, this.box.height].map((side) => (side * SIDE) / SAMPLES);
    return this.pictureOf(rectAround(centre, width, height), SIDE, SIDE);
  }

  reachAt({ x, y }: Point): number {
    return outlineDistance(this.box.shape, (2 * x - SIDE) / SAMPLES, (2 * y - SIDE) / SAMPLES);
  }

  pixelAt({ x, y }: Point): Point {
    const { area, box } = this;
    return { x: ((x - area.x) * SAMPLES) / box.width, y: ((y - area.y) * SAMPLES) / box.height };
  }

  /** The places that match the pattern better than their neighbours do, and at least as well as `least`. */
  peaksOf(pattern: Pattern, least: number): Peak[] {
    const { area, box } = this;
    // Beyond a cell's rules lie its neighbours, which may be filled.
    const farthest = box.outline === 'cell' ? 1.1 : SIDE / SAMPLES;
    const template = createTemplate(SIDE, SIDE, (at) =>
      this.reachAt(at) < farthest ? pattern(at, this.reachAt(at)) : null,
    );
    const { width, height, data } = correlate(this.image, template);
    const found = [];
    for (let y = 1; y < height - 1; y++) {
      for (let x = 1, at = y * width + 1; x < width - 1; x++, at++) {
        const match = data[at];
        if (match < least) continue;
        const [left, right, up, down] = [data[at - 1], data[at + 1], data[at - width], data[at + width]];
        if (match < Math.max(left, right, up, down)) continue;
        found.push({
          x: area.x + ((x + SIDE / 2 + peakOffset(left, match, right)) * box.width) / SAMPLES,
          y: area.y + ((y + SIDE / 2 + peakOffset(up, match, down)) * box.height) / SAMPLES,
          match,
        });
      }
    }
    return found;
  }
}
