import { InputError } from '../../base/errors.js';
import { readWorksheets, worksheetOfText } from '../../io/table.js';
import type { KeyFile } from '../../key/key.js';
import type { KeyOptions } from './key-options.js';
import { parseKey } from './typed/parse-key.js';

/** A text file, a table or a workbook. It is recognised by its content, whatever its name. */
export async function readTypedKey(path: string, options: KeyOptions): Promise<KeyFile> {
  let guess: string | undefined;
  const worksheets = await readWorksheets(path, {
    mayBeProse: true,
    onGuess: (encoding) => (guess = encoding),
  });
  const caution = `Its encoding was taken for ${guess}; if that is wrong, save it as UTF-8.`;
  const matters = (text: string) => guess !== undefined && /[^\p{ASCII}…±]/u.test(text);
  try {
    const key = parseKey(worksheets, options);
    const topics = key.drafts.flatMap(({ entries }) => entries.flatMap((entry) => entry.topics ?? []));
    const inOtherLetters = key.notes?.filter((note) => note.includes('another alphabet')) ?? [];
    if ([...topics, ...inOtherLetters].some(matters)) key.warnings.push(caution);
    return key;
  } catch (error) {
    if (!(error instanceof InputError) || !matters(error.problem)) throw error;
    throw new InputError(error.problem, `${error.remedy} ${caution}`);
  }
}

/** Refuses a key, or a version, in which nothing could be scored. */
export function checkAnswered({ drafts }: KeyFile): void {
  const isEmpty = ({ entries }: KeyFile['drafts'][number]) =>
    entries.every(({ accepted, kind }) => accepted.length === 0 && kind !== 'written');
  if (drafts.length > 0 && !drafts.some(isEmpty)) return;
  throw new InputError(
    'It gives no answer.',
    'A key has a line such as "1 A" for each question that counts.',
  );
}

/** A key that was typed or pasted, in any form that a file may have. */
export function parseKeyText(text: string, options: KeyOptions = {}): KeyFile {
  const key = parseKey([worksheetOfText(text, { mayBeProse: true })], options);
  checkAnswered(key);
  return key;
}
