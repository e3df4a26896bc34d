import { InputError } from '../../base/errors.js';

export type FileFormat = 'JPEG' | 'PNG' | 'TIFF' | 'WebP' | 'GIF' | 'HEIF' | 'BMP' | 'PNM' | 'PDF';

/** A PDF's header may follow up to this many other bytes. */
export const HEAD_BYTES = 1024;

/** How each format starts, with the bytes read as Latin-1. */
const SIGNATURES: [FileFormat, RegExp][] = [
  ['JPEG', /^\xff\xd8\xff/],
  ['PNG', /^\x89PNG/],
  ['TIFF', /^(II[*+]\0|MM\0[*+])/],
  ['WebP', /^RIFF.{4}WEBP/s],
  ['GIF', /^GIF8[79]a/],
  ['HEIF', /^.{4}ftyp(avi[fs]|hei[cx]|hev[cx]|m[is]f1)/s],
  ['BMP', /^BM.{13}\0\0\0/s],
  ['PNM', /^P[1-6]\s+[\d#]/],
  ['PDF', /%PDF-\d/],
];

/** The format of a file by its content, whatever its name says. */
export function sniffFormat(bytes: Buffer): FileFormat {
  if (bytes.length === 0) throw new InputError('The file is empty.', 'Copy, export or scan it again.');
  const head = bytes.toString('latin1', 0, HEAD_BYTES);
  const match = SIGNATURES.find(([, signature]) => signature.test(head));
  if (match) return match[0];
  throw new InputError(
    'This is not an image or a PDF.',
    head.startsWith('PK')
      ? 'It is a ZIP archive or an office document: unpack it, or export it as a PDF.'
      : 'Give a JPEG, PNG, TIFF, PDF, WebP, AVIF, HEIC, GIF, BMP, PBM, PGM or PPM file.',
  );
}
