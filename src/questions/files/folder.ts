/** The files in a bank's own folder. No path or link leads out of it. */
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { InputError } from '../../base/errors.js';
import { excerpt, Unprintable } from '../problems.js';
import { MOST_FILES, MOST_TOTAL_MEGABYTES } from './limits.js';
import type { BankFiles } from './pictures.js';

function realFile(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? realpathSync(path) : undefined;
  } catch {
    return undefined;
  }
}

export function folderFiles(folder: string): BankFiles {
  const root = realpathSync(folder);
  const known = new Map<string, Uint8Array>();
  let totalBytes = 0;
  const load = (file: string, name: string) => {
    totalBytes += statSync(file).size;
    if (totalBytes > MOST_TOTAL_MEGABYTES * 2 ** 20)
      throw new InputError(
        `With "${name}", its files pass ${MOST_TOTAL_MEGABYTES} MB.`,
        'Use smaller pictures.',
      );
    try {
      return readFileSync(file);
    } catch {
      throw new Unprintable(`The file "${name}" cannot be read. Check its permissions.`);
    }
  };
  return {
    read(path) {
      const file = realFile(join(root, path)) ?? realFile(join(root, path.normalize('NFD')));
      if (file === undefined) return undefined;
      const [name, within] = [excerpt(path, 80), relative(root, file)];
      if (within.split(sep)[0] === '..' || isAbsolute(within))
        throw new Unprintable(
          `"${name}" is a link that leads outside the bank's folder. Copy the file into it.`,
        );
      if (!known.has(file)) known.set(file, load(file, name));
      return known.get(file);
    },
  };
}

/** The paths of all files under a folder, without following links. */
export function listFolder(folder: string): string[] {
  const [paths, folders] = [[] as string[], ['']];
  for (const inner of folders) {
    for (const entry of readdirSync(join(folder, inner), { withFileTypes: true })) {
      if (entry.isDirectory()) folders.push(`${inner}${entry.name}/`);
      else if (entry.isFile()) paths.push(inner + entry.name);
    }
    if (paths.length + folders.length > MOST_FILES)
      throw new InputError(`It holds more than ${MOST_FILES} files.`, "Name the bank's own file or folder.");
  }
  return paths;
}
