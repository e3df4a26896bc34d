import { InputError } from '../base/errors.js';

/** Refuses a change that names something which the exam lacks, such as `question 12`. */
export function notInExam(what: string): never {
  throw new InputError(
    `The exam has no ${what}.`,
    'Check it, or load the exam again if it may have changed.',
  );
}
