import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { formatAnswers, parseAnswers, readAnswerFile } from '../../src/io/answer-file.js';
import { classicLayout } from '../../src/layout/built-in.js';
import { temporaryFolder } from '../support/command.js';

const folder = temporaryFolder();
const CLEAN = '1 A\n2 AC x\n3 \n4 x\n';
const tidied = (text, layout = classicLayout()) =>
  formatAnswers(parseAnswers(text, { file: 'key.txt', layout }));
const withLabels = (labels) => ({ ...classicLayout(), blocks: [{ ...classicLayout().blocks[0], labels }] });

test.each([
  CLEAN,
  '1 A\r\n2 AC x\r\n3\r\n4 x',
  '1. a\n2. c a X\n3. -\n4. x\n',
  '1) A\n\n2) A,C x\n3)\n4) x\n\n\n',
  '\t1\tA\t\n2\tA/C\tx\n3\t\t\n4\t\tx\n',
  'Midterm key\n===\nQ1: A\nQ2: A and C x\n# left out\nQ3:\nQ4: x\n',
  '```\nVersion B\n1.0,A\n2.0,AC,x\n3.0,\n4.0,x\n```\n',
  '2026 midterm\n1A\n2AC x\n3\n4x\n',
  '2026-12-20\n2nd try\n01 – A\n02 – A+C x\n03 –\n04 – x\n',
  'Question;Answer;Margin\n;;\n"1";"A";\n"2";"A,C";"x"\n3;;\n4;;x\n',
  '期中考试答案\n1、A\n2、A、C x\n3、\n4。x\n',
  '4 x\r3\r２\u00a0ＡＣ x\r\u200b1 A\r',
])('reads %j as the clean file', (text) => {
  expect(tidied(text)).toBe(CLEAN);
  expect(formatAnswers(parseAnswers(text, { file: 'key.txt' }))).toBe(CLEAN);
});

test.each(['utf8', 'utf16le'])('reads a file in %s with a byte-order mark', async (encoding) => {
  const path = join(folder, `${encoding}.txt`);
  writeFileSync(path, `\ufeff${CLEAN}`, encoding);
  expect(formatAnswers(await readAnswerFile(path))).toBe(CLEAN);
});

test.each([
  ['1 A\n\n2 F\n', /^key.txt: Line 3: Question 2 has no choice "F". Its choices are A, B, C, D, E/],
  ['1 none\n2 A', /Line 1: Question 1 has no choice "N"/],
  ['1 A\n86 B\n', /Line 2: The form has no question 86. Its questions run from 1 to 85/],
  ['1 A\n2 B\n1 C\n', /Line 3: Question 1 is already on line 1/],
  ['1 A\nB\n', /Line 2: "B" does not start with a question number/],
  ['Key\nl A\n2 B\n', /Line 2: "l A" does not start/],
  ['1 A 2 B\n', /Line 1: .*one question a line/],
  ['1 AA\n', /Line 1: Question 1 has A twice/],
  ['A\nB\n', /No line starts with a question number/],
  ['', /No line starts/],
])('names the fault in %j', (text, message) => {
  expect(() => tidied(text)).toThrow(message);
});

test('reads a file in GBK, and names the encoding where a fault may come of it', async () => {
  const path = join(folder, 'gbk.txt');
  writeFileSync(path, '\xb4\xf0\xb0\xb8\n1\xa1\xa2A\xa3\xacC\n', 'latin1');
  expect(formatAnswers(await readAnswerFile(path))).toBe('1 AC\n');
  writeFileSync(path, '1 A\n2 \xb6\xd4\n', 'latin1');
  await expect(readAnswerFile(path)).rejects.toThrow(/Line 2: .*"对".*taken for gb18030/);
});

test('follows the labels of the form', () => {
  expect(tidied('1 f t\n', withLabels(['T', 'F']))).toBe('1 TF\n');
  expect(tidied('1 12,3\n', withLabels(['1', '2', '3', '12']))).toBe('1 312\n');
  expect(tidied('1 X\n2 X x\n', withLabels(['W', 'X']))).toBe('1 X\n2 X x\n');
});

test('keeps apart labels that run together', () => {
  const twelve = withLabels(Array.from({ length: 12 }, (_, place) => `${place + 1}`));
  const written = '1 110\n2 112\n3 12\n4 1112\n';
  expect(tidied(written, twelve)).toBe(written);
});

test('takes numbers and words as typed, and leaves the questions of other pages', () => {
  const cells = [90, 91, 92].map((number) => ({ field: `q${number}` }));
  const page = { ...classicLayout(), cells, writtenAnswers: [{ question: 93 }], part: { number: 1, of: 2 } };
  expect(tidied('93) Photosynthesis, mostly\n1 A\n90 -0.5\n91. .5\n92;1/2;\n99 B\n', page)).toBe(
    '1 A\n90 -0.5\n91 .5\n92 1/2\n93 Photosynthesis, mostly\n',
  );
});

test('what is written is read back', () => {
  const answer = fc.record({
    marked: fc.subarray([...'ABCDE']).map((letters) => letters.join('')),
    margin: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(answer, { minLength: 1, maxLength: 85 }), (drawn) => {
      const answers = drawn.map((one, index) => ({ number: index + 1, ...one }));
      expect(parseAnswers(formatAnswers(answers), { file: 'a', layout: classicLayout() })).toEqual(answers);
    }),
  );
});

test('any text gives answers or an input error', () => {
  const nearlyRight = fc.string({ unit: fc.constantFrom(...'0129ABcxQ .,)#-\n\t"') });
  fc.assert(
    fc.property(fc.oneof(nearlyRight, fc.string({ unit: 'binary' })), (text) => {
      try {
        expect(tidied(text)).toMatch(/^(\d+ [A-E]*( ?x)?\n)+$/);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 3000 },
  );
});
