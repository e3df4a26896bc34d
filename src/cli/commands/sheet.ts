import type { Command } from 'commander';

export function addSheetCommand(program: Command): void {
  program.command('sheet');
}
