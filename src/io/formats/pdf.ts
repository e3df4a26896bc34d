import { InputError } from '../../base/errors.js';
import { decodePdfPage } from './pdf-page.js';
import { allocate, loadPdfium } from './pdfium.js';
import { damaged, decoding, type PageSource } from './source.js';

/** PDFium's codes for a missing password and for an unknown kind of encryption. */
const LOCKED_ERRORS = [4, 5];

/** How far from the end its closing mark may be. */
const TAIL_BYTES = 2048;

/** PDFium salvages what it can of half a file, and the lost pages would come out blank or not at all. */
function isComplete(bytes: Buffer): boolean {
  const end = bytes.findLastIndex((byte) => byte !== 0) + 1;
  return bytes.subarray(Math.max(0, end - TAIL_BYTES), end).includes('%%EOF');
}

export async function openPdf(bytes: Buffer): Promise<PageSource> {
  if (!isComplete(bytes)) throw damaged('PDF', 'its end is missing');
  const pdfium = await loadPdfium();
  const file = await decoding('PDF', () => allocate(pdfium, bytes.length));
  pdfium.HEAPU8.set(bytes, file);
  const document = pdfium._FPDF_LoadMemDocument(file, bytes.length, 0);
  const locked = document === 0 && LOCKED_ERRORS.includes(pdfium._FPDF_GetLastError());
  const close = () => {
    pdfium._FPDF_CloseDocument(document);
    pdfium.wasmExports.free(file);
  };
  const pageCount = pdfium._FPDF_GetPageCount(document);
  if (pageCount <= 0) {
    close();
    if (locked)
      throw new InputError('This PDF is password-protected.', 'Open it, and save a copy with no password.');
    throw damaged('PDF', document === 0 ? undefined : 'it has no pages');
  }
  return {
    pageCount,
    close,
    decode: (index, wish) =>
      decoding('PDF', async () => {
        const page = pdfium._FPDF_LoadPage(document, index);
        if (page === 0) throw damaged('PDF', `page ${index + 1} cannot be loaded`);
        try {
          return await decodePdfPage(pdfium, page, wish);
        } finally {
          pdfium._FPDF_ClosePage(page);
        }
      }),
  };
}
