/** A key with its question numbers across the page, and a row of answers below them. There may be several such bands. */
import { splitWhere } from '../../../base/collections.js';
import { isChoiceAnswer } from './answer-words.js';
import { DETAIL_COLUMNS } from './detail-columns.js';
import { questionIn } from './question-label.js';
import { type KeyRow, readTable } from './table.js';
import { lineError, skippedNotes, type TypedKey } from './typed-question.js';
import { versionOfLabel } from './versions.js';
import { ANSWER, VERSION } from './words.js';

/** Two numbers that count up could be a question and its answer. */
const FEWEST_ACROSS = 3;
/** In `version,1,2` they cannot, and a single number is the version's name. */
const FEWEST_AFTER_VERSION = 2;

const filledPlaces = ({ cells }: KeyRow) => cells.flatMap((cell, place) => (cell === '' ? [] : place));

/** The places of the row's question numbers, if it holds little else and they count up. */
function numberPlaces(row: KeyRow, expected?: number): number[] {
  const places = filledPlaces(row).filter((place) => questionIn(row.cells[place]) !== null);
  const numbers = places.map((place) => questionIn(row.cells[place]) ?? 0);
  const fewest = VERSION.placesIn(row.cells).length > 0 ? FEWEST_AFTER_VERSION : FEWEST_ACROSS;
  const isEnough = numbers.length >= fewest || (numbers.length > 0 && numbers[0] === expected);
  const hasAnswers = row.cells.slice(places[0]).some(isChoiceAnswer);
  const rises = numbers.every((number, step) => step === 0 || number > numbers[step - 1]);
  const startsEvenly = numbers.slice(0, FEWEST_ACROSS).every((number, step) => number === numbers[0] + step);
  return isEnough &&
    rises &&
    startsEvenly &&
    !hasAnswers &&
    (expected === undefined || numbers[0] >= expected)
    ? places
    : [];
}

/** The header that a row gets once the band is turned upright. */
function headerOf(label: string, isOnlyRow: boolean, underVersion: boolean): string {
  if (ANSWER.has(label) || DETAIL_COLUMNS.some(({ headers }) => headers.rank(label) < Infinity)) return label;
  const version = versionOfLabel(label);
  if (version && (underVersion || !isOnlyRow)) return `Version ${version}`;
  return isOnlyRow || label === '' ? 'answer' : label;
}

/** A row that was parted at its spaces has its answers at its end, however many words its label has. */
function alignedWith(head: KeyRow, places: number[], row: KeyRow, bySpaces: boolean): KeyRow {
  if (!bySpaces) return row;
  const labelWords = row.cells.length - places.length;
  const label = row.cells.slice(0, Math.max(0, labelWords));
  if (
    labelWords < 0 ||
    (places[0] === 0 && labelWords > 0 && label.every(isChoiceAnswer)) ||
    (labelWords > 1 && label.slice(0, 1).every(isChoiceAnswer))
  )
    throw lineError(
      row,
      `It does not have one answer for each of the ${places.length} numbers on line ${head.line}.`,
      'Put a dash where a question has none.',
    );
  const cells = [label.join(' '), ...row.cells.slice(labelWords)];
  return { line: row.line, cells, typed: cells };
}

function readBand([head, ...below]: KeyRow[], places: number[], bySpaces: boolean): TypedKey {
  const rows = below.map((row) => alignedWith(head, places, row, bySpaces));
  const own = bySpaces ? places.map((_, step) => step + 1) : places;
  const versionPlace = VERSION.placesIn(head.cells).at(0);
  const labels = rows.map(({ cells }) =>
    versionPlace !== undefined && !bySpaces
      ? (cells[versionPlace] ?? '')
      : cells.slice(0, own[0]).join(' ').trim(),
  );
  const headers = [
    'question',
    ...labels.map((label) =>
      headerOf(label.replace(/:$/, ''), rows.length === 1, versionPlace !== undefined),
    ),
  ];
  const again = headers.indexOf('answer', headers.indexOf('answer') + 1);
  if (again > 0)
    throw lineError(
      rows[again - 1],
      'This is a second row of answers under the same numbers.',
      'Start each row with its version, such as "Version B".',
    );
  const stray = rows.find(({ cells }) =>
    cells.some((cell, place) => cell !== '' && place > own[0] && !own.includes(place) && !head.cells[place]),
  );
  if (stray)
    throw lineError(stray, `It has more answers than line ${head.line} has numbers.`, 'Number every answer.');
  const upright = places.map((place, step) => ({
    line: rows[0].line,
    cells: [head.cells[place], ...rows.map(({ cells }) => cells[own[step]] ?? '')],
    typed: [head.cells[place], ...rows.map(({ typed }) => typed[own[step]] ?? '')],
  }));
  return readTable(headers, upright, []);
}

/** Null if the rows are not of this shape. `bySpaces` says that the rows are lines of text, parted at their spaces. */
export function readAcross(rows: KeyRow[], bySpaces: boolean): TypedKey | null {
  const heads = new Map<KeyRow, number[]>();
  let expected: number | undefined;
  for (const [index, row] of rows.entries()) {
    const places = heads.has(rows[index - 1]) ? [] : numberPlaces(row, expected);
    if (
      places.length === 0 &&
      heads.size === 0 &&
      questionIn(row.cells.find(Boolean) ?? '') !== null &&
      filledPlaces(row).length > 1
    )
      return null;
    if (places.length === 0) continue;
    heads.set(row, places);
    expected = (questionIn(row.cells[places[places.length - 1]]) ?? 0) + 1;
  }
  const isText = (row: KeyRow) =>
    !heads.has(row) && !row.cells.some((cell) => isChoiceAnswer(cell) || /^[-.]?\d/.test(cell));
  const start = rows.findIndex((row) => heads.has(row));
  const skipped = new Set(rows.filter((row, index) => index < start || isText(row)));
  const bands = splitWhere(
    rows.filter((row) => !skipped.has(row)),
    (row) => heads.has(row),
  );
  // Several rows of digits with no label are answers in groups, which only happen to start 1, 2, 3.
  const isDigits = (band: KeyRow[]) =>
    band.length > 2 && band.every(({ cells }) => cells.every((cell) => /^[\d.]*$/.test(cell)));
  if (start < 0 || bands.some((band) => band.length < 2 || isDigits(band))) return null;
  const keys = bands.map((band) => readBand(band, heads.get(band[0]) ?? [], bySpaces));
  return {
    questions: keys.flatMap(({ questions }) => questions),
    shape: 'answers in rows below their numbers',
    notes: skippedNotes([...skipped].map(({ line, cells }) => ({ line, text: cells.join(' ') }))),
    warnings: [...new Set(keys.flatMap(({ warnings }) => warnings))],
  };
}
