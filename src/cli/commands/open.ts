import type { Command } from 'commander';
import { examples } from '../options.js';
import type { ReviewCommandOptions } from '../review-run.js';
import { servingCommand } from './review.js';

export function addOpenCommand(program: Command): void {
  servingCommand(program, 'open')
    .summary('do the whole job in the browser')
    .description(
      'Opens a page with your exams, served to this computer alone. There you make an exam, print its sheets, add the scans, settle doubts and fetch the results. The address goes to standard output. Stop it with Ctrl+C.',
    )
    .argument('[folder]', 'the folder that holds your exams, each in a folder of its own', '.')
    .addHelpText('after', examples('grade open', 'grade open Documents/Exams'))
    .action(async (folder: string, options: ReviewCommandOptions) => {
      const { runOpen } = await import('../review-run.js');
      await runOpen(folder, options);
    });
}
