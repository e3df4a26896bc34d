import type { Command } from 'commander';

export function addReviewCommand(program: Command): void {
  program.command('review');
}
