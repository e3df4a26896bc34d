/** Finds the bytes of a picture from the address that a bank gives it. Nothing is ever fetched. */
import { posix } from 'node:path';
import { excerpt, Unprintable } from '../problems.js';

/** @throws Unprintable if the bank does not hold the picture. */
export type OpenPicture = (address: string) => Uint8Array;

/** The files that belong to a bank: those of its archive or its folder. Paths use `/`. */
export interface BankFiles {
  /** Undefined if there is no such file. */
  read(path: string): Uint8Array | undefined;
}

/** What Moodle, Canvas and Respondus write in place of the folder of their files. */
const FOLDER_PLACEHOLDER = /^(@@PLUGINFILE@@|\$IMS[-_]CC[-_]FILEBASE\$|%%LINKPATH%%)\/?/;

export function decodeAddress(address: string): string {
  return address.replace(/(%[0-9a-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
  );
}

function dataOf(address: string): Uint8Array {
  const comma = address.indexOf(',');
  const data = address.slice(comma + 1);
  return /;base64$/i.test(address.slice(0, comma))
    ? Buffer.from(decodeAddress(data), 'base64')
    : Buffer.from(decodeAddress(data));
}

/** @param folders Where to look, in order, within `files`. */
export function picturesIn(files: BankFiles, folders = ['']): OpenPicture {
  return (address) => {
    if (/^data:/i.test(address)) return dataOf(address);
    const refusal = (why: string) => new Unprintable(`The picture "${excerpt(address, 80)}" ${why}`);
    if (/^((https?|ftp):)?\/\//i.test(address))
      throw refusal(
        'is on the internet, and nothing is fetched. Save it beside the bank and name that file.',
      );
    const names = [decodeAddress(address.replace(/[?#].*/s, '')), address].map((name) =>
      name.replaceAll('\\', '/').replace(FOLDER_PLACEHOLDER, '').normalize('NFC'),
    );
    const paths = folders.flatMap((folder) => names.map((name) => posix.join(folder, name)));
    const isOutside = (path: string) => /^\.\.(\/|$)/.test(path);
    if (isOutside(paths[0]) || /^(\/|[a-z]+:)/i.test(names[0]))
      throw refusal("is outside the bank's folder. Copy it into that folder and name it from there.");
    for (const path of paths.filter((one) => !isOutside(one))) {
      const bytes = files.read(path);
      if (bytes) return bytes;
    }
    throw refusal('is missing. Put it in the folder of the bank.');
  };
}
