import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/base/errors.js';
import { fitRoster } from '../../../src/exam/roster/fit-roster.js';
import { parseRosterText, readRoster } from '../../../src/exam/roster/read-roster.js';
import { temporaryFolder } from '../../support/command.js';
import { formatXlsx } from '../../support/xlsx.js';

const CLASS = [
  ['104556', 'One', 'Sample'],
  ['104871', 'Two', 'Example'],
  ['102003', 'Three', 'Placeholder'],
];
const EXPECTED = CLASS.map(([id, given, family]) => `${id} ${given} ${family}`);
const shown = ({ roster }) => roster.students.map(({ id, name }) => `${id} ${name}`);

/** In `row`, I is the ID, G the given name, F the family name and N the row's number. */
const listOf = (header, row) =>
  [
    header ?? [],
    ...CLASS.map(([I, G, F], place) =>
      row.replace(/\b[IGFN]\b/g, (part) => ({ I, G, F, N: place + 1 })[part]),
    ),
  ]
    .flat()
    .join('\n');

const folder = temporaryFolder();
function read(name, content) {
  writeFileSync(join(folder, name), content);
  return readRoster(join(folder, name));
}

describe('one class, as schools list it', () => {
  it.each([
    ['Matrikelnummer;Nachname;Vorname', 'I;F;G'],
    ['ID;Name;Vorname', 'I;F;G'],
    [undefined, 'I    G F    7B'],
    ['N°;Nom;Prénom;Numéro étudiant', 'N;F;G;I'],
    ['Apellidos,Nombre,Matrícula', 'F,G,I'],
    ['Nombre,Apellido(s),"Número de ID",Institución,"Dirección de correo"', 'G,F,I,,s-N@example.edu'],
    ['STT,Họ,Tên,MSSV', 'N,G,F,I'],
    ['序号,班级,姓名,性别,学号', 'N,3班,G F,男,I'],
    ['Opiskelijanumero\tKutsumanimi\tSuku', 'I\tG\tF'],
    ['Kurssi 2026\nRivi;Oppilas;Syntynyt;Tunnus;Luokka', 'N;G F;2010-01-0N;I;7B'],
    ['S.No,Name of the candidate,Mobile,Hall ticket', 'N,G F,555010-N,I'],
    ['Teacher:,Some Body\nYear,2026\nLearner,Code', 'G F,I'],
    ['Student Name,Student ID,Student SIS ID,Email', 'G F,482-N,I,s-N@example.edu'],
    ['id,name,first name', 'I,G F,G'],
    ['id,name', 'I.0,G F'],
    ['id,name', 'I,G, F'],
    ['| ID | Name |\n|---|---|', '| I | G F |'],
    [null, 'I,G F'],
    [null, 'G;F;I'],
    [null, 'N\tG F\tI\ts-N@example.edu'],
    ['Class 7B', 'I,G,F'],
    [null, 'I G F'],
    ['ID Name', 'I   G F'],
    [null, 'N. I - G F'],
    [null, 'G F (I)'],
    [null, 'N) G F I'],
  ])('%j over %j', (header, row) => {
    const file = parseRosterText(listOf(header, row));
    expect([shown(file), file.warnings]).toEqual([EXPECTED, []]);
    expect(file.notes[0]).toMatch(/^Read 3 students, with IDs from .+ and names from/);
  });

  it('stands side by side, or above a total', () => {
    const beside = 'id,name,,id,name\n104556,One Sample,,102003,Three Placeholder\n104871,Two Example';
    expect(shown(parseRosterText(beside))).toEqual(EXPECTED);
    const totalled = parseRosterText(`${listOf('id,name', 'I,G F')}\nTotal,3`);
    expect([shown(totalled), totalled.notes[1]]).toEqual([
      EXPECTED,
      expect.stringContaining('line 5 ("Total 3")'),
    ]);
  });

  const cells = (row, open, close) => row.map((cell) => open + cell + close).join('');
  const rows = [['id', 'name'], ...CLASS.map(([id, ...name]) => [id, name.join(' ')])];
  const marked = (row, open, close) =>
    rows.map((own) => `<${row}>${cells(own, open, close)}</${row}>`).join('');
  it.each([
    [
      'page.xls',
      `<html><head><title>List</title></head><table>${marked('tr', '<td><b>', '</b>&nbsp;</td>')}</table>`,
    ],
    [
      'old.xls',
      `<?xml version="1.0"?><Workbook><Worksheet ss:Name="A">${marked('Row', '<Cell><Data>', '</Data></Cell>')}</Worksheet></Workbook>`,
    ],
    [
      'list.docx',
      zipSync({
        'word/document.xml': strToU8(
          `<w:p><w:t>List</w:t></w:p>${marked('w:tr', '<w:tc><w:p><w:t>', '</w:t></w:p></w:tc>')}`,
        ),
      }),
    ],
    [
      'list.ods',
      zipSync({
        'content.xml': strToU8(
          `<office:spreadsheet><table:table table:name="A">${marked('table:table-row', '<table:table-cell table:number-columns-repeated="2"/><table:table-cell><text:p>', '</text:p></table:table-cell>')}</table:table>`,
        ),
      }),
    ],
  ])('is read from %s', async (name, content) => {
    expect(shown(await read(name, content))).toEqual(EXPECTED);
  });

  it('is joined from the worksheets of a workbook, past its cover', async () => {
    const [header, ...students] = rows;
    const sheets = {
      Cover: [['Exported from School'], ['on 2026-01-02']],
      'Period 1': [header, ...students.slice(0, 2)],
      'Period 2': [header, students[2]].map((row) => row.toReversed()),
      Other: [header, ['104556', 'Some Body']],
    };
    const file = await read(
      'tabs.xlsx',
      await formatXlsx(Object.entries(sheets).map(([name, own]) => ({ name, rows: own }))),
    );
    expect(shown(file)).toEqual(EXPECTED);
    expect(file.roster.students[2].cells).toEqual(students[2]);
    expect(file.warnings).toEqual([expect.stringMatching(/"Other": It is not used.*104556/)]);
  });
});

describe('the columns', () => {
  const twoNumbers = listOf('Konto,Kurs,Koodi,Wer', '900-N,Bio,I,G F').replaceAll('-', '');

  it.each([
    ['Koodi', 'wer'],
    ['3', '4'],
    ['c', 'D'],
  ])('are %s and %s where the teacher says so', (idColumn, nameColumn) => {
    expect(shown(parseRosterText(twoNumbers, { idColumn, nameColumn }))).toEqual(EXPECTED);
  });

  it('are listed where the teacher names one that is not there', () => {
    expect(() => parseRosterText(twoNumbers, { idColumn: 'Number' })).toThrow(
      /no column "Number".*"Konto", "Kurs"/,
    );
  });

  it('follow the IDs on the sheets, unless the teacher has named one', () => {
    const { roster } = parseRosterText(twoNumbers);
    const fitted = fitRoster(roster, ['104556', '102003', '999999']);
    expect([shown(fitted), fitted.notes]).toEqual([EXPECTED, [expect.stringContaining('"Koodi"')]]);
    expect(fitRoster(roster, ['9001', '9002', '102003']).roster).toBe(roster);
    expect(fitRoster(parseRosterText(twoNumbers, { idColumn: 'Konto' }).roster, ['104556']).notes).toEqual(
      [],
    );
  });

  it('do not follow a short number that one sheet shares by chance', () => {
    const { roster } = parseRosterText(listOf('nr,id,name', 'N,I,G F'));
    expect(fitRoster(roster, ['2']).roster).toBe(roster);
  });

  it('get back the leading zeros that a spreadsheet dropped', () => {
    const { roster } = fitRoster(parseRosterText(listOf('id,name', 'I,G F')).roster, ['00104556']);
    expect(roster.students.map(({ aliases }) => aliases)).toEqual([['00104556'], [], []]);
  });
});

it("leaves out Canvas's test student, and its internal number", () => {
  const { roster } = parseRosterText(
    `LastName;FirstName;ID;SIS User ID;SIS Login ID;Section\n    Points Possible;;;;;\nSample;One;4821;104556;one;S\nStudent;Test;9999;;${'5f3a'.repeat(10)};S`,
  );
  expect(roster.students).toMatchObject([{ id: '104556', aliases: ['one'] }]);
});

it('takes names for IDs where there are none, and says so', () => {
  const file = parseRosterText(listOf(null, 'G F'));
  expect([file.roster.students[0].id, file.warnings]).toEqual([
    'One Sample',
    [expect.stringContaining('no column of IDs')],
  ]);
});

it('reads or refuses any text', () => {
  const piece = fc.constantFrom(
    'id',
    'name',
    '104556',
    '7',
    'One Sample',
    'a@b',
    ',',
    ',',
    '\n',
    '\n',
    ' ',
    '"',
    'Points Possible',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 20, size: 'max' }), (pieces) => {
      try {
        expect(parseRosterText(pieces.join('')).roster.students.length).toBeGreaterThan(0);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { numRuns: 500, seed: 1 },
  );
});

it('takes a count below the list for no student', () => {
  expect(shown(parseRosterText(`${listOf('No,Roll No,Name', 'N,I,G F')}\nTotal,3`))).toEqual(EXPECTED);
});

it('knows a student by the number in their address', () => {
  const { students } = parseRosterText(listOf(undefined, 'G F <I@example.edu>')).roster;
  expect(students.map(({ aliases }) => aliases)).toEqual(CLASS.map(([id]) => [id]));
});
