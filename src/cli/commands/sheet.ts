import { type Command, Option } from 'commander';
import { COUNT_LIMITS, ID_STYLES } from '../../layout/printed/page-spec.js';
import { SHEET_DEFAULTS } from '../../layout/printed/spec.js';
import {
  examples,
  fontOption,
  idColumnOption,
  nameColumnOption,
  paperOption,
  pdfName,
  repeated,
  wholeNumber,
} from '../options.js';
import { secretOption } from '../secret.js';
import type { SheetFlags } from '../sheet-files.js';

function countOption(flag: string, count: keyof typeof COUNT_LIMITS, meaning: string): Option {
  const [low, high] = COUNT_LIMITS[count];
  const help = `${meaning}: ${low} to ${high} (default: ${SHEET_DEFAULTS[count]})`;
  return new Option(`${flag} <n>`, help).argParser(wholeNumber(low, high));
}

export function addSheetCommand(program: Command): void {
  program
    .command('sheet')
    .summary('make answer sheets to print')
    .description(
      'Makes answer sheets as a PDF. A sheet takes as many pages as it needs. Each page carries a code that describes it, so its scans need no --layout.',
    )
    .requiredOption(
      '-o, --output <file.pdf>',
      'the PDF to write; its layout goes beside it as NAME.layout.json',
      pdfName,
    )
    .option('--title <text>', 'the heading', SHEET_DEFAULTS.title)
    .option(
      '--key <file>',
      'shape the sheet from a key: choices, true or false, numbers and written answers',
      repeated,
    )
    .addOption(countOption('--questions', 'questions', 'how many questions'))
    .addOption(countOption('--choices', 'choices', 'boxes for each question'))
    .addOption(
      new Option('--numbers <style>', 'how number questions are answered (default: boxes)').choices([
        'boxes',
        'written',
      ]),
    )
    .addOption(
      new Option(
        '--id <style>',
        'how students say who they are: ID boxes, a written ID, or their name in capitals (default: boxes)',
      ).choices(ID_STYLES),
    )
    .addOption(countOption('--id-digits', 'idDigits', 'digits of the student ID'))
    .addOption(countOption('--versions', 'versions', 'versions of the exam, marked A, B and so on'))
    .addOption(paperOption())
    .option('--roster <file>', 'print a sheet for each student, with the name and the ID on it')
    .addOption(idColumnOption())
    .addOption(nameColumnOption())
    .option('--keys <dir>', 'with --roster: seal a key from this folder onto each sheet')
    .addOption(secretOption())
    .addOption(fontOption())
    .addHelpText(
      'after',
      examples(
        'grade sheet -o quiz.pdf --title "Biology quiz" --questions 20 --choices 4 --paper a4',
        'grade sheet -o final.pdf --key key.csv --id written',
        'grade sheet -o class.pdf --roster class.csv --keys keys --secret-file secret.txt',
      ),
    )
    .action(async (flags: SheetFlags) => (await import('../sheet-files.js')).writeSheets(flags));
}
