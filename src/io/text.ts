import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { InputError } from '../base/errors.js';
import { decodeAs, guessCodePage } from './code-page.js';
import { onFile } from './file-error.js';

/** For files that people type or export. The gradebook of 10,000 students is a few megabytes. */
const MOST_MEGABYTES = 32;

export interface TextOptions {
  /** Told when a file is in a legacy code page, which can only be guessed. ASCII is right in any case. */
  onGuess?: (encoding: string) => void;
}

/** UTF-16 shows by its byte-order mark, or else by the zero half of each ASCII character. */
export function utf16Order(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 1024);
  const [even, odd] = [0, 1].map(
    (half) => start.filter((byte, place) => byte === 0 && place % 2 === half).length,
  );
  return Math.abs(even - odd) <= start.length / 8 ? null : odd > even ? 'utf-16le' : 'utf-16be';
}

/** A file that is UTF-8 but for some lines, as after two files were joined, is garbled by any one encoding. */
function refuseMixed(bytes: Uint8Array, file: string): void {
  const lines = Buffer.from(bytes)
    .toString('latin1')
    .split(/\r\n?|\n/);
  const isValid = (line: string) => isUtf8(Buffer.from(line, 'latin1'));
  const accented = lines.filter((line) => /[\x80-\xff]/.test(line));
  if (2 * accented.filter(isValid).length < accented.length) return;
  throw new InputError(
    `Line ${lines.findIndex((line) => !isValid(line)) + 1} is not in UTF-8, as other lines are.`,
    'Type that line again, and save the file as UTF-8.',
    file,
  );
}

/** The text of a file in any common encoding, with no byte-order mark and with LF for every line end. */
export function decodeText(bytes: Uint8Array, file: string, { onGuess }: TextOptions = {}): string {
  const known = utf16Order(bytes) ?? (isUtf8(bytes) ? 'utf-8' : null);
  const encoding = known ?? guessCodePage(bytes);
  const text = decodeAs(bytes, encoding);
  if (text.includes('\0'))
    throw new InputError('It is not a text file.', 'Save it as plain text or CSV, in UTF-8.', file);
  if (!known) {
    refuseMixed(bytes, file);
    onGuess?.(encoding);
  }
  return normalText(text);
}

/** With LF for every line end, accents composed, and no byte-order mark. */
export function normalText(text: string): string {
  // A file that was converted twice ends its lines with CR CR LF. Old Windows programs end a file with Ctrl-Z.
  return text
    .replace(/\r{1,3}\n|\r/g, '\n')
    .replaceAll('\ufeff', '')
    .replaceAll('\x1a', '')
    .normalize('NFC');
}

/** All of a file or pipe that people typed or exported. */
export function readSmallFile(path: string): Promise<Buffer> {
  return onFile(path, 'read', async () => {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > MOST_MEGABYTES * 2 ** 20) {
        throw new InputError(
          `It is larger than ${MOST_MEGABYTES} MB.`,
          'Check that it is the right file.',
          path,
        );
      }
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  });
}

export async function readText(path: string, options?: TextOptions): Promise<string> {
  return decodeText(await readSmallFile(path), path, options);
}
