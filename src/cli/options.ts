import { InvalidArgumentError, Option } from 'commander';

/** A parser for an option that takes a whole number within limits. */
export function wholeNumber(low: number, high = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text.trim()) ? Number(text) : NaN;
    if (value >= low && value <= high) return value;
    const limits = high === Number.MAX_SAFE_INTEGER ? `of ${low} or more` : `from ${low} to ${high}`;
    throw new InvalidArgumentError(`Give a whole number ${limits}.`);
  };
}

/** A parser for an option that may be given several times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function paperOption(): Option {
  return new Option('--paper <size>', 'letter or a4 (default: letter)').argParser((text) => {
    if (/^(letter|a4)$/i.test(text)) return text.toLowerCase();
    throw new InvalidArgumentError('Give letter or a4.');
  });
}

/** The closing part of a command's help. */
export function examples(...commands: string[]): string {
  return `\n${commands.length === 1 ? 'Example' : 'Examples'}:\n${commands.map((line) => `  ${line}`).join('\n')}`;
}
