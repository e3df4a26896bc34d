/** What `grade sheet --key` prints for the keys that it is given. */
import { blaming, InputError } from '../base/errors.js';
import { readKeys } from '../exam/keys/load-keys.js';
import { letters } from '../layout/layout.js';
import { type AnswerShape, isSameShape } from '../layout/printed/answer-shape.js';
import { SHEET_LIMITS } from '../layout/printed/spec.js';
import type { PrintOptions } from '../pdf/sheet/print-sheets.js';
import { type ShapeOptions, shapesOfEach } from '../pdf/sheet/shape-from-key.js';

export interface Shaped {
  options: Pick<PrintOptions, 'answers' | 'versions' | 'variants'>;
  notes: string[];
}

const VERSION_BOXES = letters(SHEET_LIMITS.versions[1]);
const KIND_NAMES = {
  choice: 'with choices',
  'true-false': 'true or false',
  number: 'with a number',
  'written-number': 'with a number',
  written: 'with a written answer',
};

function summary(answers: AnswerShape[]): string {
  const counts = Object.entries(KIND_NAMES)
    .map(([kind, name]) => [answers.filter((answer) => answer.kind === kind).length, name] as const)
    .filter(([count]) => count > 0);
  return `Questions: ${counts.map((count) => count.join(' ')).join(', ')}.`;
}

/** Versions of one shape share a sheet, on which students mark theirs. Otherwise each has a sheet of its own. */
export async function shapeFromKeys(
  paths: string[],
  flags: ShapeOptions & { versions?: number },
): Promise<Shaped> {
  const { drafts, warnings, notes: howRead = [] } = await readKeys(paths, { keepBlanks: true });
  const shapes = await blaming(paths.join(', '), () => shapesOfEach(drafts, flags));
  const [answers] = shapes;
  const notes = [...warnings, ...howRead, summary(answers)];
  if (drafts.length === 1) return { options: { answers }, notes };
  const names = drafts.map(({ version }) => version ?? '');
  const isAlike = shapes.every((other) => other.every((shape, place) => isSameShape(shape, answers[place])));
  if (isAlike && names.every((name) => VERSION_BOXES.includes(name))) {
    const needed = VERSION_BOXES.findLastIndex((name) => names.includes(name)) + 1;
    const { versions = needed } = flags;
    if (versions >= needed) return { options: { answers, versions }, notes };
    const problem = `The key has version ${VERSION_BOXES[needed - 1]}, which --versions ${versions} leaves out.`;
    throw new InputError(problem, 'Leave --versions out.');
  }
  notes.push('Each version has a sheet of its own, with the version printed on it. Hand them out to match.');
  return {
    options: { variants: names.map((version, place) => ({ version, answers: shapes[place] })) },
    notes,
  };
}
