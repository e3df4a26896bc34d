/** The pixels of one PDF page: a scanner's own JPEG where that is all there is, and a rendering otherwise. */
import { contentOf, jpegOf, type PageContent, type PlacedImage } from './pdf-content.js';
import type { PdfReader } from './pdf-reader.js';
import { bytesFrom, type Pdfium } from './pdfium.js';
import { finishPage, reductionFor } from './pixels.js';
import { readHeader, withPipeline } from './raster.js';
import { checkSize, type Decoded, type Wish } from './source.js';

const POINTS_PER_INCH = 72;

/** Drawn pages get 200 dpi, and pages smaller than Letter as many pixels as it has. */
const [DRAWN_DPI, LEAST_DRAWN_SIDE_PX] = [200, 2200];

/** An image that covers this much of the page is a scan, and sets the resolution. A logo does not. */
const SCAN_SHARE = 0.3;

/** An image that overhangs the page by more than this is cropped by it. */
const OVERHANG = 1.02;

const BITMAP_FORMATS = { 1: 1, 3: 2 };
const [DRAW_ANNOTATIONS, RED_FIRST] = [0x01, 0x10];
const OPAQUE_WHITE = 0xffffffff;

function isScan(image: PlacedImage, page: PageContent): boolean {
  return image.widthPt * image.heightPt >= SCAN_SHARE * page.widthPt * page.heightPt;
}

function pixelsPerPoint(page: PageContent): number {
  const scans = page.images.filter((image) => isScan(image, page));
  const native = scans.flatMap((image) => [image.width / image.widthPt, image.height / image.heightPt]);
  if (scans.length > 0 && !page.drawn) return Math.max(...native);
  return Math.max(
    ...native,
    DRAWN_DPI / POINTS_PER_INCH,
    LEAST_DRAWN_SIDE_PX / Math.max(page.widthPt, page.heightPt),
  );
}

function render(pdfium: Pdfium, page: number, content: PageContent, { channels, maxSidePx }: Wish): Decoded {
  const sizeAt = (scale: number) => ({
    width: Math.max(1, Math.round(content.widthPt * scale)),
    height: Math.max(1, Math.round(content.heightPt * scale)),
  });
  const fullScale = pixelsPerPoint(content);
  const scale = fullScale / reductionFor(sizeAt(fullScale), maxSidePx);
  const { width, height } = sizeAt(scale);
  checkSize({ width, height });
  const data = bytesFrom(pdfium, width * height * channels, (pixels) => {
    const bitmap = pdfium._FPDFBitmap_CreateEx(
      width,
      height,
      BITMAP_FORMATS[channels],
      pixels,
      width * channels,
    );
    pdfium._FPDFBitmap_FillRect(bitmap, 0, 0, width, height, OPAQUE_WHITE);
    pdfium._FPDF_RenderPageBitmap(
      bitmap,
      page,
      0,
      0,
      width,
      height,
      0,
      DRAW_ANNOTATIONS | (channels === 3 ? RED_FIRST : 0),
    );
    pdfium._FPDFBitmap_Destroy(bitmap);
  });
  return { width, height, data, dpi: scale * POINTS_PER_INCH };
}

type Scan = PlacedImage & { quarterTurns: number };

/** Two lengths of an image, across and down the page as it is shown. */
function upright({ quarterTurns }: Scan, across: number, down: number): number[] {
  return quarterTurns % 2 === 0 ? [across, down] : [down, across];
}

/** The page's one image, if the page shows all of it, square to its edges, and nothing else. */
function loneScan(content: PageContent): Scan | undefined {
  const [image] = content.images;
  if (content.drawn || content.images.length !== 1 || !isScan(image, content)) return undefined;
  if (image.quarterTurns === undefined) return undefined;
  const scan = { ...image, quarterTurns: image.quarterTurns };
  const [widthPt, heightPt] = upright(scan, scan.widthPt, scan.heightPt);
  return widthPt > OVERHANG * content.widthPt || heightPt > OVERHANG * content.heightPt ? undefined : scan;
}

/** Several times quicker than rendering, and it notices a damaged JPEG, which PDFium draws as far as it goes. */
async function decodeScan(jpeg: Buffer, scan: Scan, wish: Wish): Promise<Decoded> {
  const header = await readHeader(jpeg);
  checkSize(header);
  const [widthPt, heightPt] = upright(scan, scan.widthPt, scan.heightPt);
  const [width, height] = upright(scan, header.width, header.height);
  const shape = {
    width,
    height,
    aspect: heightPt / height / (widthPt / width),
    dpi: (POINTS_PER_INCH * width) / widthPt,
  };
  return withPipeline(jpeg, 0, (pipeline) =>
    finishPage(scan.quarterTurns ? pipeline.rotate(90 * scan.quarterTurns) : pipeline, shape, wish),
  );
}

/** It is done with PDFium when it returns, so the page may be closed while its JPEG is still decoding. */
export function decodePdfPage(
  pdfium: Pdfium,
  page: number,
  reader: PdfReader,
  wish: Wish,
): Decoded | Promise<Decoded> {
  const content = contentOf(pdfium, page);
  const scan = loneScan(content);
  const jpeg = scan && jpegOf(pdfium, page, scan);
  return jpeg && reader.isPlain(jpeg) ? decodeScan(jpeg, scan, wish) : render(pdfium, page, content, wish);
}
