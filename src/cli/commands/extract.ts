import type { Command } from 'commander';
import { blaming, EXIT } from '../../base/errors.js';
import { reportDoubts } from '../doubts.js';
import { examples, layoutOption, pageOption } from '../options.js';
import { checkOneScan } from '../scan-arguments.js';
import { refuseIdleSecret, type SealedFlags, secretOption } from '../secret.js';

interface ExtractFlags extends SealedFlags {
  layout?: string;
  page?: number;
  strict?: boolean;
}

async function extract(scan: string, output = '-', flags: ExtractFlags): Promise<void> {
  checkOneScan(scan, [output]);
  refuseIdleSecret(flags);
  if (flags.sealed) return (await import('../extract-sealed.js')).extractSealed(scan, output, flags);
  const [{ formatAnswers }, { loadPage }, { writeOutputs }, { loadLayout }, { readPage }] = await Promise.all(
    [
      import('../../io/answer-file.js'),
      import('../../io/document.js'),
      import('../../io/write.js'),
      import('../../exam/load-layout.js'),
      import('../../read/read-page.js'),
    ],
  );
  const layout = flags.layout === undefined ? undefined : await loadLayout(flags.layout);
  const image = await loadPage(scan, { page: flags.page });
  const { questions } = (await blaming(scan, () => readPage(image, { layout }))).reading;
  const data = formatAnswers(questions.map((question) => ({ ...question, margin: false })));
  await writeOutputs([{ path: output, data }], [scan, flags.layout ?? scan]);
  const doubts = reportDoubts(scan, { questions, fields: {} });
  if (flags.strict && doubts > 0) process.exitCode = EXIT.doubts;
}

export function addExtractCommand(program: Command): void {
  program
    .command('extract')
    .summary('read back the marks, or a sealed key')
    .description(
      'Reads back what "grade inject" put on a form: the marked letters, without " x", or the sealed key.',
    )
    .argument('<scan>', 'an image or PDF of a filled form')
    .argument('[output]', 'the answer file to write (default: standard output)')
    .option('--sealed', 'read the key that is sealed onto the sheet, and not the marks')
    .addOption(secretOption())
    .addOption(layoutOption())
    .addOption(pageOption())
    .option('--strict', 'exit with 4 if anything is in doubt')
    .addHelpText(
      'after',
      examples(
        'grade extract filled.jpg answers.txt',
        'grade extract --sealed filled.jpg key.txt --secret-file secret.txt',
      ),
    )
    .action(extract);
}
