import { PT_PER_MM } from '../../base/units.js';
import { QUESTION_PAGE_BYTES } from '../../codes/question-page.js';
import { FEWEST_MODULES } from '../../codes/qr/patterns.js';
import { encodeQr } from '../../codes/zxing.js';
import type { Point } from '../../vision/geometry.js';
import type { PdfDocument } from '../document.js';
import { drawCode } from './pen.js';

/** Its modules are then as large as those of an answer sheet's code, which the first quick search sees. */
const SIDE_MM = 16;
export const QUESTION_PAGE_CODE_PT = SIDE_MM * PT_PER_MM;

let modules: ReturnType<typeof encodeQr> | undefined;

/**
 * Marks the current page as one with nothing to read, so that it is passed over in a scanned stack.
 * `corner` is the code's top left corner, in points. Keep 3 mm around the code clear.
 */
export async function drawQuestionPageCode(document: PdfDocument, corner: Point): Promise<void> {
  const code = await (modules ??= encodeQr(QUESTION_PAGE_BYTES, FEWEST_MODULES));
  if (!code) throw new Error('The code of a question page does not fit the smallest QR code.');
  drawCode(document, code, {
    x: corner.x / PT_PER_MM,
    y: corner.y / PT_PER_MM,
    width: SIDE_MM,
    height: SIDE_MM,
  });
}
