import { type Command, Option } from 'commander';
import type { ImportFlags, LearnFlags, ShowFlags } from '../layout-files.js';
import { examples, pageOption, wholeNumber } from '../options.js';

const work = () => import('../layout-files.js');

const layoutOutput = () =>
  new Option('-o, --output <file>', 'the layout file to write').default('-', 'standard output');

function addLearn(layout: Command): void {
  layout
    .command('learn')
    .summary('learn any form from its pages')
    .description('Learns the layout of any form from a blank page of it, or from filled sheets.')
    .argument('<pages...>', 'a PDF, scan or photo of the blank form, or several filled sheets')
    .addOption(layoutOutput())
    .option(
      '--questions <n>',
      'how many questions the form has; you are told if another number is found',
      wholeNumber(1, 9999),
    )
    .option('--choices <n>', 'how many choices a question has, at most', wholeNumber(1, 100))
    .option(
      '--preview <file>',
      'the picture to write, with every box labelled (default: NAME.preview.png beside the layout)',
    )
    .option('--no-preview', 'write no picture')
    .option('--name <name>', "the layout's name (default: that of the output file)")
    .option(
      '--margins',
      'read corrections written left of the numbers (default: only if the form has room and sample rows for them)',
    )
    .option('--no-margins', 'never read corrections')
    .addOption(
      new Option(
        '--marking <kind>',
        'how students mark: with fill any mark selects a box; with cross a cross selects and a fill cancels',
      ).choices(['fill', 'cross']),
    )
    .addOption(pageOption())
    .addHelpText(
      'after',
      examples(
        'grade layout learn blank.pdf -o form.json',
        'grade layout learn scans/*.jpg --questions 50 -o form.json',
        'grade scan.jpg --layout form.json',
      ),
    )
    .action(async (pages: string[], flags: LearnFlags) => (await work()).learnFiles(pages, flags));
}

function addImport(layout: Command): void {
  layout
    .command('import')
    .summary('convert an OMRChecker template')
    .description('Converts an OMRChecker template into a layout.')
    .argument('<template>', 'a template.json, with its pictures beside it')
    .addOption(layoutOutput())
    .option('--sample <scan>', 'one good scan of the form; with it, pages are found at any angle')
    .addHelpText('after', examples('grade layout import template.json --sample sheet1.jpg -o form.json'))
    .action(async (template: string, flags: ImportFlags) => (await work()).importFiles(template, flags));
}

function addShow(layout: Command): void {
  layout
    .command('show')
    .summary('check a layout and draw it')
    .description('Checks a layout and draws it, alone or where it is found on a scan.')
    .argument('<layout>', 'a layout file, an OMRChecker template, or "classic"')
    .argument('[scan]', 'a page of the form')
    .option(
      '-o, --output <file>',
      'the picture to write (default: NAME.preview.png, after the scan or layout)',
    )
    .addOption(pageOption())
    .addHelpText(
      'after',
      examples('grade layout show form.json', 'grade layout show form.json scan.jpg -o check.png'),
    )
    .action(async (source: string, scan: string | undefined, flags: ShowFlags) =>
      (await work()).showFiles(source, scan, flags),
    );
}

export function addLayoutCommand(program: Command): void {
  const layout = program
    .command('layout')
    .summary("learn, import or draw a form's layout")
    .description("Learns, imports or draws a layout: the file that says where a form's boxes are.")
    .addHelpText('after', examples('grade layout learn blank.pdf -o form.json'));
  addLearn(layout);
  addImport(layout);
  addShow(layout);
}
