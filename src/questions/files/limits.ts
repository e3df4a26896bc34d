import { InputError } from '../../base/errors.js';

/** A course exported with all its pictures is some tens of megabytes, in some hundreds of files. */
export const MOST_FILE_MEGABYTES = 100;
/** Of all that is unpacked from an archive or read from a folder. */
export const MOST_TOTAL_MEGABYTES = 200;
export const MOST_FILES = 10_000;
/** Each line and each tag takes far more memory than its few bytes. An exported question has up to some hundreds. */
const MOST_LINES_AND_TAGS = 2_000_000;

export function refuseTooManyParts(texts: string[]): void {
  let count = 0;
  for (const text of texts) {
    for (const pattern = /[\n<]/g; pattern.test(text);) {
      if (++count > MOST_LINES_AND_TAGS)
        throw new InputError(
          `It has more than ${MOST_LINES_AND_TAGS} lines and tags.`,
          'Export the quiz alone.',
        );
    }
  }
}
