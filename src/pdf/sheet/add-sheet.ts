/** Puts answer sheets of edition 2, of any shape and any number of pages, onto an open PDF. */
import { definedOnly } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { encodePageCode } from '../../codes/layout-code.js';
import type { Student } from '../../exam/results.js';
import type { Layout } from '../../layout/layout.js';
import type { AnswerShape } from '../../layout/printed/answer-shape.js';
import { type IdStyle, type SheetHeading, VERSION_PRINTED } from '../../layout/printed/page-spec.js';
import type { PagePlan } from '../../layout/printed/plan-page.js';
import { SHEET_DEFAULTS } from '../../layout/printed/spec.js';
import { sealCode } from '../../seal/seal-code.js';
import type { Paper, PdfDocument } from '../document.js';
import { type Fonts, loadFonts } from '../fonts.js';
import { drawStudent, drawTitle } from './draw-header.js';
import { drawPage } from './draw-page.js';
import { planPages } from './fit.js';
import { layoutCodeModules } from './layout-code-modules.js';
import { Pen } from './pen.js';
import { recordStencil } from './stencil.js';

export interface SheetOwner extends Student {
  /** From `Sealer.seal`. */
  sealedKey?: Uint8Array;
}

export interface AnswerSheet {
  title: string;
  /** That of the document. */
  paper: Paper;
  /** For questions 1, 2, 3 and on. */
  answers: AnswerShape[];
  /** Printed on each page and carried by its code, so that nobody marks it. */
  version?: string;
  /** How many version boxes a sheet with no `version` has. */
  versions?: number;
  /** If left out, the sheet is for anybody. */
  student?: SheetOwner;
  /** How a student with no sheet of their own says who they are: `boxes` if left out. */
  id?: IdStyle;
  idDigits?: number;
  /** Puts an empty back after each page, for a document that is printed on both sides. */
  oneSided?: boolean;
}

const LONGEST_VERSION_BYTES = 16;
/** The first keeps modules at 0.67 mm or more. The second, at 0.53 mm, is for a long ID on a page of many shapes. */
const MOST_CODE_MODULES = [45, 57];

/** The forms already drawn in each document, by title and layout. A thousand like sheets hold one copy of theirs. */
const stencils = new WeakMap<PdfDocument, Map<string, () => void>>();

function headingOf({ paper, student, version, ...sheet }: AnswerSheet): SheetHeading {
  if (version !== undefined && (version === '' || Buffer.byteLength(version) > LONGEST_VERSION_BYTES)) {
    const remedy = `Name it with 1 to ${LONGEST_VERSION_BYTES} plain letters or digits.`;
    throw new InputError(`A sheet's code cannot carry the version "${version}".`, remedy);
  }
  const { id = 'boxes', idDigits, versions } = { ...SHEET_DEFAULTS, ...definedOnly(sheet) };
  return {
    paper,
    identity: student ? (student.sealedKey ? 'sealed' : 'named') : id,
    idDigits: student || id === 'name' ? 0 : idDigits,
    versions: version === undefined ? versions : VERSION_PRINTED,
  };
}

function drawForm(document: PdfDocument, plan: PagePlan, title: string, pen: Pen, ownPen: Pen): void {
  const drawn = stencils.get(document) ?? new Map<string, () => void>();
  const name = `${plan.layout.name} ${title}`;
  const stencil =
    drawn.get(name) ??
    recordStencil(document, () => {
      drawTitle(ownPen, plan.header.title, title);
      drawPage(pen, plan);
    });
  stencils.set(document, drawn.set(name, stencil));
  stencil();
}

/**
 * Adds the pages of one sheet, and returns the layout of each. `fonts` are for the title, the student and the version.
 * @throws InputError if a count is past its limits, or an ID too long for the code.
 */
export async function addAnswerSheet(
  document: PdfDocument,
  fonts: Fonts,
  sheet: AnswerSheet,
): Promise<Layout[]> {
  const { student, version = '' } = sheet;
  const plans = planPages(headingOf(sheet), sheet.answers);
  // What the reader depends on is never drawn in the user's font.
  const [pen, ownPen] = [new Pen(document, await loadFonts()), new Pen(document, fonts)];
  const seal = student?.sealedKey && (await sealCode(student.sealedKey));
  for (const plan of plans) {
    const { header } = plan;
    document.addPage();
    drawForm(document, plan, sheet.title, pen, ownPen);
    const studentId = student?.id ?? '';
    const bytes = encodePageCode(plan.spec, { studentId, version });
    pen.code(await layoutCodeModules(bytes, studentId, MOST_CODE_MODULES), header.code);
    if (student) drawStudent(ownPen, header.name, student);
    if (version) ownPen.fitted(`Version ${version}`, header.version, { sizePt: 11, bold: true });
    if (seal) for (const place of header.seals) pen.code(seal, place);
    if (sheet.oneSided) document.addPage();
  }
  return plans.map((plan) => plan.layout);
}
