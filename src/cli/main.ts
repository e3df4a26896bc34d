import '../io/node-platform.js';
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { EXIT, GradeError, reportBug } from '../base/errors.js';
import { packagePath } from '../io/package-files.js';
import { addBookletCommand } from './commands/booklet.js';
import { addDigitsCommand } from './commands/digits.js';
import { addExamCommand } from './commands/exam.js';
import { addExtractCommand } from './commands/extract.js';
import { addInjectCommand } from './commands/inject.js';
import { addLayoutCommand } from './commands/layout.js';
import { addMergeCommand } from './commands/merge.js';
import { addOpenCommand } from './commands/open.js';
import { addReadCommand } from './commands/read.js';
import { addReviewCommand } from './commands/review.js';
import { addSheetCommand } from './commands/sheet.js';
import { addValidateCommand } from './commands/validate.js';
import { rejectMistypedCommand } from './suggest.js';
import { rejectEarlyOptions, rejectMissingValues } from './usage.js';
import { tuneEngine } from './engine.js';

const EXIT_CODES = `Exit codes:
  0 done, 1 a bug, 2 wrong usage or a bad file, 3 a sheet was refused,
  4 doubts under --strict`;

/** The one place where a failure becomes a message and an exit code. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof GradeError) {
    console.error(`grade: ${error.message}`);
    return error.exitCode;
  }
  reportBug(error);
  return EXIT.bug;
}

const { version, description } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as Record<
  string,
  string
>;
const program = new Command('grade')
  .description(
    `${description}\n\nTo do the whole job in your browser, run "grade open". With no command, grade reads one sheet.`,
  )
  .usage('[options] <scan> [output]\n       grade <command> [options]')
  .version(version, '-V, --version', 'show the version')
  .helpCommand('help [command]', "show a command's options and examples")
  .helpOption('-h, --help', 'show this help')
  .showHelpAfterError('(add --help to see how it is used)')
  .configureHelp({ subcommandTerm: (command) => command.name() })
  .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'grade:')) })
  .hook('preSubcommand', rejectEarlyOptions)
  .hook('preAction', (_program, command) => rejectMissingValues(command))
  .exitOverride()
  .enablePositionalOptions();
addOpenCommand(program);
addSheetCommand(program);
addBookletCommand(program);
addExamCommand(program);
addMergeCommand(program);
addReviewCommand(program);
addInjectCommand(program);
addExtractCommand(program);
addValidateCommand(program);
addLayoutCommand(program);
addDigitsCommand(program);
addReadCommand(program);
program.addHelpText('after', `\n${EXIT_CODES}`);

// A reader that has had enough, as in `grade --help | head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = EXIT.badInput;
});

tuneEngine();
try {
  if (process.argv.length === 2) program.help({ error: true });
  rejectMistypedCommand(process.argv[2], ['help', ...program.commands.map((command) => command.name())]);
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
