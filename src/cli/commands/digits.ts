import type { Command } from 'commander';

export function addDigitsCommand(program: Command): void {
  program.command('digits');
}
