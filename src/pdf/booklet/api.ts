import type { BookletOptions, MadeBooklets } from './options.js';

export type { BankFormat } from '../../questions/bank.js';
export {
  BankError,
  describeProblem as describeBankProblem,
  type Problem as BankProblem,
} from '../../questions/problems.js';
export { KeysWouldChange } from './key-changes.js';
export type { BookletOptions, MadeBooklets, PrintedBooklet } from './options.js';

/**
 * Makes shuffled booklets in `folder/print`, and gives the exam in `folder` their keys.
 * @param questions The path of a bank: Markdown, GIFT, Aiken, Moodle XML or QTI 1.2.
 * @throws BankError with all of the bank's problems. Nothing is written then.
 * @throws KeysWouldChange if the folder holds keys that would change, unless `replace` is given.
 */
export async function makeBooklets(
  questions: string,
  folder: string,
  options?: BookletOptions,
): Promise<MadeBooklets> {
  // The parsers and the typesetter are loaded only by a program that makes booklets.
  return (await import('./make-booklets.js')).makeBooklets(questions, folder, options);
}
