import { GradeError } from '../../base/errors.js';

/** Runs `parse`, and names the field of the page's form in any error about what was typed there. */
export function inField<T>(field: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof GradeError ? error.inFile(field) : error;
  }
}
