import { type Command, Option } from 'commander';
import { SHEET_DEFAULTS, SHEET_LIMITS } from '../../layout/printed/spec.js';
import { HIGHEST_SEED, MOST_VERSIONS } from '../../pdf/booklet/options.js';
import type { BookletFlags } from '../booklet-run.js';
import {
  examples,
  fontOption,
  idColumnOption,
  nameColumnOption,
  paperOption,
  wholeNumber,
} from '../options.js';

export function addBookletCommand(program: Command): void {
  program
    .command('booklet')
    .summary('make shuffled booklets from a question bank')
    .description(
      'Makes booklets to print, each with its answer sheet, and an exam folder that holds their keys. ' +
        'Afterwards "grade exam SCANS -o DIR" grades them.',
    )
    .argument('<questions>', 'a bank in Markdown, GIFT, Aiken, Moodle XML or QTI 1.2')
    .requiredOption('-o, --output <dir>', "the exam's folder; the PDFs go in its print folder")
    .option(
      '--versions <n>',
      `make versions A, B and so on: 1 to ${MOST_VERSIONS} (default: 1)`,
      wholeNumber(1, MOST_VERSIONS),
    )
    .option('--roster <file>', 'make a named booklet for each student, in an order of its own')
    .addOption(idColumnOption())
    .addOption(nameColumnOption())
    .option(
      '--seed <n>',
      "the same seed gives the same shuffle (default: the folder's last, else a random one)",
      wholeNumber(0, HIGHEST_SEED),
    )
    .option('--no-shuffle', "keep the bank's order of questions and choices")
    .option('--skip-unsupported', 'leave out and list what cannot be printed')
    .option('--replace', 'replace the keys of booklets made earlier; throw away any that were printed')
    .option('--title <text>', "the heading (default: the bank's title, else its file's name)")
    .addOption(paperOption())
    .addOption(
      new Option('--id <style>', 'how students say who they are (default: boxes)').choices([
        'boxes',
        'written',
        'name',
      ]),
    )
    .option(
      '--id-digits <n>',
      `digits of the student ID (default: ${SHEET_DEFAULTS.idDigits})`,
      wholeNumber(...SHEET_LIMITS.idDigits),
    )
    .addOption(fontOption())
    .addHelpText(
      'after',
      examples(
        'grade booklet questions.md -o midterm --versions 3',
        'grade booklet canvas-export.zip -o final --roster class.csv --skip-unsupported',
      ),
    )
    .action(async (questions: string, flags: BookletFlags) =>
      (await import('../booklet-run.js')).runBooklet(questions, flags),
    );
}
