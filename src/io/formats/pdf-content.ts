/** What is on a PDF page, as far as that decides how to get its pixels. */
import { range } from '../../base/numbers.js';
import type { PdfReader } from './pdf-reader.js';
import { bytesFrom, type Pdfium, sizedBytesFrom } from './pdfium.js';
import { checkSize, type Size } from './source.js';

const [TEXT_OBJECT, IMAGE_OBJECT, FORM_OBJECT] = [1, 3, 5];

/** The render mode of the text that OCR lays over a scan. */
const INVISIBLE_TEXT = 3;

/** DeviceGray, DeviceRGB, CalGray, CalRGB and ICCBased. */
const PLAIN_COLOUR_SPACES = [1, 2, 4, 5, 7];

/** The size of an FPDF_IMAGEOBJ_METADATA, and the places of two of its members. */
const [METADATA_BYTES, BITS_AT, COLOUR_SPACE_AT] = [28, 16, 20];

/** The header of a JPEG frame of four components: its marker, its length of 20, and 8 bits a sample. */
const CMYK_FRAME = /^\xff[\xc0-\xc2]\0\cT[\b].{4}\cD/s;
/** Its fourth and fifth byte, which are quick to search for. */
const CMYK_HINT = Buffer.of(20, 8);

/** What makes an image look other than its JPEG: a mask, a layer, another colour transform, or remapped levels. */
const ALTERED =
  /\/(S?Mask|OC)\b|\/ImageMask\s*true|\/ColorTransform\s*0|\/Decode\b(?!\s*\[(\s*0(\.0*)?\s+1(\.0*)?)+\s*\])/;

/** Images that lie within a page's content may name their filters in short. */
const SHORT_FILTER_NAMES: Record<string, string> = { DCT: 'DCTDecode', CCF: 'CCITTFaxDecode' };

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
  /** Whether any image lies in a group of objects, which may clip it or let it show through. */
  grouped: boolean;
}

/** The turning and scaling part of a matrix: a, b, c and d. */
type Linear = number[];

function linearOf(pdfium: Pdfium, object: number, [e, f, g, h]: Linear): Linear {
  const matrix = bytesFrom(pdfium, 24, (at) => pdfium._FPDFPageObj_GetMatrix(object, at));
  const [a, b, c, d] = range(4).map((place) => matrix.readFloatLE(4 * place));
  return [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h];
}

function placedImage(pdfium: Pdfium, page: number, handle: number, [a, b, c, d]: Linear): PlacedImage {
  const size = bytesFrom(pdfium, 8, (at) => pdfium._FPDFImageObj_GetImagePixelSize(handle, at, at + 4));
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
  const content: PageContent = {
    widthPt: pdfium._FPDF_GetPageWidth(page),
    heightPt: pdfium._FPDF_GetPageHeight(page),
    images: [],
    drawn: pdfium._FPDFPage_GetAnnotCount(page) > 0,
    grouped: false,
  };
  const visit = (object: number, outer: Linear) => {
    const type = pdfium._FPDFPageObj_GetType(object);
    if (type === IMAGE_OBJECT) {
      content.images.push(placedImage(pdfium, page, object, linearOf(pdfium, object, outer)));
    } else if (type === FORM_OBJECT) {
      const [inner, before] = [linearOf(pdfium, object, outer), content.images.length];
      for (const place of range(pdfium._FPDFFormObj_CountObjects(object)))
        visit(pdfium._FPDFFormObj_GetObject(object, place), inner);
      content.grouped ||= content.images.length > before;
    } else {
      content.drawn ||=
        type !== TEXT_OBJECT || pdfium._FPDFTextObj_GetTextRenderMode(object) !== INVISIBLE_TEXT;
    }
  };
  for (const place of range(pdfium._FPDFPage_CountObjects(page)))
    visit(pdfium._FPDFPage_GetObject(page, place), [1, 0, 0, 1]);
  content.images.forEach(checkSize);
  return content;
}

export function metadataOf(pdfium: Pdfium, page: number, { handle }: PlacedImage) {
  const metadata = bytesFrom(pdfium, METADATA_BYTES, (at) =>
    pdfium._FPDFImageObj_GetImageMetadata(handle, page, at),
  );
  return { bitsPerPixel: metadata.readUInt32LE(BITS_AT), colourSpace: metadata.readInt32LE(COLOUR_SPACE_AT) };
}

/** How many filters encode an image, and the name of the last, such as `DCTDecode`. */
export function encodingOf(pdfium: Pdfium, { handle }: PlacedImage): { count: number; last: string } {
  const count = pdfium._FPDFImageObj_GetImageFilterCount(handle);
  const name = sizedBytesFrom(pdfium, (at, length) =>
    pdfium._FPDFImageObj_GetImageFilter(handle, count - 1, at, length),
  );
  const last = name.toString('latin1').replace(/\0$/, '');
  return { count, last: SHORT_FILTER_NAMES[last] ?? last };
}

export function rawBytesOf(pdfium: Pdfium, { handle }: PlacedImage): Buffer {
  return sizedBytesFrom(pdfium, (at, length) => pdfium._FPDFImageObj_GetImageDataRaw(handle, at, length));
}

/** Whether nothing clips the image or shows through it, and its samples are plain grey or RGB. */
function isShownWhole(pdfium: Pdfium, page: number, image: PlacedImage): boolean {
  if (pdfium._FPDFPageObj_HasTransparency(image.handle)) return false;
  if (pdfium._FPDFClipPath_CountPaths(pdfium._FPDFPageObj_GetClipPath(image.handle)) > 0) return false;
  return PLAIN_COLOUR_SPACES.includes(metadataOf(pdfium, page, image).colourSpace);
}

function isCmyk(jpeg: Buffer): boolean {
  for (let at = jpeg.indexOf(CMYK_HINT, 3); at >= 0; at = jpeg.indexOf(CMYK_HINT, at + 1)) {
    if (CMYK_FRAME.test(jpeg.toString('latin1', at - 3, at + 7))) return true;
  }
  return false;
}

/** The JPEG file that an image is stored as, if it is, and if the page does nothing to it but place it. */
export function jpegOf(
  pdfium: Pdfium,
  page: number,
  reader: PdfReader,
  image: PlacedImage,
): Buffer | undefined {
  const { count, last } = encodingOf(pdfium, image);
  if (count !== 1 || last !== 'DCTDecode' || !isShownWhole(pdfium, page, image)) return undefined;
  const jpeg = rawBytesOf(pdfium, image);
  const dictionary = reader.dictionaryOf(jpeg.length);
  // Whether the inks of a CMYK JPEG are inverted is for the PDF to say.
  return dictionary === undefined || ALTERED.test(dictionary) || isCmyk(jpeg) ? undefined : jpeg;
}
