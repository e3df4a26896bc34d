/** Lets PDFium read a file from the disk, a block at a time. */
import { allocate, type Pdfium, setBlockReader } from './pdfium.js';
import type { ScanFile } from './scan-file.js';

/** An image's dictionary is a few hundred bytes, and lies just before its data. */
const DICTIONARY_BYTES = 4096;

/** The keyword that comes before a stream's data, and how far back it may begin. */
const [STREAM_START, KEYWORD_BYTES] = [/stream\s*$/, 12];

/** The open readers, by the address of their FPDF_FILEACCESS. */
const readers = new Map<number, PdfReader>();

export class PdfReader {
  /** The FPDF_FILEACCESS to open a document with: the file's length, a function, and that function's argument. */
  readonly access: number;
  bytesRead = 0;
  /** The dictionary of each stream that PDFium has read, by the stream's length. Those of one length are joined. */
  private readonly dictionaries = new Map<number, string>();

  constructor(
    private readonly pdfium: Pdfium,
    private readonly file: ScanFile,
  ) {
    const readBlock = setBlockReader(pdfium, readBlockOfAnyFile);
    this.access = allocate(pdfium, 12);
    pdfium.HEAPU32.set([file.size, readBlock, this.access], this.access / 4);
    readers.set(this.access, this);
  }

  /** PDFium tells little of an image's dictionary, so each is noted in passing. Undefined if it was not seen. */
  dictionaryOf(streamLength: number): string | undefined {
    return this.dictionaries.get(streamLength);
  }

  copyBlock(at: number, pointer: number, length: number): boolean {
    const block = this.file.read(at, length);
    this.pdfium.HEAPU8.set(block, pointer);
    this.bytesRead += length;
    this.noteStream(at, length);
    return block.length === length;
  }

  close(): void {
    readers.delete(this.access);
    this.pdfium.wasmExports.free(this.access);
  }

  private noteStream(at: number, length: number): void {
    const before = (count: number) =>
      this.file.read(Math.max(0, at - count), Math.min(at, count)).toString('latin1');
    if (!STREAM_START.test(before(KEYWORD_BYTES))) return;
    const objects = before(DICTIONARY_BYTES).split(/\d\s+obj\b/);
    const [known = '', dictionary] = [this.dictionaries.get(length), objects[objects.length - 1]];
    if (objects.length > 1 && !known.includes(dictionary)) this.dictionaries.set(length, known + dictionary);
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
