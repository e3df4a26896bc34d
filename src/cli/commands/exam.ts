import type { Command } from 'commander';

export function addExamCommand(program: Command): void {
  program.command('exam');
}
