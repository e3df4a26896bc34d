/** Unpacks a zip archive in memory. The sizes that it declares are not trusted: what comes out is counted. */
import { Unzip, UnzipInflate } from 'fflate';
import { GradeError, InputError } from '../../base/errors.js';
import { MOST_FILES, MOST_TOTAL_MEGABYTES } from './limits.js';

/** Deflate expands at most about a thousandfold, so one step cannot overshoot the limit by much. */
const STEP_BYTES = 16 * 1024;
/** Lecture notes and films are often most of an exported course, and are left packed. */
const UNUSED = /\/$|^__MACOSX\/|\.(pdf|pptx?|docx?|xlsx?|zip|mp[34]|m4[av]|mov|avi|webm|wav|ogg)$/i;
/** The last record of a whole archive, and how far from the end it can be. */
const [END_RECORD, END_RECORD_REACH] = [Buffer.from('PK\x05\x06', 'latin1'), 66_000];

export const isArchive = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);

const damaged = () =>
  new InputError('The archive is damaged, cut short or locked with a password.', 'Export it again.');

const tooLarge = (limit: string) =>
  new InputError(`The archive holds more than ${limit}.`, 'Export the quiz alone.');

/** The files by their paths. Nothing is written to disk, so a path such as `../x` is only a name. */
export function unpack(archive: Buffer): Map<string, Uint8Array> {
  if (!archive.subarray(-END_RECORD_REACH).includes(END_RECORD)) throw damaged();
  const files = new Map<string, Uint8Array>();
  let [count, totalBytes] = [0, 0];
  const reader = new Unzip((file) => {
    if (++count > MOST_FILES) throw tooLarge(`${MOST_FILES} files`);
    if (UNUSED.test(file.name)) return;
    if ((file.originalSize ?? 0) > MOST_TOTAL_MEGABYTES * 2 ** 20)
      throw tooLarge(`${MOST_TOTAL_MEGABYTES} MB`);
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      totalBytes += piece.length;
      if (totalBytes > MOST_TOTAL_MEGABYTES * 2 ** 20) throw tooLarge(`${MOST_TOTAL_MEGABYTES} MB`);
      pieces.push(piece);
      if (isLast) files.set(pathOf(file.name), Buffer.concat(pieces.splice(0)));
    };
    file.start();
  });
  reader.register(UnzipInflate);
  try {
    for (let start = 0; start < archive.length; start += STEP_BYTES)
      reader.push(archive.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= archive.length);
  } catch (error) {
    throw error instanceof GradeError ? error : damaged();
  }
  return files;
}

/** Many programs write names in UTF-8 without saying so, and they then arrive as Latin-1. */
function pathOf(name: string): string {
  const asUtf8 = /^[ -\xff]*$/.test(name) ? Buffer.from(name, 'latin1').toString() : name;
  return (asUtf8.includes('\ufffd') ? name : asUtf8)
    .replaceAll('\\', '/')
    .replace(/^\.?\//, '')
    .normalize('NFC');
}
