import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { grade, temporaryFolder } from '../../support/command.js';
import { hasProgram } from '../../support/needs.js';

const folder = temporaryFolder();
const at = (name) => join(folder, name);
/** With no fonts but its own, the program warns alike on every computer. */
const env = { ...process.env, GRADE_FONT_FOLDERS: '' };
const run = (line, ...rest) => grade([...line.split(' '), ...rest], { cwd: folder, env });
const poppler = (program, line) => execFileSync(program, line.split(' '), { cwd: folder, encoding: 'utf8' });

describe.runIf(hasProgram('pdftoppm'))('grade sheet, rendered by poppler', () => {
  it('is filled in and read back, by its code and by its layout file', () => {
    expect(
      run('sheet -o quiz.pdf --questions 3 --choices 4 --id-digits 6 --versions 3 --paper A4').status,
    ).toBe(0);
    poppler('pdftoppm', '-r 150 -png -singlefile quiz.pdf quiz');
    writeFileSync(at('answers.txt'), '1 D\n2 \n3 AB\n');
    run('inject quiz.png answers.txt filled.png --seed 1 --field studentId=0452 --field version=C');
    const { fields, layout } = JSON.parse(run('filled.png read.txt --json -').stdout);
    expect(layout).toBe('sheet1-a4-3x4-id6-v3');
    expect(fields).toEqual({
      studentId: { value: '0452', doubt: null },
      version: { value: 'C', doubt: null },
    });
    expect(readFileSync(at('read.txt'), 'utf8')).toBe('1 D\n2 \n3 AB\n');
    expect(run('filled.png --layout quiz.layout.json').stdout).toBe('1 D\n2 \n3 AB\n');
  });

  it('prints a small page for each student, and warns of a name that the font cannot show', () => {
    const rows = range(40).map((index) => `00${index},Student ${index}`);
    writeFileSync(at('class.csv'), ['id,name', 'g7,Μαθητής Ученик', 'k8,学生', ...rows].join('\n'));
    const { status, stderr } = run(
      'sheet -o class.pdf --roster class.csv --questions 200 --title',
      'Final (A & B)',
    );
    expect([status, stderr]).toEqual([0, expect.stringMatching(/学生.*--font[^]*42 sheets/)]);
    const pages = poppler('pdftotext', 'class.pdf -').split('\f');
    expect(pages[0]).toMatch(/Μαθητής Ученик/);
    for (const text of ['Final (A & B)', 'Student 39', 'ID 0039', '200']) expect(pages[41]).toContain(text);
    expect(statSync(at('class.pdf')).size).toBeLessThan(150_000);
  });
});

it.each([
  ['--questions 2001', /from 1 to 2000/],
  ['--id written --id-digits 0', /at least one digit/],
  ['--id thumb', /boxes, written, name/],
  ['--numbers written', /Add --key/],
  ['--key missing.txt', /missing\.txt/],
  ['--paper legal', /letter or a4/],
  ['--keys keys', /Add --roster/],
  ['--roster missing.csv', /missing\.csv/],
])('refuses %s and writes nothing', (options, message) => {
  const { status, stderr } = run(`sheet -o refused.pdf ${options}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(['refused.pdf', 'refused.layout.json'].map(at).some(existsSync)).toBe(false);
});
