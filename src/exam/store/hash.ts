/** The store names files and pages by their content. */
import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../../base/errors.js';

/** Of SHA-256: 128 bits rule out a collision and keep paths short. */
export const HASH_DIGITS = 32;

export function hashOfText(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, HASH_DIGITS);
}

/** One buffer serves every file: fresh memory costs more than the hashing. */
const chunk = Buffer.allocUnsafe(1 << 18);

export function hashOfFile(path: string): string {
  if (!statSync(path).isFile()) throw new InputError('It is not a plain file.', 'Give an image or a PDF.');
  const hash = createHash('sha256');

  const file = openSync(path, 'r');
  try {
    for (let size; (size = readSync(file, chunk)) > 0;) hash.update(chunk.subarray(0, size));
  } finally {
    closeSync(file);
  }
  return hash.digest('hex').slice(0, HASH_DIGITS);
}

/** A page's ID begins with the hash of its file. */
export const fileHashOf = (pageId: string) => pageId.slice(0, HASH_DIGITS);
