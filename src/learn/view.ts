import { chromaOf, withColourFaded } from '../vision/colour.js';
import { flattenPage } from '../vision/flat-page.js';
import { boundsOf, cornersOf, grow, type Rect } from '../vision/geometry.js';
import { chain, type Homography, invert, project } from '../vision/homography.js';
import type { GreyImage } from '../vision/image.js';
import { intersectionOf } from './intersection.js';

/** A page with its lighting flattened. */
export interface Page {
  /** As it was scanned. */
  readonly image: GreyImage;
  reduced(factor: number): GreyImage;
  patch(mapping: Homography, rect: Rect, width: number, height: number): GreyImage;
}

const FADED = new WeakMap<Page, Page>();

/** A page seen from straight above, with its rows level. One unit is about one pixel of the image. */
export class View {
  constructor(
    readonly page: Page,
    readonly toImage: Homography,
  ) {}

  /** A picture of `rect`, with `scale` pixels to the unit. */
  picture(rect: Rect, scale: number): GreyImage {
    const [width, height] = [rect.width, rect.height].map((side) => Math.max(1, Math.round(side * scale)));
    return this.page.patch(this.toImage, rect, width, height);
  }

  /** The same view with coloured print faded, in which black print on a dark tint shows. Null for a grey page. */
  withoutColour(): View | null {
    if (!chromaOf(this.page.image)) return null;
    const page = FADED.get(this.page) ?? flattenPage(withColourFaded(this.page.image));
    FADED.set(this.page, page);
    return new View(page, this.toImage);
  }

  /** The view in which each point of this one lies where `change` sends it. */
  after(change: Homography): View {
    return new View(this.page, chain(invert(change), this.toImage));
  }
}

/** The part of the view that the image covers. A steep photo reaches to the horizon, so it is cut short. */
export function coveredArea({ page: { image }, toImage }: View): Rect {
  const toView = invert(toImage);
  const seen = boundsOf(cornersOf({ ...image, x: 0, y: 0 }).map((corner) => project(toView, corner)));
  return intersectionOf(seen, grow({ x: 0, y: 0, width: 0, height: 0 }, Math.max(image.width, image.height)));
}
