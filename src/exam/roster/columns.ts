/** Which columns of a roster hold the IDs and the names: those that the teacher names, else by header, else by content. */
import { InputError } from '../../base/errors.js';
import { range, sum } from '../../base/numbers.js';
import type { Row } from '../../io/table-types.js';
import { filledIn, findColumn, foldHeader, widthOf } from '../table-columns.js';
import { distinctShare, idIn, looksLikeId, looksLikeLogin, looksLikeName, shareOf } from './cells.js';
import * as words from './header-words.js';

export interface IdColumns {
  /** Best first. A student's ID is the first that they have, and the others are aliases. */
  places: number[];
  /** A gradebook's own number, which no student knows. It is never an alias. */
  internal?: number;
}

/** Leaves room for a few rows that are no students, or that are there twice. */
const MOST = 0.7;
/** Shorter numbers could be scores, ages or rooms. */
const SHORTEST_SURE_ID = 4;

/** The place of the column that an option names. */
function namedColumn(name: string, headers: string[], width: number, option: string): number {
  const byHeader = [
    headers.indexOf(name.trim()),
    foldHeader(name) ? findColumn(headers, [foldHeader(name)]) : -1,
  ];
  const byPlace = /^[a-z]$/i.test(name) ? parseInt(name, 36) - 10 : Number(name) - 1;
  const place = byHeader.find((found) => found >= 0) ?? byPlace;
  if (Number.isInteger(place) && place >= 0 && place < width) return place;
  const known = headers.filter(Boolean).map((header) => `"${header}"`);
  throw new InputError(
    `It has no column "${name}".`,
    `Give ${option} a number from 1 to ${width}${known.length > 0 ? `, or one of ${known.join(', ')}` : ''}.`,
  );
}

/** 1, 2, 3 and so on, as the rows of a list are numbered. */
export function isSerial(ids: string[]): boolean {
  return (
    ids.every(({ length }) => length < SHORTEST_SURE_ID) &&
    shareOf(
      ids.map((id, row) => String(Number(id) - row)),
      (start) => start === '1',
    ) >= MOST
  );
}

/** How much a column's cells look like student numbers: 0 not at all, up to 4. */
function idScore(body: Row[], place: number): number {
  const cells = filledIn(body, place);
  if (2 * cells.length < body.length || distinctShare(cells) < MOST) return 0;
  if (shareOf(cells, looksLikeId) < MOST || cells.some((cell) => cell.includes('@')))
    return shareOf(cells, looksLikeLogin) >= MOST ? 1 : 0;
  const ids = cells.map(idIn);
  if (isSerial(ids)) return 2;
  return shareOf(ids, ({ length }) => length >= SHORTEST_SURE_ID) >= MOST ? 4 : 1.5;
}

/** The column that looks most like student numbers, and how much. */
export function likeliestIds(body: Row[], places: number[]): { place: number; score: number } | undefined {
  const rated = places.map((place) => ({ place, score: idScore(body, place) }));
  return rated.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0];
}

export function idColumnsOf(headers: string[], body: Row[], given?: string): IdColumns {
  const width = Math.max(headers.length, widthOf(body));
  const has = (header: string) => findColumn(headers, [header]) >= 0;
  const canvas = has('studentsisid')
    ? 'studentid'
    : has('sisloginid') || has('sisuserid') || (has('student') && has('section'))
      ? 'id'
      : '';
  const internal = canvas && has(canvas) ? findColumn(headers, [canvas]) : undefined;
  const [numbers, plain, logins] = [words.STUDENT_NUMBER, words.PLAIN_ID, words.LOGIN].map((known) =>
    known.placesIn(headers).filter((place) => body.some(({ cells }) => idIn(cells[place]) !== '')),
  );
  if (given !== undefined)
    return { places: [...new Set([namedColumn(given, headers, width, '--id-column'), ...logins])] };
  const named = [...new Set([...numbers, ...plain])];
  const unnamed = range(width).filter(
    (place) => !words.isIdHeader(headers[place] ?? '') && !words.NOT_AN_ID.test(headers[place] ?? ''),
  );
  const guess = named.length > 0 ? undefined : likeliestIds(body, unnamed);
  const isNames = guess?.score === 1 && words.isNameHeader(headers[guess.place] ?? '');
  const guessed = guess && !isNames && (logins.length === 0 || guess.score === 4) ? [guess.place] : [];
  return { places: [...named, ...guessed, ...logins], internal };
}

const wordsIn = (cells: string[]) => sum(cells.map((cell) => cell.split(/\s+/).length)) / cells.length;

/** The most varied column of words, with its neighbour if each holds only a part of the name. */
function namesByContent(body: Row[], places: number[], known?: number): number[] {
  const columns = places
    .map((place) => ({ place, cells: filledIn(body, place) }))
    .filter(({ cells }) => 2 * cells.length >= body.length && shareOf(cells, looksLikeName) >= MOST)
    // A column of M and F, or of yes and no, is no part of a name.
    .filter(({ cells }) => shareOf(cells, (cell) => /^(?:[MFW男女]|male|female|yes|no)$/i.test(cell)) < 1)
    .sort((a, b) => Math.round(4 * distinctShare(b.cells)) - Math.round(4 * distinctShare(a.cells)));
  const best = columns.find(({ place }) => place === known) ?? columns.at(0);
  if (!best) return [];
  const isWhole =
    wordsIn(best.cells) >= 2 ||
    shareOf(best.cells, (cell) => /^[\p{sc=Han}\p{sc=Hangul}]{2,}$/u.test(cell)) >= MOST;
  const neighbour = columns.find(
    ({ place, cells }) => Math.abs(place - best.place) === 1 && wordsIn(cells) < 2,
  );
  return neighbour && !isWhole ? [best.place, neighbour.place].sort((a, b) => a - b) : [best.place];
}

/** The columns whose cells, joined in this order, make a student's name. */
export function nameColumnsOf(headers: string[], body: Row[], ids: number[], given?: string): number[] {
  const width = Math.max(headers.length, widthOf(body));
  if (given !== undefined) {
    const names = headers.includes(given) ? [given] : given.split(/[+,]/);
    return names.map((name) => namedColumn(name.trim(), headers, width, '--name-column'));
  }
  const [[full], [first], particles, family] = [
    words.FULL_NAME,
    words.GIVEN_NAME,
    words.NAME_PARTICLE,
    words.FAMILY_NAME,
  ].map((known) =>
    known.placesIn(headers).filter((place) => !ids.includes(place) && filledIn(body, place).length > 0),
  ) as (number | undefined)[][];
  const last = (family as number[]).sort((a, b) => a - b);
  const parts =
    first !== undefined && last.length > 0
      ? [first, ...particles, ...last]
      : [first, ...particles, full, ...last];
  const places = parts.filter((place) => place !== undefined);
  if (last.some((place) => words.FAMILY_FIRST.has(headers[place])))
    return [...last, ...places.filter((place) => !last.includes(place))];
  // A name such as `Sample, One` that was typed without quotes runs on into a column with no header.
  if (full !== undefined && places.length === 1 && !headers.slice(full + 1).some(Boolean)) {
    const rest = ids.includes(full + 1) ? [] : namesByContent(body, [full + 1]);
    if (wordsIn(filledIn(body, full)) < 2) return [full, ...rest];
  }
  if (places.length > 1 || full !== undefined) return places;
  const free = range(width).filter((place) => !ids.includes(place));
  return [...new Set([...namesByContent(body, free, places[0]), ...places])];
}
