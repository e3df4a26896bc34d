/** Which sheets to print for an exam's keys. */
import { InputError } from '../../base/errors.js';
import type { KeyDraft } from '../../key/key.js';
import { letters } from '../../layout/layout.js';
import { type AnswerShape, isSameShape } from '../../layout/printed/answer-shape.js';
import { SHEET_LIMITS } from '../../layout/printed/spec.js';
import type { PrintOptions } from './print-sheets.js';
import { type ShapeOptions, shapesOfEach } from './shape-from-key.js';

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
export function sheetsForKeys(drafts: KeyDraft[], flags: ShapeOptions & { versions?: number }): Shaped {
  const shapes = shapesOfEach(drafts, flags);
  const [answers] = shapes;
  const notes = [summary(answers)];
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
