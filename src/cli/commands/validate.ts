import type { Command } from 'commander';
import { EXIT } from '../../base/errors.js';
import type { ValidateOptions } from '../../synth/validate/validate.js';
import { examples, jobsOption, jsonOption, layoutOption, wholeNumber } from '../options.js';
import { withProgress } from '../progress.js';

type ValidateFlags = Omit<ValidateOptions, 'layout'> & { layout?: string; json?: string };

const MAX_SHEETS = 1_000_000;

async function run(form: string | undefined, { json, ...flags }: ValidateFlags): Promise<void> {
  const [{ checkOutputs, writeOutputs }, { loadLayout }, { formatReport }, { validate }] = await Promise.all([
    import('../../io/write.js'),
    import('../../exam/load-layout.js'),
    import('../../synth/validate/format-report.js'),
    import('../../synth/validate/validate.js'),
  ]);
  const inputs = [form, flags.layout].filter((path) => path !== undefined);
  if (json !== undefined) await checkOutputs([json], inputs);
  const layout = flags.layout === undefined ? undefined : await loadLayout(flags.layout);
  const report = await withProgress('Sheets', (onProgress) =>
    validate({ ...flags, form, layout, onProgress }),
  );
  // The table comes first, so that a long run is not lost to a JSON file that cannot be written.
  if (json === '-') process.stderr.write(formatReport(report));
  else await writeOutputs([{ path: '-', data: formatReport(report) }]);
  if (json !== undefined)
    await writeOutputs([{ path: json, data: `${JSON.stringify(report, null, 2)}\n` }], inputs);
  if (report.total.silentErrors > 0) process.exitCode = EXIT.bug;
}

export function addValidateCommand(program: Command): void {
  program
    .command('validate')
    .summary('measure the reader on spoiled sheets')
    .description(
      'Fills in, spoils and reads back many sheets, and counts what went wrong. Exits with 1 if an answer is wrong and has no doubt.',
    )
    .argument('[form]', 'an image or PDF of a blank form (default: a form drawn from the layout)')
    .option(
      '--sheets <n>',
      'how many (default: every condition alone, then as many combinations)',
      wholeNumber(1, MAX_SHEETS),
    )
    .option('--seed <n>', 'the same seed gives the same sheets', wholeNumber(0, 2 ** 32 - 1), 1)
    .option('--labelled <dir>', 'use the real scans in a folder, each with its answers in NAME.txt')
    .option(
      '--conditions <a,b>',
      'spoil the sheets only in these ways, named as in the table that a run prints',
      (text) => text.toLowerCase().match(/[^\s,]+/g) ?? [],
    )
    .addOption(layoutOption())
    .option('--page <n>', 'the page of FORM to take from a file of several', wholeNumber(1))
    .addOption(jsonOption('write the results as JSON'))
    .option('--keep <dir>', 'save the sheets that are not exact, with their right answers and what was read')
    .addOption(jobsOption())
    .addHelpText(
      'after',
      examples(
        'grade validate --sheets 200 --seed 1',
        'grade validate blank.pdf --conditions photo-dark,jpeg --keep failed',
        'grade validate --labelled scans',
      ),
    )
    .action(run);
}
