import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { range } from '../../src/base/numbers.js';
import { loadPage } from '../../src/io/document.js';
import { importTemplate } from '../../src/omrchecker/import-template.js';
import { readSheet } from '../../src/read/read-sheet.js';
import { grade, temporaryFolder } from '../support/command.js';
import { hasSharedData, sharedData } from '../support/needs.js';
import { edited, refusalOf } from '../support/sheets.js';

const folder = temporaryFolder();

describe.runIf(hasSharedData())("OMRChecker's photos", () => {
  const pathOf = (...parts) => sharedData('forms', 'omrchecker', ...parts);
  const expectedOf = (sample) => parse(readFileSync(pathOf(sample, 'expected.csv')), { columns: true });
  const valuesOn = (image, layout) => {
    const { fields, questions } = readSheet(image, layout).reading;
    return Object.fromEntries([
      ...Object.entries(fields).map(([name, { value }]) => [name, value]),
      ...questions.map(({ number, marked }) => [`q${number}`, marked]),
    ]);
  };

  it.each(['sample1', 'sample2', 'sample4', 'upsc'])(
    'of %s give the expected fields, turned too',
    async (sample) => {
      const rows = expectedOf(sample);
      const direct = await importTemplate(pathOf(sample, 'template.json'));
      const fitted = await importTemplate(pathOf(sample, 'template.json'), {
        sample: pathOf(sample, rows[0].file),
      });
      for (const index of range(rows.length)) {
        const { file, score } = rows[index];
        const image = await loadPage(pathOf(sample, file));
        const turned = await edited(image, (page) => page.rotate(90 * (index + 1)));
        expect({ file, score, ...valuesOn(image, direct) }).toEqual(rows[index]);
        expect({ file, score, ...valuesOn(turned, fitted) }).toEqual(rows[index]);
      }
    },
  );

  it.each([
    ['sample2', 'upsc/answer_key.jpg'],
    ['sample4', 'sample2/AdrianSample/adrian_omr.png'],
    ['upsc', 'sample4/IMG_20201116_143512.jpg'],
  ])('refuse the template of %s for %s', async (sample, file) => {
    const [image, layout] = [
      await loadPage(pathOf(file)),
      await importTemplate(pathOf(sample, 'template.json')),
    ];
    expect(refusalOf(() => readSheet(image, layout))).toBe('wrong-form');
  });

  it.each(['sample4', 'upsc'])('of %s get the scores of their evaluation.json', (sample) => {
    const [rows, output] = [expectedOf(sample), join(folder, sample)];
    const options = ['--layout', pathOf(sample, 'template.json'), '--key', pathOf(sample, 'evaluation.json')];
    expect(
      grade([
        'exam',
        ...rows.map(({ file }) => pathOf(sample, file)),
        ...options,
        '-o',
        output,
        '--no-reports',
      ]).status,
    ).toBe(0);
    const results = parse(readFileSync(join(output, 'results.csv')), { columns: true, bom: true });
    for (const [index, { score }] of rows.entries())
      expect(Number(results[index].score)).toBeCloseTo(Number(score), 2);
  });
});

describe.runIf(hasSharedData())('a real template with a sample', () => {
  it.each(['oc-neet-pink', 'oc-sample5-camscanner', 'oc-shamanth'])(
    'reads the last sheet of %s turned askew',
    async (name) => {
      const pathOf = (file) => sharedData('world', name, file);
      const { sheets } = JSON.parse(readFileSync(pathOf('truth.json'), 'utf8'));
      const layout = await importTemplate(pathOf('template.json'), { sample: pathOf(sheets[0].file) });
      const { file, answers } = sheets.at(-1);
      const image = await edited(await loadPage(pathOf(file)), (page) =>
        page.rotate(200, { background: '#fff' }),
      );
      const { questions } = readSheet(image, layout).reading;
      expect(Object.fromEntries(questions.map(({ number, marked }) => [number, marked]))).toMatchObject(
        answers,
      );
    },
  );
});
