import type { Command } from 'commander';

export function addLayoutCommand(program: Command): void {
  program.command('layout');
}
