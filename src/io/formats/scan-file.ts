import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { InputError } from '../../base/errors.js';

/** PDFium counts a file's bytes in 32 bits. This holds over 2,000 colour pages at 200 dpi. */
const MAX_FILE_BYTES = 2_000_000_000;

/** An open file that is read in parts, so that a stack of pages is never in memory as a whole. */
export interface ScanFile {
  readonly size: number;
  /** Fewer bytes than `length` where the file ends first. */
  read(at: number, length: number): Buffer;
  close(): void;
}

function fileOnDisk(path: string, size: number): ScanFile {
  const descriptor = openSync(path, 'r');
  return {
    size,
    read(at, length) {
      const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - at)));
      let filled = 0;
      while (filled < bytes.length) {
        const count = readSync(descriptor, bytes, filled, bytes.length - filled, at + filled);
        if (count === 0) break;
        filled += count;
      }
      return bytes.subarray(0, filled);
    },
    close: () => closeSync(descriptor),
  };
}

function fileInMemory(bytes: Buffer): ScanFile {
  return { size: bytes.length, read: (at, length) => bytes.subarray(at, at + length), close() {} };
}

export async function openScanFile(path: string): Promise<ScanFile> {
  const stats = statSync(path);
  if (stats.size > MAX_FILE_BYTES) {
    throw new InputError(`The file is over the limit of ${MAX_FILE_BYTES / 1e9} GB.`, 'Split it into parts.');
  }
  // A device such as a terminal may never end. A pipe does, but can be read only once and in order.
  if (stats.isCharacterDevice()) throw new InputError('It is a device.', 'Give an image or a PDF.');
  return stats.isFile() ? fileOnDisk(path, stats.size) : fileInMemory(await readFile(path));
}
