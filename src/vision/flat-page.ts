import { clamp } from '../base/numbers.js';
import { cornersOf, type Point, type Rect } from './geometry.js';
import { chain, type Homography, project, scaleAt } from './homography.js';
import type { GreyImage } from './image.js';
import { holdImage, releaseImages } from './kernels.js';
import { flatPatch } from './flat-patch.js';
import { divideByPaper, paperLevel, type Reduced } from './lighting.js';
import { NO_RECORDER } from './picture.js';
import { reduce } from './reduce.js';
import { patchToPlane } from './warp.js';

/** The long side of the copy that the grid is first sought on. A classic box is 11 pixels wide there. */
const SEARCH_SIDE_PX = 740;
/** Until the boxes are found, ink up to this share of the long side is taken for a mark, not a shadow. */
const LARGEST_MARK_SHARE = 1 / 12;

type Size = Pick<Rect, 'width' | 'height'>;

/** A page seen as if on white paper under even light. Only the parts that are asked for are computed. */
export class FlatPage {
  /** What the page is reduced by for the first search. */
  readonly searchFactor: number;
  /** What the smallest copy is reduced by, on which the lighting is measured. */
  readonly coarseFactor: number;
  private readonly paper: Reduced;
  private readonly flattened = new Map<number, GreyImage>();

  constructor(
    readonly image: GreyImage,
    readonly markSizePx: number,
    // The kernels hold these, so the first is an object of its own: the caller may paint on `image` later.
    private readonly copies = new Map([[1, { ...image }]]),
  ) {
    const [short, long] = [image.width, image.height].sort((a, b) => a - b);
    this.searchFactor = Math.max(1, Math.min(short, Math.round(long / SEARCH_SIDE_PX)));
    const factor = (this.coarseFactor = Math.min(short, 2 * this.searchFactor));
    this.copy(this.searchFactor);
    this.paper = { image: paperLevel(this.copy(factor), markSizePx / factor), factor };
  }

  /** The same page, following narrower shadows now that the size of a mark is known. */
  withMarkSize(markSizePx: number): FlatPage {
    return new FlatPage(this.image, markSizePx, this.copies);
  }

  /** The whole page, flattened and smaller by a whole factor. */
  reduced(factor: number): GreyImage {
    let flat = this.flattened.get(factor);
    if (!flat) {
      flat = divideByPaper(this.copy(factor), this.paper.image, this.paper.factor / factor);
      this.flattened.set(factor, flat);
    }
    return flat;
  }

  /**
   * An upright, flattened picture of `rect`, which `mapping` places on the page. Off the image it is white. It is taken
   * from a copy that is reduced by `leastFactor` or more.
   */
  patch(mapping: Homography, rect: Rect, width: number, height: number, leastFactor = 1): GreyImage {
    const toPage = chain(patchToPlane(rect, width, height), mapping);
    const factor = Math.max(leastFactor, this.factorFor(scaleAt(toPage, { x: width / 2, y: height / 2 })));
    holdImage(this.paper.image);
    return flatPatch({ image: this.copy(factor), factor }, this.paper, toPage, width, height);
  }

  /** The mean of the patches of one size around each of `centres`, which lie near each other. */
  meanPatch(mapping: Homography, centres: Point[], size: Size, width: number, height: number): GreyImage {
    const [stepX, stepY] = [size.width / width, size.height / height];
    const toPage = chain([stepX, 0, -size.width / 2, 0, stepY, -size.height / 2, 0, 0, 1], mapping);
    const factor = this.factorFor(Math.sqrt(stepX * stepY) * scaleAt(mapping, centres[0]));
    const shifts: number[] = [];
    for (const { x, y } of centres) shifts.push(x / stepX, y / stepY);
    holdImage(this.paper.image);
    return flatPatch({ image: this.copy(factor), factor }, this.paper, toPage, width, height, shifts);
  }

  /** The darkest paper at the corners of `rect`, as a share of the brightest. It is low across the edge of a shadow. */
  evenness(mapping: Homography, rect: Rect): number {
    const { image, factor } = this.paper;
    const levels = cornersOf(rect).map((corner) => {
      const { x, y } = project(mapping, corner);
      const column = clamp(Math.floor(x / factor), 0, image.width - 1);
      return image.data[clamp(Math.floor(y / factor), 0, image.height - 1) * image.width + column];
    });
    return Math.min(...levels) / Math.max(...levels);
  }

  /** The copy to sample every `stepPx` pixels, so that no stroke falls between the samples. */
  private factorFor(stepPx: number): number {
    const { searchFactor, paper } = this;
    if (stepPx >= 0.9 * paper.factor) return paper.factor;
    if (stepPx >= 0.8 * searchFactor) return searchFactor;
    return stepPx >= 2.2 ? 2 : 1;
  }

  private copy(factor: number): GreyImage {
    let copy = this.copies.get(factor);
    if (!copy) {
      const nearest = Math.max(...[...this.copies.keys()].filter((known) => factor % known === 0));
      copy = reduce(this.copy(nearest), factor / nearest);
      this.copies.set(factor, copy);
    }
    holdImage(copy);
    return copy;
  }
}

export function flattenPage(image: GreyImage, recorder = NO_RECORDER): FlatPage {
  releaseImages();
  return recorder.stage(
    'Flattened lighting',
    () => new FlatPage(image, LARGEST_MARK_SHARE * Math.max(image.width, image.height)),
    (page) => ({ image: page.reduced(1) }),
  );
}
