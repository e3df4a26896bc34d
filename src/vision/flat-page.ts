import { clamp, sum } from '../base/numbers.js';
import { cornersOf, type Point, type Rect } from './geometry.js';
import { chain, type Homography, project, scaleAt } from './homography.js';
import type { GreyImage } from './image.js';
import {
  type Address,
  holdImage,
  offsetBy,
  computed,
  releaseImages,
  type SourceImage,
  withKernels,
  type Workspace,
} from './kernels.js';
import { meanFlatPatch, type PatchRow, writeFlatPatches } from './flat-patch.js';
import { flattening, paperLevel } from './lighting.js';
import { NO_RECORDER } from './picture.js';
import { holdWithReductions, type Reduced, reduction } from './reduce.js';
import { patchToPlane } from './warp.js';

/** The long side of the copy that the grid is first sought on. A classic box is 11 pixels wide there. */
const SEARCH_SIDE_PX = 740;
/** Until the boxes are found, ink up to this share of the long side is taken for a mark, not a shadow. */
export const LARGEST_MARK_SHARE = 1 / 12;
/** A smaller copy serves for samples that lie at least this many of its pixels apart. Closer ones would be blurred by it. */
const LEAST_STEP = { coarse: 0.9, search: 0.8, halved: 1.1 };

type Size = Pick<Rect, 'width' | 'height'>;

/** Points that lie near each other, and the mapping that places them on the page. */
export interface Places {
  mapping: Homography;
  centres: Point[];
}

const NO_SHIFT = [0, 0];

/** The patches of `size` around each of the places, and how many of the page's pixels their samples lie apart. */
function rowOf(
  { mapping, centres }: Places,
  size: Size,
  width: number,
  height: number,
): PatchRow & { stepPx: number } {
  const stepX = size.width / width;
  const stepY = size.height / height;
  const toPage = chain([stepX, 0, -size.width / 2, 0, stepY, -size.height / 2, 0, 0, 1], mapping);
  const shifts: number[] = [];
  for (let at = 0; at < centres.length; at++) shifts.push(centres[at].x / stepX, centres[at].y / stepY);
  return { toPage, shifts, width, height, stepPx: Math.sqrt(stepX * stepY) * scaleAt(mapping, centres[0]) };
}

/** A page seen as if on white paper under even light. Only the parts that are asked for are computed. */
export class FlatPage {
  /** What the page is reduced by for the first search. */
  readonly searchFactor: number;
  /** What the smallest copy is reduced by, on which the lighting is measured. */
  readonly coarseFactor: number;
  private readonly paper: Reduced<GreyImage>;
  private readonly flattened = new Map<number, GreyImage>();
  private flatSearchCopy?: SourceImage;

  constructor(
    readonly image: GreyImage,
    readonly markSizePx: number,
    private readonly copies = new Map<number, SourceImage>(),
  ) {
    const [short, long] = [image.width, image.height].sort((a, b) => a - b);
    this.searchFactor = Math.max(1, Math.min(short, Math.round(long / SEARCH_SIDE_PX)));
    const factor = (this.coarseFactor = Math.min(short, 2 * this.searchFactor));
    if (copies.size === 0) this.makeFirstCopies();
    this.paper = { image: paperLevel(computed(this.copy(factor)), markSizePx / factor), factor };
  }

  /** The same page, following narrower shadows now that the size of a mark is known. */
  withMarkSize(markSizePx: number): FlatPage {
    return new FlatPage(this.image, markSizePx, this.copies);
  }

  /** The whole page, flattened and smaller by a whole factor. */
  reduced(factor: number): GreyImage {
    let flat = this.flattened.get(factor);
    if (!flat) {
      flat = computed(
        factor === this.searchFactor && this.flatSearchCopy ? this.flatSearchCopy : this.flatCopy(factor),
      );
      this.flattened.set(factor, flat);
    }
    return flat;
  }

  /** As `reduced` by the search's factor, for kernels to read. It stays in their memory and is never copied out. */
  searchImage(): SourceImage {
    this.flatSearchCopy ??= this.flatCopy(this.searchFactor);
    holdImage(this.flatSearchCopy);
    return this.flatSearchCopy;
  }

  /**
   * An upright, flattened picture of `rect`, which `mapping` places on the page. Off the image it is white. It is taken
   * from a copy that is reduced by `leastFactor` or more.
   */
  patch(mapping: Homography, rect: Rect, width: number, height: number, leastFactor = 1): GreyImage {
    return computed(this.patchSource(mapping, rect, width, height, leastFactor));
  }

  /** As `patch`, but computed only where a kernel reads it. */
  patchSource(mapping: Homography, rect: Rect, width: number, height: number, leastFactor = 1): SourceImage {
    const toPage = chain(patchToPlane(rect, width, height), mapping);
    const factor = Math.max(leastFactor, this.factorFor(scaleAt(toPage, { x: width / 2, y: height / 2 })));
    return meanFlatPatch(this.sourceAt(factor), this.paper, { toPage, shifts: NO_SHIFT, width, height });
  }

  /** The mean of the patches of one size around each of `centres`, which lie near each other. */
  meanPatch(mapping: Homography, centres: Point[], size: Size, width: number, height: number): SourceImage {
    const row = rowOf({ mapping, centres }, size, width, height);
    return meanFlatPatch(this.sourceAt(this.factorFor(row.stepPx)), this.paper, row);
  }

  /**
   * Square patches of `size` around many places, from a copy that is reduced by `leastFactor` or more. They lie one
   * after another in the kernels' memory while `use` runs.
   */
  withPatches<T>(
    places: Places[],
    size: Size,
    side: number,
    leastFactor: number,
    use: (work: Workspace, patches: Address, count: number) => T,
  ): T {
    const rows = places.map((near) => rowOf(near, size, side, side));
    const sources = rows.map(({ stepPx }) => this.sourceAt(Math.max(leastFactor, this.factorFor(stepPx))));
    return withKernels((work) => {
      const count = sum(places.map(({ centres }) => centres.length));
      const patches = work.reserve(side * side * count);
      for (let row = 0, out = patches; row < rows.length; row++) {
        work.scope(() => writeFlatPatches(work, sources[row], this.paper, rows[row], out));
        out = offsetBy(out, side * side * places[row].centres.length);
      }
      return use(work, patches, count);
    });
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
    if (stepPx >= LEAST_STEP.coarse * paper.factor) return paper.factor;
    if (stepPx >= LEAST_STEP.search * searchFactor) return searchFactor;
    return stepPx >= LEAST_STEP.halved * 2 ? 2 : 1;
  }

  /** The page itself and the copies that nearly every reading needs: the search's, and the halved one for the boxes. */
  private makeFirstCopies(): void {
    // The kernels hold this, so it is an object of its own: the caller may paint on `image` later.
    const whole = { ...this.image };
    const factors = [...new Set([2, this.searchFactor])].filter((factor) => factor > 1);
    this.copies.set(1, whole);
    for (const { image, factor } of holdWithReductions(whole, factors)) this.copies.set(factor, image);
  }

  private flatCopy(factor: number): SourceImage {
    return flattening(this.copy(factor), this.paper.image, this.paper.factor / factor);
  }

  private sourceAt(factor: number): Reduced {
    holdImage(this.paper.image);
    return { image: this.copy(factor), factor };
  }

  private copy(factor: number): SourceImage {
    const copy = this.copies.get(factor) ?? this.newCopy(factor);
    holdImage(copy);
    return copy;
  }

  /** It is reduced from the smallest copy that can give it. */
  private newCopy(factor: number): SourceImage {
    const nearest = Math.max(...[...this.copies.keys()].filter((known) => factor % known === 0));
    const copy = reduction(this.copy(nearest), factor / nearest);
    this.copies.set(factor, copy);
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
