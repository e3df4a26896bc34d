/** The real forms of the public data, with the page that each is learned from and the labels of its sheets. */
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { sharedData } from '../support/needs.js';

function labelled(stem, fields = {}) {
  const lines = readFileSync(sharedData(`${stem}.txt`), 'utf8')
    .trim()
    .split('\n');
  const answers = lines
    .map((line) => line.split(' '))
    .map(([number, marked = '']) => [`q${number}`, marked.replace('x', '')]);
  return { path: sharedData(`${stem}.jpg`), expected: { ...Object.fromEntries(answers), ...fields } };
}

function tabled(folder) {
  return parse(readFileSync(sharedData(folder, 'expected.csv')), { columns: true }).map((row) => ({
    path: sharedData(folder, row.file),
    expected: Object.fromEntries(Object.entries(row).filter(([name]) => /^(q\d+|studentId)$/.test(name))),
  }));
}

export const REAL_FORMS = {
  classic: {
    source: 'classic/blank.jpg',
    sheets: () =>
      ['a-3', 'a-27', 'b-13', 'b-27', 'c-33', 'pencil-a4'].map((name) => labelled(`classic/${name}`)),
  },
  formscanner: {
    source: 'forms/formscanner/blank.pdf',
    sheets: () => [
      labelled('forms/formscanner/T00001', { studentId: '104556' }),
      labelled('forms/formscanner/T00002', { studentId: '245784' }),
    ],
  },
  'open-mcr': { source: 'forms/open-mcr/blank.pdf', sheets: () => tabled('forms/open-mcr') },
  sample2: {
    source: 'forms/omrchecker/sample2/AdrianSample/adrian_omr.png',
    sheets: () => tabled('forms/omrchecker/sample2'),
  },
  upsc: { source: 'forms/omrchecker/upsc/answer_key.jpg', sheets: () => tabled('forms/omrchecker/upsc') },
};

/** Where a reading departs from the labels. */
export function differences({ fields, questions }, expected) {
  const read = { ...fields };
  for (const { number, marked, doubt } of questions) read[`q${number}`] = { value: marked, doubt };
  return Object.entries(expected)
    .filter(([name, value]) => read[name]?.value !== value)
    .map(([name, value]) => ({
      name,
      expected: value,
      read: read[name]?.value,
      doubt: read[name]?.doubt ?? null,
    }));
}
