import { InputError } from '../base/errors.js';
import { readText } from './text.js';

/** The value in a JSON file that a person may have saved. A guess at its code page could garble a label, so none is made. */
export async function readJson(path: string): Promise<unknown> {
  const onGuess = () => {
    throw new InputError('It is not in UTF-8, as JSON must be.', 'Save it as UTF-8.', path);
  };
  const text = await readText(path, { onGuess });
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
