import type { Command } from 'commander';
import { examples, wholeNumber } from '../options.js';
import type { ReviewCommandOptions } from '../review-run.js';

/** Adds a command that serves the page, with the options that all of those share. */
export function servingCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .option('--port <n>', 'the port to listen on (default: a free one)', wholeNumber(0, 65535))
    .option('--no-open', 'do not open the browser');
}

export function addReviewCommand(program: Command): void {
  servingCommand(program, 'review')
    .summary('settle doubts in the browser')
    .description(
      "Serves a page, to this computer alone, on which to settle an exam's doubts, name its sheets, change its key and fetch its reports. The address goes to standard output. Stop it with Ctrl+C.",
    )
    .argument('<dir>', "the exam's folder; for a new one, the page takes the scans, key and roster")
    .addHelpText('after', examples('grade review midterm', 'grade review midterm --no-open --port 8080'))
    .action(async (folder: string, options: ReviewCommandOptions) => {
      const { runReview } = await import('../review-run.js');
      await runReview(folder, options);
    });
}
