import { type Command, InvalidArgumentError, Option } from 'commander';
import type { MergeStrategy, Threshold } from '../../digits/api.js';
import type { DigitFlags } from '../digit-files.js';
import { examples, jsonOption, pageOption, stepsOption } from '../options.js';

const STRATEGIES: MergeStrategy[] = ['conservative', 'aggressive', 'shape', 'aligned', 'learned'];
const IMAGE_OPTIONS = 'json annotate steps threshold connectivity merge rotated digitsOnly page'.split(' ');

function threshold(text: string): Threshold {
  if (text === 'local' || text === 'otsu') return text;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 255) return Number(text);
  throw new InvalidArgumentError('Give local, otsu or a grey level from 1 to 255.');
}

export function addDigitsCommand(program: Command): void {
  program
    .command('digits')
    .summary('read printed digits')
    .description('Reads the printed digits in an image, or a text file of seven-segment account numbers.')
    .argument('<file>', 'an image or PDF; with --bank, a text file or - for standard input')
    .addOption(jsonOption('write each digit with its box, angle and confidence'))
    .option('--annotate <file>', 'draw the digits on the image')
    .addOption(stepsOption())
    .option('--rotated', 'read digits that are turned by any angle')
    .option('--digits-only', 'in words with letters, do not take l for 1 or o for 0')
    .option(
      '--threshold <level>',
      'how ink is told from paper: local, otsu, or a grey level from 1 to 255 (default: local)',
      threshold,
    )
    .addOption(
      new Option('--connectivity <n>', 'how many neighbours a pixel has (default: 8)').choices(['4', '8']),
    )
    .addOption(
      new Option('--merge <strategy>', 'how broken glyphs are joined (default: learned)').choices(STRATEGIES),
    )
    .addOption(pageOption())
    .addOption(new Option('--bank', 'read the text format of the Bank OCR kata').conflicts(IMAGE_OPTIONS))
    .option('--repair', 'with --bank, mend a number by adding or removing one segment')
    .addHelpText(
      'after',
      examples(
        'grade digits label.png',
        'grade digits scattered.png --rotated --json digits.json --annotate found.png',
        'grade digits --bank accounts.txt --repair',
      ),
    )
    .action(
      async (file: string, flags: DigitFlags & { bank?: boolean; repair?: boolean }, command: Command) => {
        if (flags.repair && !flags.bank) command.error("error: option '--repair' needs option '--bank'");
        if (flags.bank) await (await import('../bank-file.js')).printAccounts(file, flags.repair ?? false);
        else await (await import('../digit-files.js')).printDigits(file, flags);
      },
    );
}
