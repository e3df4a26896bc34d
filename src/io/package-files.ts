import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The source and the bundle sit at different depths, so the root is found rather than counted. */
function findRoot(folder: string): string {
  const isRoot = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return isRoot ? folder : findRoot(dirname(folder));
}

const ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A path inside this package, wherever it is installed. */
export function packagePath(...parts: string[]): string {
  return join(ROOT, ...parts);
}
