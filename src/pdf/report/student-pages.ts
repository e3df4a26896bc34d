/** What a student is handed: the score, each answer beside the key, and their own sheet. */
import { counted, listed } from '../../exam/phrases.js';
import type { GradedSheet } from '../../exam/results.js';
import { addAnswerTable } from './answer-table.js';
import { BODY, type Flow, NOTE, type Piece, sideBySide, stacked, textPiece } from './flow.js';
import { addMarkedSheet, type SheetView } from './marked-sheet.js';
import { INK, type Page } from './page.js';
import { addStudentTopics } from './topics.js';
import { ownerOf, percent, scoreOf, subjectOf } from './wording.js';
import { addWrittenAnswers } from './written-answers.js';

const SCORE_WIDTH_PT = 170;

/** A sheet, and what its report says of the exam. */
interface StudentReport {
  title: string;
  sheet: GradedSheet;
  hideKey: boolean;
}

function identity(flow: Flow, { title, sheet }: StudentReport): Piece {
  const width = flow.area.width - SCORE_WIDTH_PT - 12;
  const { student, fields } = sheet;
  // A named booklet's version is its student's ID.
  const version =
    fields.version?.value && fields.version.value !== student?.id && `Version ${fields.version.value}`;
  const details = [student?.name && `ID ${student.id}`, version, student && sheet.name];
  return stacked(
    textPiece(flow.fonts, title, { sizePt: 10, bold: true, colour: INK.accent }, width, 3),
    2,
    textPiece(flow.fonts, ownerOf(sheet), { sizePt: 17, bold: true }, width, 4),
    textPiece(flow.fonts, details.filter(Boolean).join(' · '), { ...BODY, colour: INK.muted }, width, 3),
  );
}

function score({ fonts }: Flow, sheet: GradedSheet): Piece {
  const line = (content: string, style: typeof BODY) =>
    textPiece(fonts, content, { ...style, align: 'right' }, SCORE_WIDTH_PT, 1);
  if (sheet.score === null) return line('Not scored', { sizePt: 14, bold: true, colour: INK.muted });
  const standing = [sheet.percent !== null && percent(sheet.percent), sheet.grade && `Grade ${sheet.grade}`];
  return stacked(
    sheet.status === 'review'
      ? line('Provisional score', { ...BODY, bold: true, colour: INK.alert })
      : line('Score', NOTE),
    line(scoreOf(sheet), { sizePt: 22, bold: true, colour: INK.accent }),
    line(standing.filter(Boolean).join(' · '), { sizePt: 11 }),
  );
}

/** Names what is in doubt but not why: a reason can quote the key or another student's ID. */
function addDoubtNotice(flow: Flow, { doubts, score }: GradedSheet): void {
  const subjects = listed([...new Set(doubts.map(subjectOf))]);
  const consequence = score === null ? 'The answers may change' : 'The score may change';
  flow.notice(
    `Under review: ${counted(doubts.length, 'open doubt')}`,
    `${consequence} once the teacher has checked: ${subjects}.`,
  );
}

/** `views` has one for each page of the submission, which is null where its scan cannot be opened. */
export function studentPages(flow: Flow, report: StudentReport, views: (SheetView | null)[]): Page[] {
  const { sheet, title } = report;
  const showKey = !report.hideKey && sheet.score !== null;
  flow.add(sideBySide([identity(flow, report), score(flow, sheet)], flow.area.width - SCORE_WIDTH_PT));
  if (sheet.status === 'review') addDoubtNotice(flow, sheet);
  // A topic of one question would give that question's key away.
  if (showKey) addStudentTopics(flow, sheet.topics ?? []);
  addAnswerTable(flow, sheet, showKey);
  addWrittenAnswers(flow, sheet.answers, showKey);
  if (views.includes(null)) {
    const lacking = views.length > 1 ? 'No picture of some pages' : 'No picture of the sheet';
    flow.notice(lacking, 'The scan could not be opened when this report was made.');
  }
  for (const view of views) if (view) addMarkedSheet(flow, sheet, view, showKey);
  return flow.finish([ownerOf(sheet), title].filter(Boolean).join(' · '));
}
