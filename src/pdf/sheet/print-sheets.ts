import { InputError } from '../../base/errors.js';
import type { Student } from '../../exam/results.js';
import { encodeQr } from '../../codes/zxing.js';
import type { Layout } from '../../layout/layout.js';
import { encodeLayoutCode, SHEET_DEFAULTS, type SheetSpec } from '../../layout/printed/spec.js';
import { sealCode } from '../../seal/seal-code.js';
import type { Mask } from '../../vision/image.js';
import { createDocument, documentBytes, type Paper } from '../document.js';
import { loadFonts } from '../fonts.js';
import { drawBoxes } from './draw-boxes.js';
import { drawHeader, drawStudent, drawTitle } from './draw-header.js';
import { fittingPlan } from './fit.js';
import { Pen } from './pen.js';
import { recordStencil } from './stencil.js';

export interface SheetOwner extends Student {
  /** From `Sealer.seal`. */
  sealedKey?: Uint8Array;
}

export interface PrintOptions {
  title?: string;
  paper?: Paper;
  questions?: number;
  choices?: number;
  /** 0 for no ID boxes. Sheets for `students` have none. */
  idDigits?: number;
  versions?: number;
  /** One page for each, with the name and the ID on it. If left out, one page for anybody. */
  students?: SheetOwner[];
  /** A font file for a title or names in a script that DejaVu Sans lacks. */
  font?: string;
}

export interface PrintedSheets {
  pdf: Uint8Array;
  layout: Layout;
  warnings: string[];
}

/** At 21 mm these are 0.57 mm each: over three pixels at 150 dpi. */
const MOST_CODE_MODULES = 37;
/** What is left for the ID in a code of that size. */
const LONGEST_ID_BYTES = 78;

function specOf({ students, ...options }: PrintOptions): SheetSpec {
  const { paper, questions, choices, idDigits, versions } = options;
  const sealed = students?.some((student) => student.sealedKey);
  return {
    paper: paper ?? SHEET_DEFAULTS.paper,
    kind: students ? (sealed ? 'sealed' : 'named') : 'open',
    questions: questions ?? SHEET_DEFAULTS.questions,
    choices: choices ?? SHEET_DEFAULTS.choices,
    idDigits: students ? 0 : (idDigits ?? SHEET_DEFAULTS.idDigits),
    versions: versions ?? SHEET_DEFAULTS.versions,
  };
}

async function layoutCode(spec: SheetSpec, studentId = ''): Promise<Mask> {
  const modules = await encodeQr(encodeLayoutCode({ spec, studentId }), MOST_CODE_MODULES);
  if (modules) return modules;
  const remedy = `Use IDs of at most ${LONGEST_ID_BYTES} plain letters or digits.`;
  throw new InputError(`The ID "${studentId}" is too long for the sheet's code.`, remedy);
}

/**
 * Answer sheets as a vector PDF, with the layout that reads them.
 * @throws InputError if they do not fit on a page. It says what would.
 */
export async function printSheets(options: PrintOptions = {}): Promise<PrintedSheets> {
  const { title = SHEET_DEFAULTS.title, students } = options;
  if (students?.length === 0) throw new InputError('There are no students.', 'List at least one.');
  const plan = fittingPlan(specOf(options));
  const document = await createDocument(title, plan.spec.paper);
  // What the reader depends on is never drawn in the user's font.
  const ownFonts = await loadFonts(options.font);
  const [pen, ownPen] = [new Pen(document, await loadFonts()), new Pen(document, ownFonts)];
  let drawForm: (() => void) | undefined;
  for (const student of students ?? [undefined]) {
    document.addPage();
    drawForm ??= recordStencil(document, () => {
      drawTitle(ownPen, plan, title);
      drawHeader(pen, plan);
      drawBoxes(pen, plan.layout, plan.header.y);
    });
    drawForm();
    pen.code(await layoutCode(plan.spec, student?.id), plan.code);
    if (student) drawStudent(ownPen, plan, student);
    const seal = student?.sealedKey && (await sealCode(student.sealedKey));
    if (seal) for (const place of plan.seals) pen.code(seal, place);
  }
  const warnings = ownFonts.glyphWarnings([title, ...(students ?? []).flatMap(({ name, id }) => [name, id])]);
  return { pdf: await documentBytes(document), layout: plan.layout, warnings };
}
