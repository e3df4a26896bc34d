import { type Command, Option } from 'commander';
import type { ReadFlags } from '../read-scan.js';
import {
  examples,
  jsonOption,
  layoutOption,
  pageOption,
  paperOption,
  pdfName,
  repeated,
} from '../options.js';
import { checkOneScan } from '../scan-arguments.js';

/** Reading one sheet is the program's own action, with no command word. Add it last, as commands inherit settings. */
export function addReadCommand(program: Command): void {
  program
    .allowExcessArguments()
    .argument('<scan>', 'a scan or photo of one answer sheet')
    .argument('[output]', 'the answer file to write (default: standard output)')
    .addOption(jsonOption('write the whole reading, with confidences and doubts'))
    .option('--annotate <file>', 'draw the marks, margins and doubts on the scan')
    .option('--steps <dir>', "write each stage's picture and time, and an index.html")
    .addOption(layoutOption())
    .addOption(
      new Option('--method <name>', 'how the rows are located')
        .choices(['auto', 'hough', 'template'])
        .default('auto'),
    )
    .addOption(pageOption())
    .option('--strict', 'exit with 4 if anything is in doubt')
    .optionsGroup('Scoring:')
    .option('--key <file>', 'score the sheet, as grade exam does; repeat as A=a.txt for versions', repeated)
    .option('--report <file>', "write the student's report as a PDF", pdfName)
    .option('--title <text>', "the exam's title, for the report")
    .option('--hide-key', 'leave the right answers out of the report')
    .addOption(paperOption())
    .option('--font <file>', "a font for names that the report's own cannot show")
    .addHelpText(
      'after',
      examples(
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
