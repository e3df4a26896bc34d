import { InvalidArgumentError, Option } from 'commander';
import { looksLikeScan } from '../io/scan-name.js';

const MOST_JOBS = 256;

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

/** A parser for the name of a PDF to write. One that names another kind of file is a slip, and would cost that file. */
export function pdfName(path: string): string {
  const isOtherKind = looksLikeScan(path) ? !/\.pdf$/i.test(path) : /\.(svg|json|csv|xlsx|txt)$/i.test(path);
  if (isOtherKind) throw new InvalidArgumentError('It is written as a PDF. Name a file that ends in .pdf.');
  return path;
}

export function paperOption(): Option {
  return new Option('--paper <size>', 'letter or a4 (default: letter)').argParser((text) => {
    if (/^(letter|a4)$/i.test(text)) return text.toLowerCase();
    throw new InvalidArgumentError('Give letter or a4.');
  });
}

export function pageOption(): Option {
  return new Option('--page <n>', 'the page to take from a file of several').argParser(wholeNumber(1));
}

export function layoutOption(): Option {
  return new Option(
    '--layout <name|file>',
    "the form's layout file (default: the form that the sheet's QR code names, else the built-in classic)",
  );
}

export function idColumnOption(): Option {
  return new Option('--id-column <name>', "the roster's column of IDs, by its header, number or letter");
}

export function nameColumnOption(): Option {
  return new Option('--name-column <name>', "the roster's column of names; join two as in First+Last");
}

export function fontOption(): Option {
  return new Option('--font <file>', 'a font file, for characters that no font on this computer has');
}

export function stepsOption(): Option {
  return new Option(
    '--steps <dir>',
    'write a picture of each stage of the reading, with an index.html to view them',
  );
}

export function jobsOption(): Option {
  return new Option('-j, --jobs <n>', 'how many processor cores to use (default: all)').argParser(
    wholeNumber(1, MOST_JOBS),
  );
}

/** Whoever takes `--json` for a switch puts a scan after it, which must not be written over. */
export function jsonOption(description: string): Option {
  return new Option('--json <file>', description).argParser((path) => {
    if (!looksLikeScan(path)) return path;
    throw new InvalidArgumentError('Name the JSON file to write, or - for standard output.');
  });
}

/** The closing part of a command's help. */
export function examples(...commands: string[]): string {
  return `\n${commands.length === 1 ? 'Example' : 'Examples'}:\n${commands.map((line) => `  ${line}`).join('\n')}`;
}
