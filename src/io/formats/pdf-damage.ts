/** PDFium draws an image as far as it can and reports nothing, so a damaged scan would pass for blank or unanswered. */
import { InputError } from '../../base/errors.js';
import { encodingOf, metadataOf, type PlacedImage, rawBytesOf } from './pdf-content.js';
import type { PdfReader } from './pdf-reader.js';
import type { Pdfium } from './pdfium.js';
import { pixelsOf } from './pixels.js';
import { withPipeline } from './raster.js';
import { damaged } from './source.js';

/** DeviceRGB, DeviceCMYK, CalRGB and Lab have this many components. */
const COMPONENTS: Record<number, number> = { 2: 3, 3: 4, 5: 3, 6: 3 };
const ICC_BASED = 7;

/** A JPEG 2000 image ends with this mark, which a few bytes of padding or of its container may follow. */
const [END_OF_JPEG_2000, TRAILER_BYTES] = [Buffer.of(0xff, 0xd9), 1024];

/** A page of one colour is stored in fewer bytes than this by any of these encodings. */
const MOST_BYTES_OF_A_BLANK = 2048;

/** The fewest bytes that the image's samples can take. */
function leastBytes(pdfium: Pdfium, page: number, image: PlacedImage, dictionary = ''): number {
  const { colourSpace, bitsPerPixel } = metadataOf(pdfium, page, image);
  const components = COMPONENTS[colourSpace] ?? (colourSpace === ICC_BASED && bitsPerPixel >= 24 ? 3 : 1);
  const bits = Number(/\/BitsPerComponent\s+(\d+)\b(?!\s+\d+\s+R)/.exec(dictionary)?.[1] ?? 1);
  return Math.ceil((image.width * components * bits) / 8) * image.height;
}

/** Whether PDFium decodes the image, and to more than one colour if its size says that it holds more. */
function decodes(pdfium: Pdfium, { handle, width }: PlacedImage, byteCount: number): boolean {
  const bitmap = pdfium._FPDFImageObj_GetBitmap(handle);
  if (bitmap === 0) return false;
  const [start, stride] = [pdfium._FPDFBitmap_GetBuffer(bitmap), pdfium._FPDFBitmap_GetStride(bitmap)];
  const rows = pdfium._FPDFBitmap_GetHeight(bitmap);
  let isEven = byteCount > MOST_BYTES_OF_A_BLANK;
  for (let row = 0; row < rows && isEven; row++) {
    const line = pdfium.HEAPU8.subarray(start + row * stride, start + row * stride + width);
    isEven = line.every((value) => value === pdfium.HEAPU8[start]);
  }
  pdfium._FPDFBitmap_Destroy(bitmap);
  return !isEven;
}

function undecodable(encoding: string): InputError {
  return new InputError(
    `The page's picture (${encoding}) is damaged, or stored in a way that cannot be decoded.`,
    'Print the PDF to a new one, or scan the page again with compact PDF turned off.',
  );
}

/**
 * Checks an image of a page that is to be rendered. A JPEG is returned for `checkJpeg`, which takes longer.
 * @throws InputError if PDFium would not draw all of it.
 */
export function checkImage(
  pdfium: Pdfium,
  page: number,
  reader: PdfReader,
  image: PlacedImage,
): Buffer | null {
  const { last, count } = encodingOf(pdfium, image);
  const raw = rawBytesOf(pdfium, image);
  if (last === 'DCTDecode') return count === 1 ? raw : null;
  if (last === 'JPXDecode') {
    const isWhole = count > 1 || raw.subarray(-TRAILER_BYTES).includes(END_OF_JPEG_2000);
    if (!isWhole) throw damaged('PDF', 'the end of a picture is missing');
  } else if (last === 'JBIG2Decode' || last === 'CCITTFaxDecode') {
    if (!decodes(pdfium, image, raw.length)) throw undecodable(last.replace('Decode', ''));
  } else {
    const length = pdfium._FPDFImageObj_GetImageDataDecoded(image.handle, 0, 0);
    if (length < leastBytes(pdfium, page, image, reader.dictionaryOf(raw.length)))
      throw damaged('PDF', 'the end of a picture is missing');
  }
  return null;
}

/** Rejects if the JPEG is damaged. At an eighth of its size every byte is still decoded, at less cost. */
export async function checkJpeg(jpeg: Buffer): Promise<void> {
  await withPipeline(jpeg, 0, (pipeline) => pixelsOf(pipeline.resize(64, 64, { fit: 'fill' }), 1));
}
