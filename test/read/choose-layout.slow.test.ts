import { describe, expect, it } from 'vitest';
import { classicLayout } from '../../src/layout/built-in.js';
import { questionsOf } from '../../src/layout/groups.js';
import { readPage } from '../../src/read/read-page.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { printedForm, tearCorner } from '../pdf/sheet/printed.js';
import { temporaryFolder } from '../support/command.js';

const folder = temporaryFolder();
const marksOf = (answers) => answers.map(({ marked }) => marked);
const valuesOf = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([name, { value }]) => [name, value]));

async function filled(options, conditions = []) {
  return makeSheet({ seed: 4, form: await printedForm(folder, options), conditions, style: 'pen' });
}

describe('a sheet of ours', () => {
  it.each([
    [{ questions: 1, choices: 2, idDigits: 0 }, []],
    [{ questions: 10, choices: 8, idDigits: 12, versions: 8, paper: 'a4' }, ['rotation']],
    [{ questions: 50, versions: 2 }, ['photo-dark']],
    [{ questions: 200, idDigits: 6 }, ['print-scale', 'jpeg']],
  ])('is read with no layout given: %j %j', async (options, conditions) => {
    const { image, layout, truth } = await filled(options, conditions);
    const { reading } = await readPage(image);
    expect(reading.layout).toBe(layout.name);
    expect(marksOf(reading.questions)).toEqual(marksOf(truth.answers));
    expect(valuesOf(reading.fields)).toEqual(truth.fields);
  });

  it('is read by its code, though the layout of another of ours is given', async () => {
    const [sheet, other] = [await filled({ questions: 20 }), await printedForm(folder, { questions: 10 })];
    expect((await readPage(sheet.image, { layout: other.layout })).reading.questions).toHaveLength(20);
  });

  it('names its student, until its code is torn off', async () => {
    const { image, layout, truth } = await filled({
      questions: 20,
      students: [{ id: '007-Ж', name: 'Student 01' }],
    });
    expect((await readPage(image)).reading.fields).toEqual({ studentId: { value: '007-Ж', doubt: null } });
    tearCorner(image);
    const { reading } = await readPage(image, { layout });
    expect(reading.fields.studentId).toEqual({ value: '', doubt: expect.stringMatching(/code/) });
    expect(marksOf(reading.questions)).toEqual(marksOf(truth.answers));
  });

  const likeClassic = { questions: questionsOf(classicLayout()).length };
  it.each([{ idDigits: 0, paper: 'a4' }, { choices: 6 }, { questions: 116 }])(
    'is not taken for the classic form when torn: %j',
    async (options) => {
      const { image } = await filled({ ...likeClassic, ...options });
      tearCorner(image);
      await expect(readPage(image)).rejects.toThrow(/code is missing.*--layout/);
    },
  );
});
