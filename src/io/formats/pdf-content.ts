/** What is on a PDF page, as far as that decides how to get its pixels. */
import { range } from '../../base/numbers.js';
import { bytesFrom, type Pdfium, sizedBytesFrom } from './pdfium.js';
import { checkSize, type Size } from './source.js';

const [TEXT_OBJECT, IMAGE_OBJECT] = [1, 3];

/** The render mode of the text that OCR lays over a scan. */
const INVISIBLE_TEXT = 3;

/** DeviceGray, DeviceRGB, CalGray, CalRGB and ICCBased. */
const PLAIN_COLOUR_SPACES = [1, 2, 4, 5, 7];

/** The size of an FPDF_IMAGEOBJ_METADATA, and the place of its colour space. */
const [METADATA_BYTES, COLOUR_SPACE_AT] = [28, 20];

/** The header of a JPEG frame of four components: its marker, its length of 20, and 8 bits a sample. */
const CMYK_FRAME = /^\xff[\xc0-\xc2]\0\cT[\b].{4}\cD/s;
/** Its fourth and fifth byte, which are quick to search for. */
const CMYK_HINT = Buffer.of(20, 8);

export interface PlacedImage extends Size {
  handle: number;
  /** The lengths of its sides on the page. */
  widthPt: number;
  heightPt: number;
  /** Clockwise quarter turns from its stored rows to the page as shown; undefined if it is skewed or mirrored. */
  quarterTurns?: number;
}

export interface PageContent {
  widthPt: number;
  heightPt: number;
  images: PlacedImage[];
  /** Whether anything but images shows: text, lines or annotations. */
  drawn: boolean;
}

function placedImage(pdfium: Pdfium, page: number, handle: number): PlacedImage {
  const size = bytesFrom(pdfium, 8, (at) => pdfium._FPDFImageObj_GetImagePixelSize(handle, at, at + 4));
  const matrix = bytesFrom(pdfium, 24, (at) => pdfium._FPDFPageObj_GetMatrix(handle, at));
  const [a, b, c, d] = range(4).map((place) => matrix.readFloatLE(4 * place));
  const square = (b === 0 && c === 0) || (a === 0 && d === 0);
  const turns = Math.round(Math.atan2(-b, a) / (Math.PI / 2)) + pdfium._FPDFPage_GetRotation(page);
  return {
    handle,
    width: size.readUInt32LE(0),
    height: size.readUInt32LE(4),
    widthPt: Math.hypot(a, b),
    heightPt: Math.hypot(c, d),
    quarterTurns: square && a * d - b * c > 0 ? (turns + 4) % 4 : undefined,
  };
}

export function contentOf(pdfium: Pdfium, page: number): PageContent {
  const images: PlacedImage[] = [];
  let drawn = pdfium._FPDFPage_GetAnnotCount(page) > 0;
  for (const place of range(pdfium._FPDFPage_CountObjects(page))) {
    const object = pdfium._FPDFPage_GetObject(page, place);
    const type = pdfium._FPDFPageObj_GetType(object);
    if (type === IMAGE_OBJECT) images.push(placedImage(pdfium, page, object));
    else drawn ||= type !== TEXT_OBJECT || pdfium._FPDFTextObj_GetTextRenderMode(object) !== INVISIBLE_TEXT;
  }
  images.forEach(checkSize);
  return {
    widthPt: pdfium._FPDF_GetPageWidth(page),
    heightPt: pdfium._FPDF_GetPageHeight(page),
    images,
    drawn,
  };
}

/** Whether nothing clips the image or shows through it, and its samples are plain grey or RGB. */
function isShownWhole(pdfium: Pdfium, page: number, handle: number): boolean {
  if (pdfium._FPDFPageObj_HasTransparency(handle)) return false;
  if (pdfium._FPDFClipPath_CountPaths(pdfium._FPDFPageObj_GetClipPath(handle)) > 0) return false;
  const metadata = bytesFrom(pdfium, METADATA_BYTES, (at) =>
    pdfium._FPDFImageObj_GetImageMetadata(handle, page, at),
  );
  return PLAIN_COLOUR_SPACES.includes(metadata.readInt32LE(COLOUR_SPACE_AT));
}

function isCmyk(jpeg: Buffer): boolean {
  for (let at = jpeg.indexOf(CMYK_HINT, 3); at >= 0; at = jpeg.indexOf(CMYK_HINT, at + 1)) {
    if (CMYK_FRAME.test(jpeg.toString('latin1', at - 3, at + 7))) return true;
  }
  return false;
}

/** The JPEG file that an image is stored as, if it is, and if the page does nothing to it but place it. */
export function jpegOf(pdfium: Pdfium, page: number, { handle }: PlacedImage): Buffer | undefined {
  if (pdfium._FPDFImageObj_GetImageFilterCount(handle) !== 1) return undefined;
  const filter = sizedBytesFrom(pdfium, (at, length) =>
    pdfium._FPDFImageObj_GetImageFilter(handle, 0, at, length),
  );
  if (!filter.includes('DCTDecode') || !isShownWhole(pdfium, page, handle)) return undefined;
  const jpeg = sizedBytesFrom(pdfium, (at, length) =>
    pdfium._FPDFImageObj_GetImageDataRaw(handle, at, length),
  );
  // Whether the inks of a CMYK JPEG are inverted is for the PDF to say.
  return isCmyk(jpeg) ? undefined : jpeg;
}
