import type { Command } from 'commander';
import type { MergeOptions } from '../merge-run.js';
import { examples, jobsOption } from '../options.js';

export function addMergeCommand(program: Command): void {
  program
    .command('merge')
    .summary('join the folders of several scanning stations')
    .description(
      'Merges the folders that several stations filled for one exam, with their corrections. No page is read again, and the folders are not changed. Where they contradict each other, the first holds and the sheets go to review. Merging a folder again adds only what is new in it.',
    )
    .argument('<folders...>', 'the folders that grade exam wrote')
    .requiredOption('-o, --output <dir>', 'the folder of the whole exam, which may be new or one of them')
    .option('--no-reports', 'skip the PDFs')
    .addOption(jobsOption())
    .option('--strict', 'exit with 4 while a sheet is in doubt')
    .addHelpText('after', examples('grade merge room-1 room-2 room-3 -o final'))
    .action(async (folders: string[], options: MergeOptions) => {
      const { runMerge } = await import('../merge-run.js');
      process.exitCode = await runMerge(folders, options);
    });
}
