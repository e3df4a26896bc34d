/** The library words its messages for the terminal. On the page they must name no flag or command. */
import { GradeError, reportBug } from '../base/errors.js';

/** Advice that the page can follow in its own way. */
const REWORDED: [terminal: RegExp, page: string][] = [
  [/, or name the columns with --id-column and --name-column\./g, ', or say which columns to take.'],
  [/, or name another column of IDs with --id-column\./g, ', or say which column to take.'],
  [/Give --id-column /g, 'For the column of IDs, give '],
  [/Give --name-column /g, 'For the column of names, give '],
  [/Name them, as in --key A=.*$/g, 'Add them one at a time, each to its version.'],
  [/which only --sealed scores by/g, 'which this page cannot open'],
  [
    /If it is another form, name its layout with --layout.*?makes one\./g,
    'If it is another form, set that form up first.',
  ],
  [/Make one with `grade layout learn`\./g, 'Set the form up from a picture of it.'],
  [/Run grade exam with the secret\./g, 'This page cannot open it.'],
  [
    /If `grade sheet` printed it, its code is missing or illegible:[^.]*\./g,
    'If it was printed here, its code is missing or illegible.',
  ],
  [/Put it in the folder of the bank\./g, 'Drop it together with the bank.'],
  [/Pick one with --page N.*$/g, 'Give one page alone.'],
  // The name of a sheet that we printed is a code, which says nothing to a teacher.
  [/the form "sheet\d-[^"]*"/g, 'your printed sheet'],
  [/, or (?:add|give|name|grade with) [^.]*--[a-z][^.]*\./g, '.'],
];

const FLAG_OR_COMMAND =
  /(?:^|[\s(`"])--[a-z]{2}|(?:^|[\s`"])grade (?:booklet|exam|layout|merge|open|review|sheet)\b/;

/** Rewords what it can, and leaves out any other advice that needs a terminal. The first sentence, the cause, stays. */
export function forThePage(message: string): string {
  const reworded = REWORDED.reduce((text, [terminal, page]) => text.replace(terminal, page), message);
  return reworded
    .split(/(?<=\.)(?=\s)/)
    .filter((sentence, place) => place === 0 || !FLAG_OR_COMMAND.test(sentence))
    .join('');
}

/** What the page shows of a failure. The terminal gets the details of a bug. */
export function messageOf(error: unknown): string {
  if (error instanceof GradeError) return forThePage(error.message);
  reportBug(error);
  return 'This is a bug in omr-grade. The window in which it was started has the details.';
}
