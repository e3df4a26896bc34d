/** The pixels of one PDF page: a scanner's own JPEG where that is all there is, and a rendering otherwise. */
import { contentOf, jpegOf, type PageContent, type PlacedImage } from './pdf-content.js';
import { areScan, type PdfPage, POINTS_PER_INCH, renderPage } from './pdf-render.js';
import { finishPage } from './pixels.js';
import { readHeader, withPipeline } from './raster.js';
import { checkSize, type Decoded, type Wish } from './source.js';

/** An image that overhangs the page by more than this is cropped by it. */
const OVERHANG = 1.02;

type Scan = PlacedImage & { quarterTurns: number };

/** Two lengths of an image, across and down the page as it is shown. */
function upright({ quarterTurns }: Scan, across: number, down: number): number[] {
  return quarterTurns % 2 === 0 ? [across, down] : [down, across];
}

/** The page's one image, if the page shows all of it, square to its edges, and nothing else. */
function loneScan(content: PageContent): Scan | undefined {
  const [image] = content.images;
  if (content.drawn || content.grouped || content.images.length !== 1 || !areScan([image], content))
    return undefined;
  if (image.quarterTurns === undefined) return undefined;
  const scan = { ...image, quarterTurns: image.quarterTurns };
  const [widthPt, heightPt] = upright(scan, scan.widthPt, scan.heightPt);
  return widthPt > OVERHANG * content.widthPt || heightPt > OVERHANG * content.heightPt ? undefined : scan;
}

/** Several times quicker than rendering. */
async function decodeScan(jpeg: Buffer, scan: Scan, wish: Wish): Promise<Decoded> {
  const header = await readHeader(jpeg);
  checkSize(header);
  const [widthPt, heightPt] = upright(scan, scan.widthPt, scan.heightPt);
  const [width, height] = upright(scan, header.width, header.height);
  const shape = {
    width,
    height,
    channels: header.channels,
    aspect: heightPt / height / (widthPt / width),
    dpi: (POINTS_PER_INCH * width) / widthPt,
  };
  return withPipeline(jpeg, 0, (pipeline) =>
    finishPage(scan.quarterTurns ? pipeline.rotate(90 * scan.quarterTurns) : pipeline, shape, wish),
  );
}

/** It is done with PDFium when it returns, so the page may be closed while its JPEG is still decoding. */
export function decodePdfPage(page: PdfPage, wish: Wish): Promise<Decoded> {
  const content = contentOf(page.pdfium, page.handle);
  const scan = loneScan(content);
  const jpeg = scan && jpegOf(page.pdfium, page.handle, page.reader, scan);
  return jpeg ? decodeScan(jpeg, scan, wish) : renderPage(page, content, wish);
}
