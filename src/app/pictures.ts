import type { PageSource, ReadSheet } from '../exam/results.js';
import { placementOf } from '../exam/sheet-scan.js';
import { OpenDocuments } from '../exam/stack/open-documents.js';
import { encodeImage } from '../io/encode-image.js';
import { flattenPage } from '../vision/flat-page.js';
import { rescalePlacement } from '../read/placement.js';
import type { Rect } from '../vision/geometry.js';
import type { GreyImage } from '../vision/image.js';

/** Sharp on a dense screen: a whole sheet at about 180 dpi, and a row across most of a laptop's width. */
export const SIDE_PX = { page: 2000, detail: 1100, writing: 1600, refused: 1200 };

/** A sheet's pictures are asked for together, and so are those of the next few doubts. */
const PAGES_KEPT = 6;
const JPEG = { quality: 85 };

/** Cuts pictures from the scans in an exam's store. */
export class Pictures {
  private readonly documents = new OpenDocuments();
  private readonly decoded = new Map<string, Promise<GreyImage>>();

  /** An area of the form: upright and on white paper, however the sheet was scanned or photographed. */
  async cut(sheet: ReadSheet, rect: Rect, sidePx: number): Promise<Uint8Array> {
    const [image, placement] = await Promise.all([this.decode(sheet), placementOf(sheet)]);
    const scale = sidePx / Math.max(rect.width, rect.height);
    const [width, height] = [rect.width, rect.height].map((length) => Math.ceil(scale * length));
    const patch = flattenPage(image).patch(rescalePlacement(placement, image).page, rect, width, height);
    return encodeImage(patch, 'jpeg', JPEG);
  }

  /** A page as it was handed in. */
  async whole({ path, page }: PageSource, maxSidePx = SIDE_PX.refused): Promise<Uint8Array> {
    const options = { maxSidePx };
    const image = await this.documents.use(path, (document) => document.colourPage(page, options));
    return encodeImage(image, 'jpeg', JPEG);
  }

  /** Of a page as the reader gets it, in whose pixels a person's corners are given. */
  async sizeOf({ path, page }: PageSource): Promise<{ width: number; height: number }> {
    const { width, height } = await this.documents.use(path, (document) => document.page(page));
    return { width, height };
  }

  close(): void {
    this.documents.closeUnused();
  }

  private decode({ id, scan }: ReadSheet): Promise<GreyImage> {
    const image = this.decoded.get(id) ?? this.documents.use(scan.path, (file) => file.page(scan.page));
    this.decoded.delete(id);
    this.decoded.set(id, image);
    image.catch(() => this.decoded.delete(id));
    for (const oldest of [...this.decoded.keys()].slice(0, -PAGES_KEPT)) this.decoded.delete(oldest);
    return image;
  }
}
