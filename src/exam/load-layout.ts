import { existsSync } from 'node:fs';
import { blaming, InputError } from '../base/errors.js';
import { builtInLayout } from '../layout/built-in.js';
import type { Layout } from '../layout/layout.js';

async function readLayoutFile(path: string): Promise<Layout> {
  if (!existsSync(path)) {
    const remedy = 'Name "classic", or a file from `grade layout learn` or `grade layout import`.';
    throw new InputError('There is no such layout or file.', remedy);
  }
  const value = await (await import('../io/json.js')).readJson(path);
  if (typeof value === 'object' && value !== null && 'fieldBlocks' in value) {
    return (await import('../omrchecker/import-template.js')).importTemplate(path);
  }
  return (await import('../layout/file/check-layout.js')).checkLayout(value);
}

/**
 * A built-in layout by its name, such as `classic`, or the one in a layout file or an OMRChecker template.
 * @throws InputError that lists all of the file's errors.
 */
export async function loadLayout(nameOrPath: string): Promise<Layout> {
  return builtInLayout(nameOrPath) ?? blaming(nameOrPath, () => readLayoutFile(nameOrPath));
}
