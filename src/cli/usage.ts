/** Slips that the parser lets through, and that would otherwise do something else than was meant. */
import type { Command } from 'commander';
import { InputError } from '../base/errors.js';

const TAKES_PATH = /<(name\|)?(file|dir|scan)/;

function givenOptions(command: Command) {
  return command.options.filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli');
}

/** Options before a command's name belong to `grade SCAN`, so the command would never see them. */
export function rejectEarlyOptions(program: Command, command: Command): void {
  const [early] = givenOptions(program);
  if (early)
    throw new InputError('It stands before the command.', `Put "${command.name()}" first.`, early.long);
}

/** An unset shell variable leaves an empty name, and a forgotten value takes the next option in its place. */
export function rejectMissingValues(command: Command): void {
  if (command.args.includes('')) throw new InputError('A file name is empty.', 'Give it, or leave it out.');
  const flags = command.options.flatMap(({ long, short }) => [long, short ?? long]);
  for (const option of givenOptions(command)) {
    const values: unknown[] = [command.getOptionValue(option.attributeName())].flat();
    const isMissing = (value: unknown) =>
      flags.some((flag) => flag === value) || (value === '' && TAKES_PATH.test(option.flags));
    if (values.some(isMissing))
      throw new InputError('Its value is missing.', `Write ${option.flags}.`, option.long);
  }
}
