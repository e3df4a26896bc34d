import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { unpack } from '../../../src/questions/files/archive.js';

/** Where a file's own header says how large it is when unpacked. */
const DECLARED_SIZE_AT = 22;

it('refuses an archive that unpacks to too much, whatever size it declares', () => {
  const archive = Buffer.from(zipSync({ 'quiz.xml': new Uint8Array(210 * 2 ** 20) }, { level: 1 }));
  expect(() => unpack(archive)).toThrow(/more than 200 MB/);
  archive.writeUInt32LE(1000, DECLARED_SIZE_AT);
  expect(() => unpack(archive)).toThrow(/more than 200 MB/);
});
