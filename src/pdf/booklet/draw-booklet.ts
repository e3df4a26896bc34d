/** One booklet: its question pages, then its answer sheet. */
import { roundTo, sum } from '../../base/numbers.js';
import { counted } from '../../exam/phrases.js';
import type { Passage } from '../../questions/bank.js';
import { questionsIn, type Version } from '../../questions/shuffle.js';
import { textParagraph } from '../../questions/text/rich-text.js';
import type { PdfDocument } from '../document.js';
import { addAnswerSheet, type AnswerSheet } from '../sheet/add-sheet.js';
import { addFramedPage, type BookletHeading, MARGIN_PT, TEXT_TOP_PT, textArea } from './page-frame.js';
import { type Block, paginate } from './paginate.js';
import { setText } from './set/blocks.js';
import { PARAGRAPH_GAP_PT } from './set/setting.js';
import { drawStrips, heightOf, stacked, type Strip } from './set/strip.js';
import type { SetBank } from './set-bank.js';

const QUESTION_GAP_PT = 14;
/** A group is moved whole to the next page unless that could leave more than this share of a page empty. */
const LARGEST_KEPT_GROUP = 0.6;

const passagesOf = (passages: Passage[], set: SetBank) =>
  passages.map((passage) => set.passages.get(passage) ?? []);

function opening(version: Version, set: SetBank): Block[] {
  const questions = questionsIn(version).map((placed) => placed.question);
  const points = roundTo(sum(questions.map((question) => question.points ?? 1)), 2);
  // Where the bank gives no points, the teacher may still do so when grading.
  const worth = questions.some((question) => question.points !== undefined)
    ? `, ${counted(points, 'point')}`
    : '';
  const words = `${counted(questions.length, 'question')}${worth}. Only the answer sheet at the end is graded.`;
  const parts = [
    setText(textParagraph(words, { italic: true }), set.setting),
    ...passagesOf(set.bank.introduction, set),
  ];
  return [{ strips: stacked(parts, 2 * PARAGRAPH_GAP_PT) }];
}

function questionBlocks(version: Version, set: SetBank, pageHeight: number): Block[] {
  let count = 0;
  return version.groups.flatMap(({ passages, questions }) => {
    const first = count + 1;
    const blocks = questions.map(({ question, order }) => ({
      strips: set.questions.get(question)?.(++count, order) ?? [],
    }));
    if (passages.length === 0) return blocks;
    const scope =
      first === count
        ? `For question ${first}`
        : `For questions ${first} ${count === first + 1 ? 'and' : 'to'} ${count}`;
    const heading = setText(textParagraph(scope, { bold: true, italic: true }), set.setting);
    const strips = stacked([heading, ...passagesOf(passages, set)], PARAGRAPH_GAP_PT);
    const heightWith = (some: { strips: Strip[] }[]) =>
      heightOf(strips) + sum(some.map((block) => QUESTION_GAP_PT + heightOf(block.strips)));
    const whole = heightWith(blocks);
    return [
      { strips, wanted: whole <= LARGEST_KEPT_GROUP * pageHeight ? whole : heightWith(blocks.slice(0, 1)) },
      ...blocks,
    ];
  });
}

export interface Booklet {
  version: Version;
  sheet: AnswerSheet;
  /** Makes the booklet and its answer sheet each begin on a new leaf. */
  bothSides: boolean;
}

/** Adds the booklet's pages, and returns how many there are and which of them is the answer sheet's first. */
export async function drawBooklet(
  document: PdfDocument,
  set: SetBank,
  { version, sheet, bothSides }: Booklet,
): Promise<{ pages: number; sheetPage: number }> {
  const heading: BookletHeading = { ...sheet, version: version.name };
  const fonts = set.setting.fonts.sans;
  const { height } = textArea(sheet.paper);
  const pages = paginate(
    [...opening(version, set), ...questionBlocks(version, set, height)],
    height,
    QUESTION_GAP_PT,
  );
  for (const [index, strips] of pages.entries()) {
    await addFramedPage(document, fonts, heading, `Page ${index + 1} of ${pages.length}`);
    drawStrips(document, strips, MARGIN_PT, TEXT_TOP_PT);
  }
  const endLeaf = async (count: number) => {
    if (!bothSides || count % 2 === 0) return count;
    await addFramedPage(document, fonts, heading, 'This page is left blank. Nothing on it is graded.');
    return count + 1;
  };
  const before = await endLeaf(pages.length);
  const sheetPages = (await addAnswerSheet(document, fonts, sheet)).length;
  return { pages: await endLeaf(before + sheetPages), sheetPage: before + 1 };
}
