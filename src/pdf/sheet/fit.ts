/** A plan for a spec, or an error that says what would fit instead. */
import { InputError } from '../../base/errors.js';
import { range } from '../../base/numbers.js';
import { planSheet, type SheetPlan } from '../../layout/printed/plan.js';
import { countOutOfLimits, SHEET_LIMITS, type SheetSpec } from '../../layout/printed/spec.js';

const PAPER_NAMES = { letter: 'Letter', a4: 'A4' };

function mostThatFit(spec: SheetSpec, count: 'questions' | 'choices'): number | undefined {
  return range(spec[count]).findLast((fewer) => fewer > 1 && planSheet({ ...spec, [count]: fewer }));
}

function alternatives(spec: SheetSpec): string[] {
  const paper = spec.paper === 'a4' ? 'letter' : 'a4';
  return [
    `${mostThatFit(spec, 'questions')} questions of ${spec.choices} choices`,
    `${spec.questions} questions of ${mostThatFit(spec, 'choices')} choices`,
    ...(planSheet({ ...spec, paper }) ? [`all of it with --paper ${paper}`] : []),
    ...(planSheet({ ...spec, idDigits: 0 }) ? ['all of it with --id-digits 0'] : []),
  ];
}

export function fittingPlan(spec: SheetSpec): SheetPlan {
  const count = countOutOfLimits(spec);
  if (count) {
    const remedy = `Give a whole number from ${SHEET_LIMITS[count].join(' to ')}.`;
    throw new InputError(`A sheet cannot have ${spec[count]} for "${count}".`, remedy);
  }
  const plan = planSheet(spec);
  if (plan) return plan;
  throw new InputError(
    `${spec.questions} questions of ${spec.choices} choices do not fit on one ${PAPER_NAMES[spec.paper]} page.`,
    `What would fit: ${alternatives(spec).join(', or ')}.`,
  );
}
