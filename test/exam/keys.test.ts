import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { gradeReading } from '../../src/exam/grade-reading.js';
import { parseKey } from '../../src/exam/keys/typed/parse-key.js';
import { loadKeys, readKeys } from '../../src/exam/keys/load-keys.js';
import { parsePoints } from '../../src/key/notation.js';
import { questionsIn } from '../../src/key/question-lists.js';
import { addRules, applyRules } from '../../src/key/rules.js';
import { temporaryFolder } from '../support/command.js';
import { keysOf, rowsOf, sheetOf } from './fixtures.js';

const folder = temporaryFolder();

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const parseKeyTable = (rows) => parseKey([{ name: '', rows }]);
const tableKeys = (...lines) => applyRules(parseKeyTable(rowsOf(...lines)).drafts, {});

describe('notation', () => {
  it('reads points and lists of questions', () => {
    expect(['2', '0,5', '-1/4', '−.5'].map(parsePoints)).toEqual([2, 0.5, -0.25, -0.5]);
    expect(questionsIn('3, q5..7,9-10').map(({ number }) => number)).toEqual([3, 5, 6, 7, 9, 10]);
  });

  it.each(['', 'two', '1/0', '1,500', '1e9'])('refuses %j as points', (text) => {
    expect(() => parsePoints(text)).toThrow(InputError);
  });

  it('replaces a doubted answer by the one that is accepted, and adds to a sure one', () => {
    const entries = [
      { number: 1, accepted: [{ answer: 'BC' }], doubt: 'C is faint' },
      { number: 2, accepted: [{ answer: 'BC' }], doubt: null },
    ];
    const [{ questions }] = applyRules([{ version: null, entries }], { accept: { 1: ['B'], 2: ['B'] } });
    expect(questions).toMatchObject([
      { accepted: [{ answer: 'B' }], doubt: null },
      { accepted: [{ answer: 'BC' }, { answer: 'B' }] },
    ]);
  });

  it('adds later rules to earlier ones', () => {
    const rules = addRules(
      { penalty: 1, drop: [1, 2], accept: { 3: ['A'] } },
      { bonus: [2], drop: [4], accept: { 5: ['B'] } },
    );
    expect(rules).toEqual({ penalty: 1, drop: [1, 4], bonus: [2], accept: { 3: ['A'], 5: ['B'] } });
  });
});

describe('a key table', () => {
  it.each([
    [['question;answer', '1;A', '2;BC', '3;A|D', '4;']],
    [['Midterm 2', 'CORRECT ANSWER;No.', 'a;Q1', 'b c;Q2', 'a or d;Q3']],
    [['Midterm', '1.;A', '2.;B+C', '3.;A/D']],
    [['Frage;Antwort', '1;A', '2;BC', '3;A|D']],
    [['q1;q2;q3', 'A;BC;A|D']],
  ])('is read from %j', (lines) => {
    expect(tableKeys(...lines)).toEqual(keysOf(['A', 'BC', 'A|D']));
  });

  it.each([
    [['version;question;answer', 'a;1;A', 'B;1;C']],
    [['question;Version A;Version B', '1;A;C']],
    [['version;q1;q2;q3', 'A;A', 'B;C']],
  ])('holds versions as %j', (lines) => {
    const answers = tableKeys(...lines).map(
      ({ version, questions }) => version + questions[0].accepted[0].answer,
    );
    expect(answers).toEqual(['AA', 'BC']);
  });

  it('gives rules by question, which the general rules do not overrule', () => {
    const rows = rowsOf(
      'question;answer;points;penalty;credit;role;author',
      '1;AC;2;0,5;Partial;bonus;x',
      '2;B',
    );
    const { drafts, warnings } = parseKeyTable(rows);
    expect(applyRules(drafts, { points: 3, penalty: 1 })[0].questions).toMatchObject([
      { points: 2, wrong: -0.5, partial: true, role: 'bonus' },
      { points: 3, wrong: -1, partial: false, role: 'scored' },
    ]);
    expect(warnings).toEqual([expect.stringContaining('author')]);
  });

  it.each([
    [['question;answer', '1;A,C'], 'Line 2: "A,C" may mean'],
    [['question;answer', '1;A', '1;B'], 'line 2 and again on line 3'],
    [['question;answer;points', '1;A;-2'], 'cannot be worth'],
    [['question;answer;role', '1;A;constructor'], 'not understood'],
    [['question;answer;version', '1;A;A', '2;B;'], 'Line 3 has no version'],
    [['Kysymys;Eka;Toka', '1;A;B'], 'any of the columns Eka, Toka'],
  ])('%j is refused', (lines, message) => {
    expect(() => tableKeys(...lines)).toThrow(message);
  });

  it('is read or refused, whatever its cells hold', () => {
    const cell = fc.oneof(
      fc.constantFrom('question', 'answer', 'points', 'q1', '2', '3', 'A', 'B=1|C', ''),
      fc.string(),
    );
    fc.assert(
      fc.property(fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 4 }), (table) => {
        try {
          parseKeyTable(table.map((cells, line) => ({ line, cells })));
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { numRuns: 500 },
    );
  });
});

describe('a key file', () => {
  it.each([
    ['key.txt', '1 A\n2 BC\n3 \n'],
    ['key.csv', 'Midterm;\r\n\r\nQuestion;Answer\r\n1;a\r\n2;bc\r\n'],
    ['unicode.txt', Buffer.from('\ufeffquestion\tanswer\r\n1\tA\r\n2\tBC\r\n', 'utf16le')],
  ])('%s gives the same key', async (name, content) => {
    expect(await loadKeys([saved(name, content)])).toEqual(keysOf(['A', 'BC']));
  });

  it('takes either of two answers in an answer file too', async () => {
    expect(await loadKeys([saved('either.txt', '1 A\n2. ab | AC\n')])).toEqual(keysOf(['A', 'AB|AC']));
  });

  it('needs a version where there are several', async () => {
    const [a, b] = [saved('a.txt', '1 A\n'), saved('b.txt', '1 B\n')];
    expect((await loadKeys([`a=${a}`, `B=${b}`])).map(({ version }) => version)).toEqual(['A', 'B']);
    await expect(readKeys([a, b])).rejects.toThrow('--key A=');
    await expect(readKeys([`A=${a}`, `A=${b}`])).rejects.toThrow('version A');
  });

  it('must give an answer', async () => {
    await expect(readKeys([saved('empty.txt', '1 \n2 \n')])).rejects.toThrow('empty.txt: It gives no answer');
  });
});

describe('an evaluation.json', () => {
  const DEFAULT = { correct: '3', incorrect: '-1/3', unmarked: 0 };
  const load = (evaluation) => loadKeys([saved('evaluation.json', JSON.stringify(evaluation))]);

  it('scores by response and by section', async () => {
    const keys = await load({
      source_type: 'custom',
      options: {
        questions_in_order: ['q1..3', 'q4', 'q5'],
        answers_in_order: [
          'AB',
          ['A', 'B'],
          [
            ['A', 1],
            ['AB', 2],
          ],
          'C',
          'D',
        ],
      },
      marking_schemes: {
        DEFAULT,
        LAST: { questions: ['q4...5'], marking: { correct: 5, incorrect: -4, unmarked: 1 } },
      },
    });
    const sheet = gradeReading(sheetOf('s', ['AB', 'AB', 'A', 'A', '']), keys);
    expect(sheet.answers.map(({ points }) => points)).toEqual([3, -1 / 3, 1, -4, 1]);
    expect(sheet.maxScore).toBe(18);
  });

  it('reads its CSV, where a comma means either answer', async () => {
    saved('answers.csv', 'q1,C\nq2,"D,E"\nq3,"[[\'A\',1],[\'AB\',2]]"\n');
    const keys = await load({
      source_type: 'csv',
      options: { answer_key_csv_path: 'answers.csv' },
      marking_schemes: { DEFAULT },
    });
    expect(gradeReading(sheetOf('s', ['C', 'E', 'AB']), keys).score).toBe(8);
  });

  it('names what is wrong', async () => {
    await expect(load({ source_type: 'custom', options: {} })).rejects.toThrow('marking_schemes');
    const options = { questions_in_order: ['q1..2'], answers_in_order: ['A'] };
    await expect(load({ source_type: 'custom', options, marking_schemes: { DEFAULT } })).rejects.toThrow(
      '2 questions but 1',
    );
  });
});
