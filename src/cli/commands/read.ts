import { type Command, Option } from 'commander';
import type { ReadFlags } from '../read-scan.js';
import {
  examples,
  fontOption,
  jsonOption,
  layoutOption,
  pageOption,
  paperOption,
  pdfName,
  repeated,
  stepsOption,
} from '../options.js';
import { checkOneScan } from '../scan-arguments.js';

/** Reading one sheet is the program's own action, with no command word. Add it last, as commands inherit settings. */
export function addReadCommand(program: Command): void {
  program
    .allowExcessArguments()
    .argument('<scan>', 'a scan or photo of one answer sheet')
    .argument('[output]', 'the answer file to write (default: standard output)')
    .addOption(jsonOption('write the answers as JSON, with their confidences and doubts'))
    .option('--annotate <file>', 'draw the marks, margins and doubts on the scan')
    .addOption(stepsOption())
    .addOption(layoutOption())
    .addOption(
      new Option('--method <name>', 'how the rows of boxes are found; auto combines the other two')
        .choices(['auto', 'hough', 'template'])
        .default('auto'),
    )
    .addOption(pageOption())
    .option('--strict', 'exit with 4 if anything is in doubt')
    .optionsGroup('Scoring:')
    .option(
      '--key <file>',
      'score the sheet by this key; for versions, give --key A=a.txt --key B=b.txt',
      repeated,
    )
    .option('--report <file>', "write the student's report as a PDF", pdfName)
    .option('--title <text>', "the exam's title, for the report")
    .option('--hide-key', 'leave the right answers out of the report')
    .addOption(paperOption())
    .addOption(fontOption())
    .addHelpText(
      'after',
      examples(
        'grade open',
        'grade scan.jpg output.txt',
        'grade photo.heic --json reading.json --annotate checked.png',
        'grade scan.jpg --key key.txt --report report.pdf',
        'grade sheet -o quiz.pdf --questions 20',
        'grade exam scans/ --key key.txt --roster class.csv -o quiz',
        'grade review quiz',
      ),
    )
    .action(async (scan: string, output: string | undefined, flags: ReadFlags) => {
      checkOneScan(scan, program.args.slice(1));
      const { readScan } = await import('../read-scan.js');
      process.exitCode = await readScan(scan, output, flags);
    });
}
