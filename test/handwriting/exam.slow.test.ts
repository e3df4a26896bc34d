/** Handwritten IDs, names and numbers, from `grade sheet` to the results of `grade exam`. */
import { beforeAll, describe, expect, it } from 'vitest';
import { Random } from '../../src/base/random.js';
import { loadPage } from '../../src/io/document.js';
import { encodeImage } from '../../src/io/encode-image.js';
import { readPage } from '../../src/read/read-page.js';
import { copyPage } from '../../src/synth/form/draw-form.js';
import { writeInCells } from '../../src/synth/handwrite/write-cells.js';
import { paintAnswers } from '../../src/synth/paint/paint-answers.js';
import { workspace } from '../exam/workspace.js';
import { grade } from '../support/command.js';

const { cwd, at, exam, table, save } = workspace();

const ROSTER = `id,name
20480011,Zoë Sample
20480022,José Example-Test
20480033,Ann Placeholder
20480044,Anna Placeholder
20480055,Max Dummy
20480066,Kim Specimen
`;
const NUMBERS = { q3: '-0,5', q4: '12' };

/** Prints a sheet, and saves a copy for each scan with these fields `marked` and `written`. */
async function fillIn(folder, options, scans) {
  grade(['sheet', '-o', `${folder}.pdf`, '--key', 'key.txt', '--numbers', 'written', ...options], { cwd });
  const image = await loadPage(at(`${folder}.pdf`));
  const { layout, placement } = await readPage(image);
  const answers = [...'BC'].map((marked, place) => ({ number: place + 1, marked, margin: false }));
  const random = new Random(1);
  for (const [name, { marked = {}, written = {} }] of Object.entries(scans)) {
    const page = copyPage({ image, layout, placement });
    paintAnswers(page, { answers, fields: marked }, random);
    for (const [field, text] of Object.entries({ ...NUMBERS, ...written }))
      writeInCells(page, layout, field, text, random);
    save(`${folder}/${name}.jpg`, await encodeImage(page.image, 'jpeg'));
  }
}

/** The row of the results of each scan. */
function graded(folder, options = '--roster roster.csv') {
  const out = `${folder}-${options ? 'roster' : 'alone'}`;
  expect(exam(`${folder} --key key.txt -o ${out} ${options}`.trim()).status).toBe(0);
  const rows = table(out, 'results.csv').filter(({ sheet }) => sheet);
  return Object.fromEntries(rows.map((row) => [row.sheet.replace('.jpg', ''), row]));
}

beforeAll(() => {
  save('key.txt', '1 B\n2 C\n3 -0.5\n4 12\n');
  save('roster.csv', ROSTER);
});

const writes = (studentId, more = {}) => ({ written: { studentId, ...more } });
const ok = (id, score = '4') => ({ student_id: id, status: 'ok', score });
const REVIEW = { status: 'review' };

describe('a sheet with an ID grid', () => {
  const both = (written, marked) => ({ ...writes(written), marked: { studentId: marked } });
  beforeAll(() =>
    fillIn('grid', [], {
      agree: both('20480011', '20480011'),
      unmarked: writes('20480022'),
      classmate: both('20480033', '20480044'),
      unwritten: both('', '20480055'),
      20480066: both('71395268', '20480066'),
    }),
  );

  it.each(['--roster roster.csv', ''])('is held only if writing and marks differ (%s)', (options) => {
    expect(graded('grid', options)).toMatchObject({
      agree: ok('20480011'),
      unmarked: ok('20480022'),
      unwritten: ok('20480055'),
      classmate: REVIEW,
      20480066: REVIEW,
    });
  });
});

describe('a sheet with a written ID', () => {
  beforeAll(() =>
    fillIn('written', ['--id', 'written'], {
      right: writes('20480011'),
      near: writes('20480022', { q4: '17' }),
      unruly: writes('20480033', { q4: '1.2.3' }),
      stranger: writes('20480099'),
      gap: writes('2048 066'),
      nobody: writes(''),
    }),
  );

  it('goes to its student, and its numbers are read whatever the key says', () => {
    expect(graded('written')).toMatchObject({
      right: ok('20480011'),
      near: ok('20480022', '3'),
      unruly: { student_id: '20480033', ...REVIEW },
      stranger: REVIEW,
      nobody: REVIEW,
    });
  });

  it('gives the ID with its doubt where there is no roster', () => {
    expect(graded('written', '')).toMatchObject({
      right: ok('20480011'),
      stranger: ok('20480099'),
      gap: REVIEW,
    });
  });
});

describe('a sheet with a written name', () => {
  const named = (name) => ({ written: { name } });
  beforeAll(() =>
    fillIn('name', ['--id', 'name'], {
      usual: named('SAMPLE ZOE'),
      reversed: named('JOSE EXAMPLE-TEST'),
      alike: named('PLACEHOLDER ANNA'),
      stranger: named('NOBODY KNOWN'),
    }),
  );

  it('is matched in either order and without accents, unless two names are alike', () => {
    expect(graded('name')).toMatchObject({
      usual: ok('20480011'),
      reversed: ok('20480022'),
      alike: REVIEW,
      stranger: REVIEW,
    });
  });

  it('gives the name as it is read where there is no roster', () => {
    expect(graded('name', '')).toMatchObject({ usual: { field_name: 'SAMPLE ZOE' } });
  });
});
