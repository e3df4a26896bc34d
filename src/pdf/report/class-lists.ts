/** The class report's lists of people and pages. */
import type { ExamResults, GradedSheet } from '../../exam/results.js';
import type { Flow } from './flow.js';
import { INK } from './page.js';
import { addTable, type Cell, type Column, widthFor } from './table.js';
import { percent, scoreOf } from './wording.js';

/** A column that needs more than this shares the spare width with the names, and wraps. */
const WIDEST_SIDE_COLUMN_PT = 90;

/** About a hundred pages. Nobody reads more on paper, and the tables have every row. */
const MOST_ROWS = 5000;

const cutNote = ({ length }: unknown[]) =>
  length > MOST_ROWS ? [`These are the first ${MOST_ROWS} of ${length}. All are in results.xlsx.`] : [];

interface Ranked {
  sheet: GradedSheet;
  /** Shared by equal percentages, and null for a sheet that has none or is set aside. */
  rank: number | null;
}

/** Best first; ties and unscored sheets keep their order. */
export function ranked(sheets: GradedSheet[]): Ranked[] {
  const standing = ({ percent, setAside }: GradedSheet) =>
    percent === null || setAside ? -Number.MAX_VALUE : percent;
  const sorted = sheets.toSorted((a, b) => standing(b) - standing(a));
  let rank = 0;
  return sorted.map((sheet, index) => {
    if (sheet.percent !== sorted[index - 1]?.percent) rank = index + 1;
    return { sheet, rank: sheet.percent === null || sheet.setAside ? null : rank };
  });
}

/** A named booklet's version is its student's ID, which has a column already. */
const isOwnVersion = ({ fields, student }: GradedSheet) =>
  student !== null && fields.version?.value === student.id;

export function addRankedList(flow: Flow, { sheets, groups, percents }: ExamResults): void {
  const entries = ranked(sheets).slice(0, MOST_ROWS);
  const labels = new Map(groups.map(({ id, label }) => [id, label]));
  const named = sheets.some(({ student }) => student?.name);
  const column = (title: string, textOf: (entry: Ranked) => string, shape: Partial<Column> = {}) => {
    const texts = entries.map(textOf);
    const needed = 6 + widthFor(flow.fonts, [title, ...texts], { sizePt: 8 });
    const width = Math.min(needed, WIDEST_SIDE_COLUMN_PT);
    return texts.some(Boolean) ? [{ title, width, grows: needed > width, ...shape, texts }] : [];
  };
  const columns = [
    ...column('Rank', ({ rank }) => String(rank ?? '')),
    ...column('Name', ({ sheet }) => sheet.student?.name ?? '', { grows: true }),
    ...column('ID', ({ sheet }) => sheet.student?.id ?? ''),
    ...column('Sheet', ({ sheet }) => sheet.name, named ? {} : { grows: true }),
    ...column('Key', ({ sheet }) => (isOwnVersion(sheet) ? '' : (labels.get(sheet.keyId ?? '') ?? ''))),
    ...column('Score', ({ sheet }) => scoreOf(sheet), { align: 'right' }),
    ...column('Percent', ({ sheet }) => percent(sheet.percent), { align: 'right' }),
    ...column('Grade', ({ sheet }) => sheet.grade ?? '', { align: 'centre' }),
  ];
  const rows = entries.map(({ sheet }, index) => {
    const shaded = sheet.status === 'review';
    const status: Cell = shaded ? { text: 'review', bold: true, colour: INK.alert } : sheet.status;
    return { shaded, cells: [...columns.map(({ texts }) => texts[index]), status] };
  });
  const notes = cutNote(sheets);
  if (rows.some((row) => row.shaded))
    notes.push('A score marked "review" rests on an open doubt or finding.');
  flow.heading(percents.count > 0 ? 'Ranked list' : 'Sheets', notes.join(' ') || undefined);
  addTable(flow, { columns: [...columns, { title: 'Status', width: 42, align: 'right' }], rows });
}

/** A section that is left out where it has no rows. The last column takes the spare width. */
export function addList(flow: Flow, heading: string, titles: string[], rows: string[][]): void {
  if (rows.length === 0) return;
  flow.heading(heading, cutNote(rows).at(0));
  const columns = titles.map((title, index) => ({ title, width: 170, grows: index === titles.length - 1 }));
  addTable(flow, { columns, rows: rows.slice(0, MOST_ROWS).map((cells) => ({ cells })) });
}

/** Whoever and whatever has no place in the ranked list, and what else the teacher should know. */
export function addExceptions(
  flow: Flow,
  { absent, unmatched, rejected, warnings, sheets }: ExamResults,
): void {
  const names = new Set(unmatched);
  const strangers = sheets
    .filter(({ name }) => names.has(name))
    .map(({ name, fields, suggestion }) => [
      name,
      fields.studentId?.value || 'none',
      suggestion ? `${suggestion.id} ${suggestion.name}` : '',
    ]);
  addList(
    flow,
    'Absent students',
    ['ID', 'Name'],
    absent.map(({ id, name }) => [id, name]),
  );
  addList(flow, 'Unmatched sheets', ['Sheet', 'ID on the sheet', 'Nearest on the roster'], strangers);
  addList(
    flow,
    'Refused pages',
    ['Page', 'Reason'],
    rejected.map(({ name, reason }) => [name, reason]),
  );
  addList(
    flow,
    'Warnings',
    ['Message'],
    warnings.map((warning) => [warning]),
  );
}
