import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/io/package-files.js';
import { examSummary } from '../../src/cli/exam-summary.js';
import { grade, temporaryFolder } from '../support/command.js';

const SAMPLE = packagePath('test-images', 'sample.jpg');
const cwd = temporaryFolder();
mkdirSync(join(cwd, 'scans'));
for (const name of ['a.jpg', 'b.JPG']) copyFileSync(SAMPLE, join(cwd, name));

it.each([[[]], [[SAMPLE, '--method', 'guess']], [[SAMPLE, '--jsno']], [[SAMPLE, 'a', 'b']]])(
  'exits with 2 for %j',
  (args) => {
    expect(grade(args)).toMatchObject({ status: 2, stdout: '' });
  },
);

it('suggests the command that was meant', () => {
  expect(grade(['exma', 'scans', '-o', 'out'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"exam"'),
  });
});

const commands = ['', 'exam', 'review', 'sheet', 'inject', 'extract', 'validate', 'digits'];
it.each([...commands, 'layout', 'layout learn', 'layout import', 'layout show'])(
  'has an example in "%s --help"',
  (command) => {
    const { status, stdout } = grade([...command.split(' ').filter(Boolean), '--help']);
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`Examples?:\n +.*grade ${command}`));
  },
);

it.each([
  ['a.jpg b.JPG', /^grade: b.JPG: .*grade exam/],
  ['a.jpg b.JPG c.jpg', /^grade: b.JPG: .*grade exam/],
  ['extract a.jpg b.JPG', /^grade: b.JPG: .*grade exam/],
  ['scans', /^grade: scans: .*grade exam/],
  ['my scan out.txt', /no such command or file/],
  ['a.jpg my answers.txt', /^grade: answers.txt: .*quotes/],
  ['--json b.JPG a.jpg', /^grade: .*Name the JSON file/],
  ['digits --json b.JPG a.jpg', /^grade: .*Name the JSON file/],
  ['a.jpg --key a.jpg --report b.JPG', /^grade: .*ends in \.pdf/],
  ['sheet -o b.JPG', /^grade: .*ends in \.pdf/],
  ['a.jpg --json --strict', /^grade: --json: Its value is missing/],
  ['exam a.jpg -o --no-reports', /^grade: --output: Its value is missing/],
  ['exam a.jpg -o ', /^grade: --output: Its value is missing/],
  ['a.jpg ', /^grade: A file name is empty/],
  ['--strict exam a.jpg -o out', /^grade: --strict: .*Put "exam" first/],
  ['exam scans/*.jpg -o out', /pattern.*Name the folder/],
  ['review one two', /^grade: too many arguments/],
])('explains "grade %s", and touches no file', (line, message) => {
  expect(grade(line.split(' '), { cwd })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(cwd).sort()).toEqual(['a.jpg', 'b.JPG', 'scans']);
  expect(readFileSync(join(cwd, 'b.JPG')).equals(readFileSync(SAMPLE))).toBe(true);
});

const IN_DOUBT = {
  sheets: [{ status: 'review' }],
  rejected: [],
  absent: [],
  unmatched: [],
  groups: [],
  warnings: [],
};

it('suggests a review only while a sheet is in doubt', () => {
  const lastLine = (results) => examSummary(results, 'quiz', { exports: [] }).at(-1);
  expect(lastLine({ ...IN_DOUBT, unmatched: ['a.jpg'] })).toMatch(/with: grade review quiz$/);
  expect(lastLine({ ...IN_DOUBT, sheets: [{ status: 'ok' }] })).toMatch(/^Results/);
});

it('says where the gradebook file is', () => {
  expect(examSummary(IN_DOUBT, 'quiz', { exports: ['canvas'] })).toContain(
    `For the gradebook: ${join('quiz', 'canvas-import.csv')}`,
  );
});

it.skipIf(process.platform === 'win32').each([
  ['quiz', 'quiz'],
  [`Year 9's "$5" \\ quiz`, `Year 9's "$5" \\ quiz`],
  ['-1', './-1'],
])('suggests a review of %s that can be pasted into a shell', (folder, argument) => {
  const advice = examSummary(IN_DOUBT, folder, { exports: [] }).at(-1);
  const script = advice.replace(/^.*grade review/, 'printf %s');
  expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' })).toBe(argument);
});
