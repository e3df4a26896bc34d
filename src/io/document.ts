/** From a file of any supported format to its pages. */
import { blaming, InputError } from '../base/errors.js';
import type { ColourImage, GreyImage } from '../vision/image.js';
import { onFile } from './file-error.js';
import { finishPage, rawPipeline } from './formats/pixels.js';
import { openRaster, readHeader } from './formats/raster.js';
import { openScanFile, type ScanFile } from './formats/scan-file.js';
import { HEAD_BYTES, sniffFormat } from './formats/sniff.js';
import { checkPageCount, decoding, type PageSource, type Wish } from './formats/source.js';

/** A page of this size has over 150 dpi after any reduction, and a 300 dpi scan needs none. */
const READING_SIDE_PX = 3600;

export interface PageOptions {
  /** A larger page is reduced by the least whole factor that fits: 3600 if left out, `Infinity` for never. */
  maxSidePx?: number;
}

export interface Resolution {
  /** Of the pixels returned, where the file states its own. */
  dpi?: number;
}

/** An open file. Its pages count from 1, and come upright, with square pixels, on white. */
export interface Document {
  readonly pageCount: number;
  page(number: number, options?: PageOptions): Promise<GreyImage & Resolution>;
  colourPage(number: number, options?: PageOptions): Promise<ColourImage & Resolution>;
  close(): void;
}

async function openSource(file: ScanFile): Promise<PageSource> {
  const format = sniffFormat(file.read(0, HEAD_BYTES));
  if (format === 'PDF') return (await import('./formats/pdf.js')).openPdf(file);
  const stack = format === 'TIFF' && (await import('./formats/tiff.js')).openTiffStack(file);
  if (stack) return stack;
  const bytes = file.read(0, file.size);
  if (format === 'BMP') return (await import('./formats/bmp.js')).openBmp(bytes);
  if (format === 'PNM') return (await import('./formats/pnm.js')).openPnm(bytes);
  const header = await decoding(format, () => readHeader(bytes));
  if (header.compression === 'hevc') return (await import('./formats/heic.js')).openHeic(bytes, header);
  return openRaster(bytes, format, header);
}

/** A source that closes its file with itself. */
async function openPath(path: string): Promise<PageSource> {
  const file = await openScanFile(path);
  let source: PageSource | undefined;
  const close = () => {
    source?.close?.();
    file.close();
  };
  try {
    source = await openSource(file);
    checkPageCount(source.pageCount);
    return { ...source, close };
  } catch (error) {
    close();
    throw error;
  }
}

/** Opens an image or a PDF, recognised by its content. Close it when its pages have been read. */
export async function openDocument(path: string): Promise<Document> {
  let source: PageSource | undefined = await blaming(path, () => onFile(path, 'read', () => openPath(path)));
  const { pageCount } = source;
  const decode = (
    number: number,
    channels: Wish['channels'],
    { maxSidePx = READING_SIDE_PX }: PageOptions = {},
  ) =>
    blaming(path, () => {
      if (!source) throw new Error('The document has been closed.');
      if (Number.isInteger(number) && number >= 1 && number <= pageCount) {
        return source.decode(number - 1, { channels, maxSidePx });
      }
      const remedy = pageCount === 1 ? 'It has only one page.' : `Choose one from 1 to ${pageCount}.`;
      throw new InputError(`The file has no page ${number}.`, remedy);
    });
  return {
    pageCount,
    page: (number, options) => decode(number, 1, options),
    colourPage: async (number, options) => ({ ...(await decode(number, 3, options)), channels: 3 }),
    close() {
      source?.close?.();
      source = undefined;
    },
  };
}

export interface LoadOptions extends PageOptions {
  /** From 1. A file of several pages needs it. */
  page?: number;
}

async function withOnePage<T>(
  path: string,
  page: number | undefined,
  take: (document: Document, page: number) => Promise<T>,
): Promise<T> {
  const document = await openDocument(path);
  try {
    if (page === undefined && document.pageCount > 1) {
      const remedy = 'Pick one with --page N, or grade them all with "grade exam FILE -o DIR".';
      throw new InputError(`The file has ${document.pageCount} pages.`, remedy, path);
    }
    return await take(document, page ?? 1);
  } finally {
    document.close();
  }
}

export function loadPage(path: string, options: LoadOptions = {}): Promise<GreyImage & Resolution> {
  return withOnePage(path, options.page, (document, page) => document.page(page, options));
}

export function loadColourPage(path: string, options: LoadOptions = {}): Promise<ColourImage & Resolution> {
  return withOnePage(path, options.page, (document, page) => document.colourPage(page, options));
}

/** A page in memory, reduced as it would be on its way from a file. */
export async function reduceForReading(image: GreyImage): Promise<GreyImage> {
  if (Math.max(image.width, image.height) <= READING_SIDE_PX) return image;
  return finishPage(rawPipeline(image), image, { channels: 1, maxSidePx: READING_SIDE_PX });
}
