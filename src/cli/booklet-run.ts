/** The work of `grade booklet`, and what it tells the teacher. */
import { counted, listed } from '../exam/phrases.js';
import { makeBooklets } from '../pdf/booklet/make-booklets.js';
import type { BookletOptions, MadeBooklets } from '../pdf/booklet/options.js';
import { describeProblem } from '../questions/problems.js';
import { asArgument } from './as-argument.js';
import { withProgress } from './progress.js';

export interface BookletFlags extends BookletOptions {
  output: string;
}

function summary(made: MadeBooklets, folder: string): string[] {
  const { skipped, booklets, questions, files, seed } = made;
  const named = booklets.find((booklet) => booklet.student);
  return [
    ...made.notes,
    ...made.warnings.map((warning) => `Warning: ${warning}`),
    ...(skipped.length > 0
      ? ['Left out:', ...skipped.map((problem) => `  ${describeProblem(problem)}`)]
      : []),
    `Wrote ${counted(booklets.length, 'booklet')} of ${counted(questions, 'question')}, with seed ${seed}, to ${listed(files)}.`,
    ...(named
      ? [`Print ${named.file} on both sides: each booklet and each answer sheet begins on a new leaf.`]
      : []),
    `The keys are in the exam's folder, and listed in ${made.keysFile}.`,
    `After the exam, run: grade exam SCANS -o ${asArgument(folder)}`,
  ];
}

export async function runBooklet(questions: string, { output, ...options }: BookletFlags): Promise<void> {
  const made = await withProgress('Booklets', (onProgress) =>
    makeBooklets(questions, output, { ...options, onProgress }),
  );
  for (const line of summary(made, output)) console.error(line);
}
