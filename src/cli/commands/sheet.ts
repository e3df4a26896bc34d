import { type Command, Option } from 'commander';
import { SHEET_DEFAULTS, SHEET_LIMITS } from '../../layout/printed/spec.js';
import { examples, paperOption, pdfName, wholeNumber } from '../options.js';
import { secretOption } from '../secret.js';
import type { SheetFlags } from '../sheet-files.js';

function countOption(flag: string, count: keyof typeof SHEET_LIMITS, meaning: string): Option {
  const [low, high] = SHEET_LIMITS[count];
  const help = `${meaning}: ${low} to ${high} (default: ${SHEET_DEFAULTS[count]})`;
  return new Option(`${flag} <n>`, help).argParser(wholeNumber(low, high));
}

export function addSheetCommand(program: Command): void {
  program
    .command('sheet')
    .summary('make answer sheets to print')
    .description(
      'Makes answer sheets as a PDF. Each carries a code that names its layout, so its scans need no --layout.',
    )
    .requiredOption(
      '-o, --output <file.pdf>',
      'the PDF to write; its layout goes beside it as NAME.layout.json',
      pdfName,
    )
    .option('--title <text>', 'the heading', SHEET_DEFAULTS.title)
    .addOption(countOption('--questions', 'questions', 'how many questions'))
    .addOption(countOption('--choices', 'choices', 'boxes for each question'))
    .addOption(countOption('--id-digits', 'idDigits', 'digits of the student ID'))
    .addOption(countOption('--versions', 'versions', 'versions of the exam, marked A, B and so on'))
    .addOption(paperOption())
    .option('--roster <file>', 'print a sheet for each student, with the name and the ID on it')
    .option('--keys <dir>', 'with --roster: seal a key from this folder onto each sheet')
    .addOption(secretOption())
    .option('--font <file>', 'a font for a title or names that the built-in one cannot show')
    .addHelpText(
      'after',
      examples(
        'grade sheet -o quiz.pdf --title "Biology quiz" --questions 20 --choices 4 --paper a4',
        'grade sheet -o class.pdf --roster class.csv --keys keys --secret-file secret.txt',
      ),
    )
    .action(async (flags: SheetFlags) => (await import('../sheet-files.js')).writeSheets(flags));
}
