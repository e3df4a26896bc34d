/** What the code on a sheet of ours says about how to read it. */
import { SheetRefused } from '../base/errors.js';
import { type Effort, findCodes } from '../codes/find-codes.js';
import { decodeLayoutCode, type Owner } from '../codes/layout-code.js';
import { isQuestionPageCode, QuestionPage } from '../codes/question-page.js';
import type { Layout } from '../layout/layout.js';
import { type PrintedPage, printedPage } from '../layout/printed/by-name.js';
import type { FlatPage } from '../vision/flat-page.js';
import { seedFromCode } from './code-seed.js';
import type { Seed } from './locate/seed.js';
import type { FieldReading } from './reading.js';

export interface Choice {
  layout: Layout;
  /** Fields that are printed on the sheet, where the student has no boxes to fill. */
  fields?: Record<string, FieldReading>;
  seeds?: Seed[];
}

/** The fields that the page's code carries. Each is a doubt where there is no `owner`, the code being lost. */
function printedFields({ kind, printsVersion }: PrintedPage, owner?: Owner): Record<string, FieldReading> {
  const field = (value: string | undefined, what: string) =>
    value === undefined
      ? { value: '', doubt: `the printed code that names the ${what} is missing or illegible` }
      : { value, doubt: null };
  return {
    ...(kind !== 'open' && { studentId: field(owner?.studentId, 'student') }),
    ...(printsVersion && { version: field(owner?.version, 'version') }),
  };
}

/**
 * The layout, the student and the version that the page's code names, or null if it shows no such code.
 * @throws QuestionPage if it shows only the code of a booklet's question page.
 */
export async function choiceByCode(page: FlatPage, effort: Effort): Promise<Choice | null> {
  let isQuestionPage = false;
  for await (const found of findCodes(page, effort)) {
    isQuestionPage ||= isQuestionPageCode(found.bytes);
    const code = decodeLayoutCode(found.bytes);
    const printed = code && printedPage(code.name);
    if (!code || !printed) continue;
    const seeds = [seedFromCode(page, found, printed)];
    return { layout: printed.layout, fields: printedFields(printed, code), seeds };
  }
  if (isQuestionPage) throw new QuestionPage();
  return null;
}

const completed = new WeakMap<Layout, Layout>();

/** The layout files of release 0.1 do not list the cells above the ID boxes, though its sheets have them. */
function withCells(layout: Layout, { cells }: Layout): Layout {
  if (layout.cells || !cells) return layout;
  const complete = completed.get(layout) ?? { ...layout, format: 2, cells };
  completed.set(layout, complete);
  return complete;
}

/**
 * The choice where the user has named a layout. If it is one of ours, a legible code still has the last
 * word: it knows the student, and the other sheets of a stack need not be like the torn one.
 */
export async function choiceGiven(page: FlatPage, given: Layout): Promise<Choice> {
  const printed = printedPage(given.name);
  if (!printed) return { layout: given };
  const layout = withCells(given, printed.layout);
  const needsCode = printed.kind !== 'open' || printed.targets.length > 0;
  const choice = await choiceByCode(page, needsCode ? 'thorough' : 'glance');
  if (choice) return choice.layout.name === layout.name ? { ...choice, layout } : choice;
  return { layout, fields: printedFields(printed) };
}

/** The refusal of a page that is not the classic form and has no code, with the remedy for a torn sheet. */
export function withCodeRemedy(refused: SheetRefused): SheetRefused {
  if (!['no-grid', 'wrong-form', 'illegible'].includes(refused.refusal)) return refused;
  const remedy =
    'If `grade sheet` printed it, its code is missing or illegible: give --layout the file beside the PDF.';
  return new SheetRefused(refused.refusal, refused.problem, `${refused.remedy} ${remedy}`, refused.file);
}
