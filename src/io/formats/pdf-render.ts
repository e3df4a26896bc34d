/** Renders a PDF page, at the resolution of the scan that it holds. */
import { sum } from '../../base/numbers.js';
import { inkGrey } from '../../vision/colour.js';
import { prepareAnnotations } from './pdf-annotations.js';
import { metadataOf, type PageContent, type PlacedImage } from './pdf-content.js';
import { checkImage, checkJpeg } from './pdf-damage.js';
import type { PdfReader } from './pdf-reader.js';
import { bytesFrom, type Pdfium } from './pdfium.js';
import { reductionFor } from './pixels.js';
import { checkSize, type Decoded, type Size, type Wish } from './source.js';

export const POINTS_PER_INCH = 72;

/** Drawn pages get 200 dpi, and pages smaller than Letter as many pixels as it has. */
const [DRAWN_DPI, LEAST_DRAWN_SIDE_PX] = [200, 2200];

/** A compact PDF paints coarse colour through a fine mask. PDFium does not tell a mask's size, and copiers use this. */
const MASK_DPI = 300;

/** Images that together cover this much of the page are a scan, and set the resolution. A logo does not. */
const SCAN_SHARE = 0.3;

/** A strip or a layer of a scan covers at least this much of the page. */
const PART_SHARE = 0.01;

const DEVICE_GREY = 1;
const BITMAP_FORMATS = { 1: 1, 3: 2 };
const [DRAW_ANNOTATIONS, RED_FIRST] = [0x01, 0x10];
const OPAQUE_WHITE = 0xffffffff;

/** A loaded page. */
export interface PdfPage {
  pdfium: Pdfium;
  handle: number;
  reader: PdfReader;
  /** What draws the document's form fields; 0 if it has none. */
  form: number;
}

const shareOf = (image: PlacedImage, page: PageContent) =>
  (image.widthPt * image.heightPt) / (page.widthPt * page.heightPt);

export function areScan(images: PlacedImage[], page: PageContent): boolean {
  return sum(images.map((image) => shareOf(image, page))) >= SCAN_SHARE;
}

function isMasked({ pdfium, reader }: PdfPage, { handle }: PlacedImage): boolean {
  const dictionary = reader.dictionaryOf(pdfium._FPDFImageObj_GetImageDataRaw(handle, 0, 0));
  return /\/S?Mask\s+\d/.test(dictionary ?? '');
}

function pixelsPerPoint(page: PdfPage, content: PageContent): number {
  const drawn = Math.max(
    DRAWN_DPI / POINTS_PER_INCH,
    LEAST_DRAWN_SIDE_PX / Math.max(content.widthPt, content.heightPt),
  );
  if (!areScan(content.images, content)) return drawn;
  const parts = content.images.filter((image) => shareOf(image, content) >= PART_SHARE);
  const finest = (parts.length > 0 ? parts : content.images).reduce(
    (most, image) => Math.max(most, image.width / image.widthPt, image.height / image.heightPt),
    0,
  );
  const hasFinerMask = finest < DRAWN_DPI / POINTS_PER_INCH && parts.some((image) => isMasked(page, image));
  return Math.max(finest, hasFinerMask ? MASK_DPI / POINTS_PER_INCH : 0, content.drawn ? drawn : 0);
}

/** Whether the page may show colour. A stencil has none of its own, but is painted in any. */
function mayHaveColour({ pdfium, handle }: PdfPage, { drawn, images }: PageContent): boolean {
  return (
    drawn ||
    images.length > 1 ||
    images.some((image) => metadataOf(pdfium, handle, image).colourSpace !== DEVICE_GREY)
  );
}

function draw({ pdfium, handle, form }: PdfPage, { width, height }: Size, channels: 1 | 3): Buffer {
  return bytesFrom(pdfium, width * height * channels, (pixels) => {
    const bitmap = pdfium._FPDFBitmap_CreateEx(
      width,
      height,
      BITMAP_FORMATS[channels],
      pixels,
      width * channels,
    );
    const flags = DRAW_ANNOTATIONS | (channels === 3 ? RED_FIRST : 0);
    pdfium._FPDFBitmap_FillRect(bitmap, 0, 0, width, height, OPAQUE_WHITE);
    pdfium._FPDF_RenderPageBitmap(bitmap, handle, 0, 0, width, height, 0, flags);
    if (form !== 0) pdfium._FPDF_FFLDraw(form, bitmap, handle, 0, 0, width, height, 0, flags);
    pdfium._FPDFBitmap_Destroy(bitmap);
  });
}

/** It is done with PDFium before it first waits. */
export async function renderPage(page: PdfPage, content: PageContent, wish: Wish): Promise<Decoded> {
  const { pdfium, handle, reader } = page;
  const sizeAt = (scale: number) => ({
    width: Math.max(1, Math.round(content.widthPt * scale)),
    height: Math.max(1, Math.round(content.heightPt * scale)),
  });
  const fullScale = pixelsPerPoint(page, content);
  const scale = fullScale / reductionFor(sizeAt(fullScale), wish.maxSidePx);
  const size = sizeAt(scale);
  checkSize(size);
  // A damaged logo on a drawn page hides no answer.
  const scanParts = areScan(content.images, content) ? content.images : [];
  const jpegs = scanParts.flatMap((image) => checkImage(pdfium, handle, reader, image) ?? []);
  prepareAnnotations(pdfium, handle);
  const channels = wish.channels === 3 || mayHaveColour(page, content) ? 3 : 1;
  const drawing = { ...size, data: draw(page, size, channels) };
  for (const jpeg of jpegs) await checkJpeg(jpeg);
  return { ...(channels === wish.channels ? drawing : inkGrey(drawing)), dpi: scale * POINTS_PER_INCH };
}
