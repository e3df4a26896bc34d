import { definedOnly } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import type { Layout } from '../../layout/layout.js';
import { type AnswerShape, isSameShape } from '../../layout/printed/answer-shape.js';
import type { IdStyle } from '../../layout/printed/page-spec.js';
import { planSheet, type SheetPlan } from '../../layout/printed/plan.js';
import { isSound, SHEET_DEFAULTS, type SheetSpec } from '../../layout/printed/spec.js';
import { createDocument, documentBytes, type Paper } from '../document.js';
import { loadFonts } from '../fonts.js';
import { addFirstEdition } from './add-first-edition.js';
import { addAnswerSheet, type SheetOwner } from './add-sheet.js';
import { checkCount } from './fit.js';

export type { AnswerShape, SheetOwner };

export interface PrintOptions {
  title?: string;
  paper?: Paper;
  questions?: number;
  choices?: number;
  /** What to print for questions 1, 2, 3 and on, in place of `questions` and `choices`. */
  answers?: AnswerShape[];
  /** How students say who they are: `boxes` if left out. Sheets for `students` say it themselves. */
  id?: IdStyle;
  /** 0 for no ID boxes. Sheets for `students` have none. */
  idDigits?: number;
  versions?: number;
  /** Versions whose questions differ in shape: a sheet for each, with its version on it. Students get them in turn. */
  variants?: { version: string; answers: AnswerShape[] }[];
  /** One sheet for each, with the name and the ID on it. If left out, one sheet for anybody. */
  students?: (SheetOwner & { /** In place of everybody's `answers`. */ answers?: AnswerShape[] })[];
  /** A font file for a title or names in a script that DejaVu Sans lacks. */
  font?: string;
}

export interface PrintedSheets {
  pdf: Uint8Array;
  /** That of the first page. */
  layout: Layout;
  warnings: string[];
}

export interface PrintedPages extends PrintedSheets {
  /** For each sheet, the layout of each of its pages. */
  sheets: Layout[][];
}

function likeAnswers(questions: number, choices: number): AnswerShape[] {
  checkCount('questions', questions);
  checkCount('choices', choices);
  return Array<AnswerShape>(questions).fill({ kind: 'choice', choices });
}

/** Edition 1 holds the most on a page, so it is used wherever it can be: for one page of like choices. */
function firstEditionPlan(options: PrintOptions, sheets: AnswerShape[][]): SheetPlan | null {
  const {
    paper,
    idDigits,
    versions,
    students,
    id = 'boxes',
  } = { ...SHEET_DEFAULTS, ...definedOnly(options) };
  const [[first], questions] = [sheets[0], sheets[0].length];
  const isAlike = (answers: AnswerShape[]) =>
    answers.length === questions && answers.every((shape) => isSameShape(shape, first));
  if (first?.kind !== 'choice' || !sheets.every(isAlike) || (id !== 'boxes' && !students)) return null;
  const kind = students ? (students.some((student) => student.sealedKey) ? 'sealed' : 'named') : 'open';
  const spec: SheetSpec = {
    paper,
    kind,
    questions,
    choices: first.choices,
    idDigits: students ? 0 : idDigits,
    versions,
  };
  return isSound(spec) ? planSheet(spec) : null;
}

/**
 * Answer sheets as a vector PDF, with the layouts that read them. A sheet takes as many pages as it needs.
 * @throws InputError if a count is past its limits.
 */
export async function printSheets(options: PrintOptions = {}): Promise<PrintedPages> {
  const { students, variants, questions, choices, ...shared } = {
    ...SHEET_DEFAULTS,
    ...definedOnly(options),
  };
  const { title } = shared;
  if (students?.length === 0) throw new InputError('There are no students.', 'List at least one.');
  checkCount('versions', shared.versions);
  const common = shared.answers ?? likeAnswers(questions, choices);
  const forms = variants?.length ? variants : [{ answers: common }];
  const copies =
    students?.map((student, place) => {
      const form = forms[place % forms.length];
      return { ...form, student, answers: student.answers ?? form.answers };
    }) ?? forms;
  const plan =
    forms === variants
      ? null
      : firstEditionPlan(
          options,
          copies.map((copy) => copy.answers),
        );
  const [document, fonts] = [await createDocument(title, shared.paper), await loadFonts(options.font)];
  const sheets: Layout[][] = [];
  if (plan) await addFirstEdition(document, fonts, plan, { title, students });
  for (const copy of copies)
    sheets.push(plan ? [plan.layout] : await addAnswerSheet(document, fonts, { ...shared, ...copy }));
  const warnings = fonts.glyphWarnings([title, ...(students ?? []).flatMap(({ name, id }) => [name, id])]);
  return { pdf: await documentBytes(document), layout: sheets[0][0], sheets, warnings };
}
