/** What the cells of a roster look like. */
import { asciiDigits } from '../../io/ascii-digits.js';

/** What spreadsheets and databases write for nothing. */
const NOTHING = /^(?:#?n\/a|null|none|nan|#[A-Z/0]+[!?]|[^\p{L}\p{N}]*)$/iu;
const DATE_OR_TIME = /^(?:\d{4}([./-])\d\d?\1\d\d?|\d\d?([./-])\d\d?\2(?:\d\d|\d{4}))(?:[ T]|$)|^\d\d?:\d\d/;
/** Longer than any e-mail address in use. */
const LONGEST_ID = 100;

export const SHORTENED = /^\d(?:[.,]\d+)?e\+\d+$/i;

/** An ID without what keeps its leading zeros (`#`, `'`, `="…"`), and without the look of a quantity (`104556.0`, `104,556`). */
export function idIn(cell = ''): string {
  if (NOTHING.test(cell)) return '';
  const id = asciiDigits(cell.normalize('NFKC'))
    .replace(/^[#']/, '')
    .replace(/^="(.*)"$/, '$1');
  const whole = id.replace(/^(\d+|\d{1,3}(?:,\d{3})+)(?:\.0{1,2}|,0{1,2}|\.)$/, '$1');
  return /^\d{1,3}(?:[, '’]\d{3})+$/.test(whole) ? whole.replace(/\D/g, '') : whole;
}

/** Has a digit, and is no date, decimal number or phrase. */
export function looksLikeId(cell: string): boolean {
  const id = idIn(cell);
  return (
    id.length <= LONGEST_ID &&
    /\d/.test(id) &&
    !/\p{L}{2}\s|\s\p{L}{2}|^[+-]|%|^\d+[.,]\d\d?$/u.test(id) &&
    !DATE_OR_TIME.test(id)
  );
}

/** A user name or an e-mail address. */
export const looksLikeLogin = (cell: string) => /^(?:[^\s@]+@[^\s@]+|[a-z][a-z\d._-]+)$/.test(cell);

export const looksLikeName = (cell: string) =>
  /^[^\p{L}\d]?\p{L}/u.test(cell) && !cell.includes('@') && !looksLikeId(cell) && !NOTHING.test(cell);

export const shareOf = (cells: string[], test: (cell: string) => boolean) =>
  cells.filter(test).length / Math.max(1, cells.length);

export const distinctShare = (cells: string[]) => new Set(cells).size / Math.max(1, cells.length);

/** `"Student ID"`, or `column 2` where there is no header. */
export const columnName = (headers: string[], place: number) =>
  headers[place] ? `"${headers[place]}"` : `column ${place + 1}`;
