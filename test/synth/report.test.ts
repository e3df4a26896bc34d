import { expect, test } from 'vitest';
import { compareReading, isSilentError } from '../../src/synth/validate/compare.js';
import { formatReport } from '../../src/synth/validate/format-report.js';
import { summarise } from '../../src/synth/validate/report.js';

const truth = {
  answers: [{ number: 6, marked: 'AC', margin: true, written: 'A' }],
  fields: { version: 'B' },
};

function findings(question = {}, field = {}) {
  return compareReading(truth, {
    fields: { version: { value: 'B', doubt: null, ...field } },
    questions: [{ ...truth.answers[0], doubt: null, ...question }],
  });
}

test('a right reading has no findings, with or without the written letters', () => {
  expect([...findings(), ...findings({ written: null })]).toEqual([]);
});

test.each([
  ['marks', { marked: 'A' }, {}],
  ['marks', { number: 7 }, {}],
  ['margin', { margin: false, written: null }, {}],
  ['written', { written: 'C' }, {}],
  ['field', {}, { value: 'A' }],
])('a wrong reading with no doubt is a silent error: %s', (wrong, question, field) => {
  expect(findings(question, field).filter(isSilentError)).toMatchObject([{ wrong }]);
});

test('the report keeps silent errors, doubts and refusals apart', () => {
  const sheet = (index, conditions, more) => ({
    index,
    conditions,
    questions: 10,
    refusal: null,
    findings: [],
    ...more,
  });
  const report = summarise(
    [
      sheet(0, ['blur'], { findings: findings({ doubt: 'faint' }) }),
      sheet(1, ['blur', 'jpeg'], { refusal: 'No grid.' }),
      sheet(2, ['blur'], { findings: findings({ marked: 'A', doubt: 'faint' }) }),
      sheet(3, ['jpeg'], { findings: findings({ marked: 'A' }, { value: '' }) }),
    ],
    7,
  );
  expect(report.total).toEqual({
    sheets: 4,
    exact: 1,
    questions: 40,
    right: 28,
    doubts: 2,
    refusals: 1,
    silentErrors: 2,
  });
  expect(Object.keys(report.conditions)).toEqual(['blur', 'jpeg', '2 combined']);
  const text = formatReport(report);
  expect(text).toMatch(/^blur +2 +1 +95\.00% +2 +0 +0$/m);
  expect(text).toContain('Not exact:\n  Sheet 3 (jpeg): 6 is "AC x (A)", read "A x (A)" SILENTLY');
  expect(text).toContain('Sheet 1 (blur, jpeg): refused. No grid.');
});
