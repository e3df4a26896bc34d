/** What the code on a sheet of ours says about how to read it. */
import { SheetRefused } from '../base/errors.js';
import type { Layout } from '../layout/layout.js';
import { sharedPlan, type SheetPlan } from '../layout/printed/plan.js';
import { decodeLayoutCode, specOfName } from '../layout/printed/spec.js';
import type { FlatPage } from '../vision/flat-page.js';
import type { Seed } from './locate/seed.js';
import type { FieldReading } from './reading.js';
import { centreOf } from '../vision/geometry.js';
import { axesAt, chain, invert, project, translation } from '../vision/homography.js';
import { patchToPlane } from '../vision/warp.js';
import { type Effort, findCodes, type FoundCode } from '../codes/find-codes.js';

export interface Choice {
  layout: Layout;
  /** Fields that are printed on the sheet, where the student has no boxes to fill. */
  fields?: Record<string, FieldReading>;
  seeds?: Seed[];
}

/** Where the sheet lies, to judge by its code. A code is too small to show perspective, so that is left out. */
function seedFrom({ side, toPage }: FoundCode, { code }: SheetPlan): Seed {
  const anchor = centreOf(code);
  const exact = chain(invert(patchToPlane(code, side, side)), toPage);
  const [{ alongX, alongY }, { x, y }] = [axesAt(exact, anchor), project(exact, anchor)];
  const mapping = chain(translation(-anchor.x, -anchor.y), [
    alongX.x,
    alongY.x,
    x,
    alongX.y,
    alongY.y,
    y,
    0,
    0,
    1,
  ]);
  return { mapping, anchor, score: 1 };
}

/** The layout and the student that the page's code names, or null if it shows no such code. */
export async function choiceByCode(page: FlatPage, effort: Effort): Promise<Choice | null> {
  for await (const found of findCodes(page, effort)) {
    const code = decodeLayoutCode(found.bytes);
    const plan = code && sharedPlan(code.spec);
    if (!code || !plan) continue;
    const fields =
      code.spec.kind === 'open' ? undefined : { studentId: { value: code.studentId, doubt: null } };
    return { layout: plan.layout, fields, seeds: [seedFrom(found, plan)] };
  }
  return null;
}

/**
 * The choice where the user has named a layout. If it is one of ours, a legible code still has the last
 * word: it knows the student, and the other sheets of a stack need not be like the torn one.
 */
export async function choiceGiven(page: FlatPage, layout: Layout): Promise<Choice> {
  const spec = specOfName(layout.name);
  if (!spec) return { layout };
  const choice = await choiceByCode(page, spec.kind === 'open' ? 'glance' : 'thorough');
  if (choice) return choice.layout.name === layout.name ? { ...choice, layout } : choice;
  const studentId = { value: '', doubt: 'the printed code that names the student is missing or illegible' };
  return spec.kind === 'open' ? { layout } : { layout, fields: { studentId } };
}

/** The refusal of a page that is not the classic form and has no code, with the remedy for a torn sheet. */
export function withCodeRemedy(refused: SheetRefused): SheetRefused {
  if (!['no-grid', 'wrong-form', 'illegible'].includes(refused.refusal)) return refused;
  const remedy =
    'If `grade sheet` printed it, its code is missing or illegible: give --layout the file beside the PDF.';
  return new SheetRefused(refused.refusal, refused.problem, `${refused.remedy} ${remedy}`, refused.file);
}
