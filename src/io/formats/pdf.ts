import { InputError } from '../../base/errors.js';
import { decodePdfPage } from './pdf-page.js';
import { PdfReader } from './pdf-reader.js';
import { allocate, loadPdfium, type Pdfium } from './pdfium.js';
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

/** More than an FPDF_FORMFILLINFO takes. All its callbacks may be left out. */
const FORM_INFO_BYTES = 512;

/** PDFium draws ticked boxes and other form fields only through this. */
function openForm(pdfium: Pdfium, document: number) {
  if (document === 0 || pdfium._FPDF_GetFormType(document) === 0) return { handle: 0, close() {} };
  const info = allocate(pdfium, FORM_INFO_BYTES);
  pdfium.HEAPU8.fill(0, info, info + FORM_INFO_BYTES);
  pdfium.HEAPU32[info / 4] = 1; // Its version
  const handle = pdfium._FPDFDOC_InitFormFillEnvironment(document, info);
  const close = () => {
    pdfium._FPDFDOC_ExitFormFillEnvironment(handle);
    pdfium.wasmExports.free(info);
  };
  return { handle, close };
}

function load(pdfium: Pdfium, file: ScanFile) {
  const reader = new PdfReader(pdfium, file);
  const handle = pdfium._FPDF_LoadCustomDocument(reader.access, 0);
  const locked = handle === 0 && LOCKED_ERRORS.includes(pdfium._FPDF_GetLastError());
  const form = openForm(pdfium, handle);
  const close = () => {
    form.close();
    pdfium._FPDF_CloseDocument(handle);
    reader.close();
  };
  const pageCount = pdfium._FPDF_GetPageCount(handle);
  if (pageCount > 0)
    return { handle, reader, form: form.handle, pageCount, close, fullAt: reader.bytesRead + KEPT_BYTES };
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
        const { reader, form } = document;
        try {
          if (form !== 0) pdfium._FORM_OnAfterLoadPage(page, form);
          return decodePdfPage({ pdfium, handle: page, reader, form }, wish);
        } finally {
          if (form !== 0) pdfium._FORM_OnBeforeClosePage(page, form);
          pdfium._FPDF_ClosePage(page);
        }
      }),
  };
}
