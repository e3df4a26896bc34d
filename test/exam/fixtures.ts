import { rosterOfWorksheets } from '../../src/exam/roster/join-worksheets.js';
import { parseAccepted } from '../../src/key/notation.js';
import { applyRules } from '../../src/key/rules.js';
import { classicLayout } from '../../src/layout/built-in.js';

/** The classic form cut down to its first `count` questions. */
export function shortLayout(count, ...moreBlocks) {
  const classic = classicLayout();
  return { ...classic, name: 'short', blocks: [{ ...classic.blocks[0], count }, ...moreBlocks] };
}

/** An answer is the marked letters, or the parts of a question's reading that are not plain. */
export function readingOf(answers, fields = {}) {
  const questions = answers.map((answer, place) => ({
    ...{ number: place + 1, marked: '', margin: false, written: null, confidence: 1, doubt: null },
    ...(typeof answer === 'string' ? { marked: answer } : answer),
  }));
  const named = Object.entries(fields).map(([name, value]) => [
    name,
    typeof value === 'string' ? { value, doubt: null } : value,
  ]);
  return { format: 1, layout: 'short', fields: Object.fromEntries(named), questions };
}

export function sheetOf(name, answers, fields = {}, more = {}) {
  const scan = { path: name, page: 1, placement: 'none' };
  return {
    id: name,
    name,
    fileName: name,
    scan,
    layout: shortLayout(answers.length),
    reading: readingOf(answers, fields),
    ...more,
  };
}

export function draftOf(answers, version = null) {
  return {
    version,
    entries: answers.map((text, place) => ({ number: place + 1, accepted: parseAccepted(text) })),
  };
}

export const keysOf = (answers, rules = {}) => applyRules([draftOf(answers)], rules);

/** Rows as a table reader gives them, from lines whose cells are parted by semicolons. */
export const rowsOf = (...lines) => lines.map((text, place) => ({ line: place + 1, cells: text.split(';') }));

export const rosterOf = (...ids) => ({ students: ids.map((id) => ({ id, name: '' })) });

export const parseRoster = (rows, options = {}) => rosterOfWorksheets([{ name: '', rows }], options);
