/** Puts sheets of edition 1, one page of like questions, onto an open PDF. */
import { encodeSheetCode } from '../../codes/layout-code.js';
import type { SheetPlan } from '../../layout/printed/plan.js';
import { sealCode } from '../../seal/seal-code.js';
import type { PdfDocument } from '../document.js';
import { type Fonts, loadFonts } from '../fonts.js';
import type { SheetOwner } from './add-sheet.js';
import { drawBoxes, drawIdComb } from './draw-boxes.js';
import { drawHeader, drawStudent, drawTitle } from './draw-header.js';
import { layoutCodeModules } from './layout-code-modules.js';
import { Pen } from './pen.js';
import { recordStencil } from './stencil.js';

/** At 21 mm these are 0.57 mm each: over three pixels at 150 dpi. */
const MOST_CODE_MODULES = [37];

/** One page for each student, or one for anybody. `fonts` are for the title and the students. */
export async function addFirstEdition(
  document: PdfDocument,
  fonts: Fonts,
  plan: SheetPlan,
  { title, students }: { title: string; students?: SheetOwner[] },
): Promise<void> {
  // What the reader depends on is never drawn in the user's font.
  const [pen, ownPen] = [new Pen(document, await loadFonts()), new Pen(document, fonts)];
  let drawForm: (() => void) | undefined;
  for (const student of students ?? [undefined]) {
    document.addPage();
    drawForm ??= recordStencil(document, () => {
      drawTitle(ownPen, plan.title, title);
      drawHeader(pen, plan);
      drawBoxes(pen, plan.layout);
      drawIdComb(pen, plan.layout, plan.header.y);
    });
    drawForm();
    const id = student?.id ?? '';
    pen.code(await layoutCodeModules(encodeSheetCode(plan.spec, id), id, MOST_CODE_MODULES), plan.code);
    if (student) drawStudent(ownPen, plan.name, student);
    const seal = student?.sealedKey && (await sealCode(student.sealedKey));
    if (seal) for (const place of plan.seals) pen.code(seal, place);
  }
}
