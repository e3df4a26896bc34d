/** The small code on a booklet's question pages, by which they are passed over in a scanned stack. */
import { SheetRefused } from '../base/errors.js';

/** A first byte that no UTF-8 text has, and a version. */
export const QUESTION_PAGE_BYTES = Uint8Array.of(0xa9, 1);

export function isQuestionPageCode(bytes: Uint8Array): boolean {
  return bytes.length === QUESTION_PAGE_BYTES.length && bytes[0] === QUESTION_PAGE_BYTES[0];
}

/** Its cause is that of a blank page: both hold no answers, and neither is a fault in a stack. */
export class QuestionPage extends SheetRefused {
  constructor() {
    super(
      'blank-page',
      "This is one of a booklet's question pages, which hold no answers.",
      'Give the answer sheet, which is at the end of the booklet.',
    );
  }
}
