import { InputError } from '../../base/errors.js';
import { decodePdfPage } from './pdf-page.js';
import { PdfReader } from './pdf-reader.js';
import { loadPdfium, type Pdfium } from './pdfium.js';
import type { ScanFile } from './scan-file.js';
import { damaged, decoding, type PageSource } from './source.js';

/** PDFium's codes for a missing password and for an unknown kind of encryption. */
const LOCKED_ERRORS = [4, 5];

/** How far from the end its closing mark may be, and how many zeros some scanners may pad the file with. */
const [TAIL_BYTES, PADDING_BYTES] = [2048, 1 << 17];

/** PDFium keeps all that it reads until the document is closed, so after this much it is opened afresh. */
const KEPT_BYTES = 16_000_000;

/** PDFium salvages what it can of half a file, and the lost pages would come out blank or not at all. */
function isComplete(file: ScanFile): boolean {
  const tail = file.read(Math.max(0, file.size - PADDING_BYTES), PADDING_BYTES);
  const end = tail.findLastIndex((byte) => byte !== 0) + 1;
  return tail.subarray(Math.max(0, end - TAIL_BYTES), end).includes('%%EOF');
}

function load(pdfium: Pdfium, file: ScanFile) {
  const reader = new PdfReader(pdfium, file);
  const handle = pdfium._FPDF_LoadCustomDocument(reader.access, 0);
  const locked = handle === 0 && LOCKED_ERRORS.includes(pdfium._FPDF_GetLastError());
  const close = () => {
    pdfium._FPDF_CloseDocument(handle);
    reader.close();
  };
  const pageCount = pdfium._FPDF_GetPageCount(handle);
  if (pageCount > 0) return { handle, reader, pageCount, close, fullAt: reader.bytesRead + KEPT_BYTES };
  close();
  if (locked)
    throw new InputError('This PDF is password-protected.', 'Open it, and save a copy with no password.');
  throw damaged('PDF', handle === 0 ? undefined : 'it has no pages');
}

export async function openPdf(file: ScanFile): Promise<PageSource> {
  if (!isComplete(file)) throw damaged('PDF', 'its end is missing');
  const pdfium = await loadPdfium();
  let document = await decoding('PDF', () => load(pdfium, file));
  return {
    pageCount: document.pageCount,
    close: () => document.close(),
    decode: (index, wish) =>
      decoding('PDF', () => {
        if (document.reader.bytesRead > document.fullAt) {
          const fresh = load(pdfium, file);
          document.close();
          document = fresh;
        }
        const page = pdfium._FPDF_LoadPage(document.handle, index);
        if (page === 0) throw damaged('PDF', `page ${index + 1} cannot be loaded`);
        try {
          return decodePdfPage(pdfium, page, document.reader, wish);
        } finally {
          pdfium._FPDF_ClosePage(page);
        }
      }),
  };
}
