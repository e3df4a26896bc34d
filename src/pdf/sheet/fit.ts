/** The plans of a sheet's pages, or an error that says which count is past its limits. */
import { InputError } from '../../base/errors.js';
import { type AnswerShape, isWithinLimits, SIZE_LIMITS, sizeOf } from '../../layout/printed/answer-shape.js';
import { COUNT_LIMITS, type SheetHeading, VERSION_PRINTED } from '../../layout/printed/page-spec.js';
import { type PagePlan, paginate, planPage } from '../../layout/printed/plan-page.js';

const SIZE_NAMES = {
  choice: 'choices',
  'true-false': 'choices',
  number: 'places for a number',
  'written-number': 'places for a number',
  written: 'lines',
};

export function checkCount(name: keyof typeof COUNT_LIMITS, count: number): void {
  const [least, most] = COUNT_LIMITS[name];
  if (Number.isInteger(count) && count >= least && count <= most) return;
  throw new InputError(
    `A sheet cannot have ${count} for "${name}".`,
    `Give a whole number from ${least} to ${most}.`,
  );
}

function checkAnswer(shape: AnswerShape, place: number): void {
  if (isWithinLimits(shape)) return;
  const problem = `A sheet cannot give question ${place + 1} ${sizeOf(shape)} ${SIZE_NAMES[shape.kind]}.`;
  throw new InputError(problem, `It can give from ${SIZE_LIMITS[shape.kind].join(' to ')}.`);
}

export function planPages(heading: SheetHeading, answers: AnswerShape[]): PagePlan[] {
  checkCount('questions', answers.length);
  checkCount('idDigits', heading.idDigits);
  if (heading.versions !== VERSION_PRINTED) checkCount('versions', heading.versions);
  if (heading.identity === 'written' && heading.idDigits === 0)
    throw new InputError(
      'A written ID needs at least one digit.',
      'Give the number of digits that your IDs have.',
    );
  answers.forEach(checkAnswer);
  return paginate(heading, answers).map((spec) => {
    const plan = planPage(spec);
    if (!plan) throw new Error(`Question ${spec.first} does not fit on a page of its own.`);
    return plan;
  });
}
