/** What can be wrong with a question, and the one error that reports all of it. */
import { InputError } from '../base/errors.js';

/** More lines than this would bury the first ones, which are often the cause of the rest. */
const MOST_LISTED = 200;

/** Where something stands in the bank, for messages. */
export interface Place {
  /** The file inside a package or folder. Left out where the bank is one file. */
  part?: string;
  line: number;
  /** What the bank calls it, or its first words. */
  name?: string;
}

export interface Problem extends Place {
  /** The question's number in the bank. Left out where the problem is in no question. */
  question?: number;
  /** What is wrong, in sentences. */
  cause: string;
  /** True for what cannot be put on paper, which may be skipped. False for a mistake, which must be mended. */
  skippable: boolean;
}

/** Thrown for a question or passage that cannot be put on paper. */
export class Unprintable extends Error {}

/** Thrown for a question that is typed wrongly. */
export class Mistake extends Error {
  /** @param line Where the mistake is, if not on the question's first line. */
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

export function unsupportedKind(kind: string): Unprintable {
  return new Unprintable(`Questions of the kind "${kind}" are not supported.`);
}

/** The problem that `error` reports. Any other error is thrown again. */
export function problemOf(error: unknown, place: Place, question?: number): Problem {
  const where = { ...place, question };
  if (error instanceof Unprintable) return { ...where, cause: error.message, skippable: true };
  if (!(error instanceof Mistake)) throw error;
  return { ...where, line: error.line ?? place.line, cause: error.message, skippable: false };
}

/** A bank's own words made safe for a terminal: one short line with no control characters. */
export function excerpt(text: string, length = 50): string {
  const line = text
    .slice(0, 20 * length)
    .replace(/[\p{Cc}\p{Cf}\s]+/gu, ' ')
    .trim();
  const characters = [...line];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : line;
}

/** Such as `Line 12, question 3 ("Capitals"): …`. */
export function describeProblem({ part, line, question, name, cause }: Omit<Problem, 'skippable'>): string {
  const place = part === undefined ? `Line ${line}` : `${excerpt(part, 120)}, line ${line}`;
  return `${place}${question === undefined ? '' : `, question ${question}`}${name ? ` ("${name}")` : ''}: ${cause}`;
}

export function inBankOrder(problems: Problem[]): Problem[] {
  const parts = [...new Set(problems.map((problem) => problem.part))];
  return problems.toSorted((a, b) => parts.indexOf(a.part) - parts.indexOf(b.part) || a.line - b.line);
}

/** All that is wrong with a bank, at once. */
export class BankError extends InputError {
  constructor(
    readonly problems: Problem[],
    file: string,
    remedy = problems.some((problem) => problem.skippable)
      ? 'Mend the bank, or add --skip-unsupported to leave out what cannot be printed.'
      : 'Mend the bank and run again.',
  ) {
    const lines = problems.slice(0, MOST_LISTED).map(describeProblem);
    if (problems.length > MOST_LISTED) lines.push(`There are ${problems.length - MOST_LISTED} more.`);
    const count = problems.length === 1 ? 'is 1 problem' : `are ${problems.length} problems`;
    super(`There ${count}:\n${lines.map((line) => `  ${line}\n`).join('')}`, remedy, file);
    this.message = `${file}: ${this.problem}${remedy}`;
  }
}
