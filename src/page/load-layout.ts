import { readFile } from 'node:fs/promises';
import { blaming, InputError } from '../base/errors.js';
import { builtInLayout } from '../layout/built-in.js';
import type { Layout } from '../layout/layout.js';

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`This is not JSON: ${(error as Error).message}.`, 'Name a layout file.');
  }
}

/**
 * A built-in layout by its name, such as `classic`, or the layout in a file.
 * @throws InputError that lists all of the file's errors.
 */
export async function loadLayout(nameOrPath: string): Promise<Layout> {
  return (
    builtInLayout(nameOrPath) ??
    blaming(nameOrPath, async () => {
      const bytes = await readFile(nameOrPath).catch(() => {
        throw new InputError('There is no such layout.', 'Name "classic" or a layout file.');
      });
      const { checkLayout } = await import('../layout/file/check-layout.js');
      return checkLayout(parseJson(new TextDecoder().decode(bytes)));
    })
  );
}
