import { type Command, Option } from 'commander';
import { examples, wholeNumber } from '../options.js';
import type { ReviewCommandOptions } from '../review-run.js';

/** Adds a command that serves the page, with the options that all of those share. */
export function servingCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .option('--port <n>', 'the port to listen on (default: a free one)', wholeNumber(0, 65535))
    .option('--no-open', 'do not open the browser')
    .option('--phone', 'show a QR code by which phones on the local network can add scans')
    .addOption(
      new Option(
        '--phone-address <ip>',
        "this computer's address for phones (default: its private one)",
      ).implies({ phone: true }),
    )
    .addOption(
      new Option('--phone-port <n>', 'the port for phones (default: a free one)')
        .argParser(wholeNumber(0, 65535))
        .implies({ phone: true }),
    );
}

export function addReviewCommand(program: Command): void {
  servingCommand(program, 'review')
    .summary('settle doubts in the browser')
    .description(
      "Serves a page, to this computer alone, on which to settle an exam's doubts, give sheets to their students, change its key and fetch its reports. The address goes to standard output. Stop it with Ctrl+C.",
    )
    .argument('<dir>', "the exam's folder; for a new one, the page takes the scans, key and roster")
    .addHelpText('after', examples('grade review midterm', 'grade review midterm --no-open --port 8080'))
    .action(async (folder: string, options: ReviewCommandOptions) => {
      const { runReview } = await import('../review-run.js');
      await runReview(folder, options);
    });
}
