/** Lets PDFium read a file from the disk, a block at a time. */
import { allocate, type Pdfium, setBlockReader } from './pdfium.js';
import type { ScanFile } from './scan-file.js';

/** An image's dictionary is a few hundred bytes, and lies just before its data. */
const DICTIONARY_BYTES = 4096;

/** What makes an image look other than its JPEG: a mask, a layer, another colour transform, or remapped levels. */
const ALTERED =
  /\/(S?Mask|OC)\b|\/ImageMask\s*true|\/ColorTransform\s*0|\/Decode\b(?!\s*\[(\s*0(\.0*)?\s+1(\.0*)?)+\s*\])/;

/** The open readers, by the address of their FPDF_FILEACCESS. */
const readers = new Map<number, PdfReader>();

export class PdfReader {
  /** The FPDF_FILEACCESS to open a document with: the file's length, a function, and that function's argument. */
  readonly access: number;
  bytesRead = 0;
  /** For each JPEG that PDFium has read, by its length. */
  private readonly plainJpegs = new Map<number, boolean>();

  constructor(
    private readonly pdfium: Pdfium,
    private readonly file: ScanFile,
  ) {
    const readBlock = setBlockReader(pdfium, readBlockOfAnyFile);
    this.access = allocate(pdfium, 12);
    pdfium.HEAPU32.set([file.size, readBlock, this.access], this.access / 4);
    readers.set(this.access, this);
  }

  /** Whether the PDF shows this JPEG as it is. PDFium does not tell, so its dictionary is looked at in passing. */
  isPlain(jpeg: Buffer): boolean {
    return this.plainJpegs.get(jpeg.length) === true;
  }

  copyBlock(at: number, pointer: number, length: number): boolean {
    const block = this.file.read(at, length);
    this.pdfium.HEAPU8.set(block, pointer);
    this.bytesRead += length;
    if (block[0] === 0xff && block[1] === 0xd8) this.noteJpeg(at, length);
    return block.length === length;
  }

  close(): void {
    readers.delete(this.access);
    this.pdfium.wasmExports.free(this.access);
  }

  private noteJpeg(at: number, length: number): void {
    const from = Math.max(0, at - DICTIONARY_BYTES);
    const objects = this.file
      .read(from, at - from)
      .toString('latin1')
      .split(/\d\s+obj\b/);
    const plain = objects.length > 1 && !ALTERED.test(objects[objects.length - 1]);
    this.plainJpegs.set(length, plain && this.plainJpegs.get(length) !== false);
  }
}

function readBlockOfAnyFile(access: number, at: number, pointer: number, length: number): number {
  try {
    return Number(readers.get(access)?.copyBlock(at, pointer, length));
  } catch {
    // An exception must not unwind through PDFium, which reports the failed read itself.
    return 0;
  }
}
