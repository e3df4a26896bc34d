/** The process's exit codes. */
export const EXIT = { done: 0, bug: 1, badInput: 2, refused: 3, doubts: 4 } as const;

/** A failure that is the user's to mend. It is shown as `file: problem remedy`, with no stack trace. */
export abstract class GradeError extends Error {
  abstract readonly exitCode: number;

  /**
   * @param problem What is wrong, as a sentence.
   * @param remedy What to do about it, as a sentence.
   * @param file The file or page at fault, where the thrower knows it.
   */
  constructor(
    readonly problem: string,
    readonly remedy: string,
    public file?: string,
  ) {
    super(`${file === undefined ? '' : `${file}: `}${problem} ${remedy}`);
    this.name = new.target.name;
  }

  /** Names the file, unless the thrower already did. */
  inFile(file: string): this {
    if (this.file === undefined) {
      this.file = file;
      this.message = `${file}: ${this.message}`;
    }
    return this;
  }
}

/** Wrong usage, or a file that cannot be read or written. */
export class InputError extends GradeError {
  readonly exitCode = EXIT.badInput;
}

/** Why a page was refused, for programs to tell the cases apart. */
export type RefusalCause =
  'blank-page' | 'no-grid' | 'wrong-form' | 'mirrored' | 'cropped' | 'illegible' | 'no-code' | 'wrong-secret';

/** A page that decodes but cannot be trusted as a sheet of the form. */
export class SheetRefused extends GradeError {
  readonly exitCode = EXIT.refused;

  constructor(
    readonly refusal: RefusalCause,
    problem: string,
    remedy: string,
    file?: string,
  ) {
    super(problem, remedy, file);
  }
}

/** Runs `work`, and names `file` in any user-facing error that leaves it. */
export async function blaming<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof GradeError ? error.inFile(file) : error;
  }
}

/** Runs `parse`, and names the line in any error about the input that leaves it. */
export function atLine<T>(line: number, parse: () => T, file?: string): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`Line ${line}: ${error.problem}`, error.remedy, file)
      : error;
  }
}

/** Tells the terminal of a failure that is no `GradeError`. */
export function reportBug(error: unknown): void {
  console.error('grade: this is a bug in omr-grade. Please report it with the lines below.\n', error);
}
