import { type Command, InvalidArgumentError, Option } from 'commander';
import { type MarkStyle, styleNamed, STYLES } from '../../synth/paint/styles.js';
import type { InjectFlags } from '../inject-files.js';
import { examples, layoutOption, pageOption, wholeNumber } from '../options.js';
import { secretOption } from '../secret.js';

function parseStyle(text: string): MarkStyle {
  const style = styleNamed(text);
  if (!style) throw new InvalidArgumentError(`Choose from: ${STYLES.join(', ')}.`);
  return style;
}

function addField(text: string, fields: Record<string, string> = {}): Record<string, string> {
  const match = /^([^=]+)=(.*)$/.exec(text);
  if (!match) throw new InvalidArgumentError('Write NAME=VALUE, such as studentId=104556.');
  return { ...fields, [match[1]]: match[2] };
}

export function addInjectCommand(program: Command): void {
  program
    .command('inject')
    .summary('fill in a blank form, or seal a key onto it')
    .description('Fills in a blank form as a student would, or seals an encrypted key onto it.')
    .usage('[options] <form> <answers|--random> <out>')
    .argument('<form>', 'an image or PDF of a blank form')
    .argument(
      '[answers]',
      'an answer file, with lines such as "6 AC" or "7 -0.5"; a line that ends in " x" gets writing in its margin',
    )
    .argument('[out]', 'the picture to write: .png, .jpg, .webp or .tif')
    .option('--style <name>', `how the boxes are marked: ${STYLES.join(', ')} (default: pen)`, parseStyle)
    .option('--seed <n>', 'make the picture repeatable', wholeNumber(0, 2 ** 32 - 1))
    .option('--random', 'invent the answers, and write them beside OUT as NAME.txt')
    .option('--field <name=value>', 'fill in a field, as in studentId=104556; may be repeated', addField)
    .addOption(
      new Option(
        '--sealed',
        'print ANSWERS as an encrypted key on a free part of the form, and mark no box',
      ).conflicts(['random', 'style', 'field']),
    )
    .addOption(secretOption())
    .addOption(layoutOption())
    .addOption(pageOption())
    .addHelpText(
      'after',
      examples(
        'grade inject blank.jpg answers.txt filled.jpg --style pencil',
        'grade inject final.pdf answers.txt page2.png --page 2 --field studentId=104556',
        'grade inject blank.jpg --random filled.png --seed 7',
        'grade inject --sealed blank.jpg key.txt sealed.png --secret-file secret.txt',
      ),
    )
    .action(
      async (form: string, second: string | undefined, third: string | undefined, flags: InjectFlags) => {
        const { injectFiles } = await import('../inject-files.js');
        await injectFiles(
          form,
          [second, third].filter((path) => path !== undefined),
          flags,
        );
      },
    );
}
