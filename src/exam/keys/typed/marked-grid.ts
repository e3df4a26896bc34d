/** A key that is drawn like a sheet: a column for each choice, with a cross or a 1 under the right ones. */
import { letters } from '../../../layout/layout.js';
import { questionIn } from './question-label.js';
import { type KeyRow, readTable } from './table.js';
import type { TypedKey } from './typed-question.js';

const MOST_CHOICES = 26;
const UNMARKED = /^(?:0|-|false|)$/i;
const MARKED = /^(?:[x1✓✔√●•■×]|true)$/i;

/** The places of the headers A, B, C and so on. */
function choicePlaces({ cells }: KeyRow): number[] {
  const first = cells.findIndex((cell) => cell.toUpperCase() === 'A');
  const names = letters(MOST_CHOICES);
  const end = names.findIndex((name, step) => cells[first + step]?.toUpperCase() !== name);
  return first < 1 ? [] : names.slice(0, end).map((_, step) => first + step);
}

/** Null if the rows are not of this shape. */
export function readMarkedGrid(rows: KeyRow[]): TypedKey | null {
  const start = rows.findIndex(({ cells }) => questionIn(cells[0]) !== null);
  const places = start > 0 ? choicePlaces(rows[start - 1]) : [];
  const body = rows.slice(start);
  const isOfMarks = ({ cells }: KeyRow) =>
    places.every((place) => [UNMARKED, MARKED].some((sign) => sign.test(cells[place] ?? '')));
  if (places.length < 2 || !body.every(isOfMarks)) return null;
  const labels = letters(places.length);
  const withAnswer = (cells: string[], answer: string) => [
    ...cells.slice(0, places[0]),
    answer,
    ...cells.slice(places[0] + places.length),
  ];
  const lettered = body.map(({ line, cells, typed }) => {
    const answer = labels.filter((_, step) => MARKED.test(cells[places[step]] ?? '')).join('');
    return { line, cells: withAnswer(cells, answer), typed: withAnswer(typed, answer) };
  });
  const key = readTable(withAnswer(rows[start - 1].cells, 'answer'), lettered, rows.slice(0, start - 1));
  return { ...key, shape: `a table with marks under ${labels.join(', ')}` };
}
