import { InputError } from '../base/errors.js';
import { readText } from './text.js';

/** The value in a JSON file that a person may have saved, in any encoding. */
export async function readJson(path: string): Promise<unknown> {
  const text = await readText(path);
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, cause, position] =
      /^(.*?)(?: in JSON at position (\d+).*)?$/s.exec((error as Error).message) ?? [];
    const line =
      position === undefined ? '' : ` on line ${text.slice(0, Number(position)).split('\n').length}`;
    const shown = cause.replace(/[\p{C}\s]+/gu, ' ');
    throw new InputError(`It is not valid JSON${line}: ${shown}.`, 'Mend it in a text editor.', path);
  }
}
