#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { EXIT, GradeError } from '../base/errors.js';
import { addDigitsCommand } from './commands/digits.js';
import { addExamCommand } from './commands/exam.js';
import { addExtractCommand } from './commands/extract.js';
import { addInjectCommand } from './commands/inject.js';
import { addLayoutCommand } from './commands/layout.js';
import { addReadCommand } from './commands/read.js';
import { addReviewCommand } from './commands/review.js';
import { addSheetCommand } from './commands/sheet.js';
import { addValidateCommand } from './commands/validate.js';

/** The one place where a failure becomes a message and an exit code. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof GradeError) {
    console.error(`grade: ${error.message}`);
    return error.exitCode;
  }
  console.error('grade: this is a bug in omr-grade. Please report it with the lines below.\n', error);
  return EXIT.bug;
}

const program = new Command('grade').exitOverride().enablePositionalOptions();
addReadCommand(program);
addExamCommand(program);
addReviewCommand(program);
addSheetCommand(program);
addInjectCommand(program);
addExtractCommand(program);
addValidateCommand(program);
addLayoutCommand(program);
addDigitsCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
