/** What one sheet's written ID, and its marked ID if it has one, say about each student. */
import { agreement, CONTRADICTION } from '../../handwriting/cells/agreement.js';
import { likelyTexts } from '../../handwriting/cells/likely-texts.js';
import { DIGITS, UNREADABLE } from '../../handwriting/cells/read-characters.js';
import type { CellReading, MarkedField, WrittenField } from '../../read/reading.js';
import type { Roster } from '../roster/roster.js';
import { type Evidence, poorFit } from './evidence.js';
import { idCells, idSpellings, writtenId } from './spellings.js';
import { strangerModel } from './strangers.js';
import { TextIndex } from './text-index.js';

/** The share of sheets by a student who is not on the roster. */
const STRANGER_PRIOR = 0.02;
/** How likely the marks are for a student whom they do not name, beside one whom they do. */
const MISMARKED = 0.003;
/** Students who are this much less likely than the best are not weighed. */
const REACH = 1e-4;

/** Whether marks that are unclear or incomplete could be meant for this ID, column by column. */
function marksAllow({ value, groups }: MarkedField, id: string): boolean {
  if (writtenId(value) === writtenId(id)) return true;
  const spare = groups.length - id.length;
  const fitsFrom = (start: number) =>
    groups.every(
      (labels, place) =>
        labels === '' || labels.toUpperCase().includes(id[place - start]?.toUpperCase() ?? '0'),
    );
  return spare >= 0 && (fitsFrom(0) || fitsFrom(spare));
}

/** An unreadable cell as any digit, for a stranger's ID. */
function anyDigit(cell: CellReading): CellReading {
  const { [UNREADABLE]: unreadable = 0, ...rest } = cell;
  if (unreadable < CONTRADICTION) return rest;
  return {
    ...rest,
    ...Object.fromEntries([...DIGITS].map((digit) => [digit, Math.min(1, (rest[digit] ?? 0) + unreadable)])),
  };
}

export function idWeigher({ students }: Roster): (written: WrittenField, marked?: MarkedField) => Evidence {
  const index = new TextIndex(students.flatMap(idSpellings));
  const strangerShare = strangerModel(students.map(({ id }) => writtenId(id)));
  const asStranger = (text: string, likelihood: number) =>
    index.withText(text).length > 0 ? 0 : STRANGER_PRIOR * students.length * strangerShare(text) * likelihood;

  return ({ value, cells }, marked) => {
    const byWriting = index.search(idCells(cells), REACH);
    const isAllowed = (student: number) =>
      !marked ||
      [students[student].id, ...(students[student].aliases ?? [])].some((id) => marksAllow(marked, id));
    const likelihoods = new Map(
      [...byWriting].map(([student, fit]) => [student, isAllowed(student) ? fit : fit * MISMARKED]),
    );
    const texts = likelyTexts(cells.map(anyDigit));
    const [clear, marksText] = [marked?.doubt === null, writtenId(marked?.value ?? '')];
    let strangerWeight = 0;
    for (const { text, probability } of texts) {
      strangerWeight += asStranger(
        writtenId(text),
        (probability / texts[0].probability) * (clear ? MISMARKED : 1),
      );
    }
    const named = clear ? index.withText(marksText) : [];
    const support =
      marked && clear
        ? Math.max(agreement(cells, marked.value), ...named.map((student) => byWriting.get(student) ?? 0))
        : 1;
    for (const student of named) likelihoods.set(student, Math.max(support, REACH * MISMARKED));
    if (clear) strangerWeight += asStranger(marksText, support);

    const objectionTo = (student?: number): string | null => {
      if (marked && (support < CONTRADICTION || (student !== undefined && !isAllowed(student)))) {
        if (support >= CONTRADICTION && clear && named.length === 0)
          return `the ID ${marked.value} is not on the roster`;
        return `the ID is marked as ${marked.value}, but seems to be written as ${student === undefined || named.includes(student) ? value : students[student].id}`;
      }
      if (student !== undefined && named.includes(student)) return null;
      return poorFit('ID', value, student === undefined ? 0 : (byWriting.get(student) ?? 0), CONTRADICTION);
    };
    const lookalikesOf = (student: number): number[] => {
      // Clear marks are a second witness, which a misread digit does not sway.
      if (named.includes(student)) return [];
      const [{ text }] = idSpellings(students[student], student).sort(
        (a, b) => agreement(cells, b.text) - agreement(cells, a.text),
      );
      return index.withinOneSlip(text).filter((other) => other !== student && isAllowed(other));
    };
    return {
      subject: 'ID',
      likelihoods,
      strangerWeight,
      named,
      contradicted: support < CONTRADICTION,
      lookalikesOf,
      objectionTo,
    };
  };
}
