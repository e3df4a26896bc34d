/** What every question page has round its text: a heading, a footer, and the code that says it holds no answers. */
import type { Student } from '../../exam/results.js';
import { drawText, type Paper, PAPER_SIZES_PT, type PdfDocument } from '../document.js';
import { fitText } from '../fit-text.js';
import type { Fonts } from '../fonts.js';
import { drawQuestionPageCode, QUESTION_PAGE_CODE_PT } from '../sheet/question-page-code.js';
import { NOTE_COLOUR, RULE_COLOUR } from './set/setting.js';

/** Wide enough for a staple. */
export const MARGIN_PT = 56;
const CODE_TOP_PT = 30;
const CODE_CLEARANCE_PT = 10;
const RULE_Y_PT = CODE_TOP_PT + QUESTION_PAGE_CODE_PT + CODE_CLEARANCE_PT;
export const TEXT_TOP_PT = RULE_Y_PT + 14;
const [TEXT_BOTTOM_PT, FOOTER_PT] = [56, 36];

export interface BookletHeading {
  title: string;
  paper: Paper;
  version: string;
  student?: Student;
}

export function textArea(paper: Paper): { width: number; height: number } {
  const { width, height } = PAPER_SIZES_PT[paper];
  return { width: width - 2 * MARGIN_PT, height: height - TEXT_TOP_PT - TEXT_BOTTOM_PT };
}

/** Each page names its owner, so that a dropped pile can be put back together. */
export async function addFramedPage(
  document: PdfDocument,
  fonts: Fonts,
  heading: BookletHeading,
  footer: string,
): Promise<void> {
  const { title, paper, version, student } = heading;
  const { width, height } = PAPER_SIZES_PT[paper];
  const codeLeft = width - MARGIN_PT - QUESTION_PAGE_CODE_PT;
  const line = (text: string, y: number, style: { sizePt: number; bold?: boolean }) => {
    const { lines, sizePt } = fitText(fonts, text, style, codeLeft - CODE_CLEARANCE_PT - MARGIN_PT);
    drawText(document, fonts, lines[0], { x: MARGIN_PT, y }, { ...style, sizePt });
  };
  document.addPage();
  line(title, RULE_Y_PT - 30, { sizePt: 15, bold: true });
  line([`Version ${version}`, student?.name, student?.id].filter(Boolean).join(' · '), RULE_Y_PT - 11, {
    sizePt: 10.5,
  });
  document.rect(MARGIN_PT, RULE_Y_PT, width - 2 * MARGIN_PT, 0.5).fill(RULE_COLOUR);
  await drawQuestionPageCode(document, { x: codeLeft, y: CODE_TOP_PT });
  const at = { x: width / 2, y: height - FOOTER_PT };
  drawText(document, fonts, footer, at, { sizePt: 8.5, align: 'centre', colour: NOTE_COLOUR });
}
