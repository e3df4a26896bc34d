/** The open doubts of a class, each beside the part of the scan that settles it. */
import type { GradedSheet, OpenDoubt } from '../../exam/results.js';
import { addList } from './class-lists.js';
import type { Flow } from './flow.js';
import { picturePiece } from './picture-piece.js';
import type { Cutting } from '../../exam/sheet-picture.js';
import { addTable, type Row } from './table.js';
import { ownerOf, subjectOf } from './wording.js';

/** About twenty pages. A stack with more doubts is quicker settled on the review page than on paper. */
const MOST_PICTURED = 300;
const TALLEST_PICTURE_PT = 90;
/** A picture is enlarged no more than its whole page would be at this length, about 1.3 times life size. */
const LONGEST_PAGE_PT = 1030;

/** Those that stand for a finding of the audit are in the list of findings. */
const readersDoubts = ({ doubts }: GradedSheet) => doubts.filter(({ finding }) => finding === undefined);

/** The doubts that get a picture: those that need a person most. */
export function picturedDoubts(sheets: GradedSheet[]): Set<OpenDoubt> {
  const doubts = sheets.flatMap(readersDoubts).sort((a, b) => a.confidence - b.confidence);
  return new Set(doubts.slice(0, MOST_PICTURED));
}

const sheetLabel = (sheet: GradedSheet) => (sheet.student ? `${ownerOf(sheet)} (${sheet.name})` : sheet.name);

function rowOf(sheet: GradedSheet, doubt: OpenDoubt, picture: Cutting | null | undefined): Row {
  const answer = sheet.answers.find(({ number }) => number === doubt.question);
  const mostScale = LONGEST_PAGE_PT / Math.max(sheet.layout.page.width, sheet.layout.page.height);
  const taken = answer ? ` Taken as ${answer.answer || 'blank'}.` : '';
  return {
    cells: [
      sheetLabel(sheet),
      `${subjectOf(doubt)}: ${doubt.reason.replace(/\.$/, '')}.${taken}`,
      picture
        ? (width) =>
            picturePiece(picture, Math.min(width, mostScale * picture.rect.width), TALLEST_PICTURE_PT)
        : '',
    ],
  };
}

/** `pictures` has an entry for each of `picturedDoubts`. */
export function addDoubts(flow: Flow, sheets: GradedSheet[], pictures: Map<OpenDoubt, Cutting | null>): void {
  const rows = sheets.flatMap((sheet) =>
    sheet.doubts
      .filter((doubt) => pictures.has(doubt))
      .map((doubt) => rowOf(sheet, doubt, pictures.get(doubt))),
  );
  if (rows.length === 0) return;
  flow.heading('Open doubts', 'The scores follow as you settle them on the review page.');
  const columns = [
    { title: 'Sheet', width: 130 },
    { title: 'Doubt', width: 0, grows: true },
    { title: 'On the scan', width: 200 },
  ];
  addTable(flow, { columns, rows, paddingPt: 4 });
  const others = sheets.flatMap((sheet) => {
    const subjects = readersDoubts(sheet)
      .filter((doubt) => !pictures.has(doubt))
      .map((one) => one.question ?? subjectOf(one));
    return subjects.length > 0 ? [[sheetLabel(sheet), subjects.join(', ')]] : [];
  });
  addList(flow, 'Further open doubts', ['Sheet', 'Questions'], others);
}
