/** From a bank to scores with the built command alone. The students see nothing but the printed text. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { Random } from '../../../src/base/random.js';
import { createDocument, documentBytes } from '../../../src/pdf/document.js';
import { grade, temporaryFolder } from '../../support/command.js';
import { hasProgram } from '../../support/needs.js';
import { pagesOf, questionsOn } from './printed-text.js';

const folder = temporaryFolder();
const inFolder = (...parts) => join(folder, ...parts);
const QUESTIONS = range(12).map((index) => index + 1);

/** Question n asks for n times n: as a number, as all its spellings, or as one choice of three to five. */
function bankQuestion(n) {
  const others = range(2 + (n % 3)).map((index) => `${n * n + index + 1}`);
  if (n % 6 === 0) return `1. What is ${n} squared?\n= ${n * n}`;
  if (n % 5 === 0)
    return `1. What is ${n} squared?\n[*] ${n * n}\n[*] ${n * n}.0\n${others.map((text) => `[ ] ${text}`).join('\n')}`;
  return `1. What is ${n} squared?\n*a) ${n * n}\n${others.map((text) => `b) ${text}`).join('\n')}\nc) None of the above`;
}

function run(...args) {
  const { status, stderr, stdout } = grade(args, { cwd: folder });
  expect(status, stderr).toBe(0);
  return stdout + stderr;
}

/** The student knows the squares up to `known`, and gets the rest wrong. */
function answersTo(pages, known) {
  const lines = questionsOn(pages).map(({ number, text, choices }) => {
    const n = Number(/What is (\d+)/.exec(text)[1]);
    const value = n <= known ? n * n : n * n + 1;
    const letters = Object.keys(choices).filter((letter) => Number(choices[letter]) === value);
    return `${number} ${Object.keys(choices).length > 0 ? letters.join('') : value}`;
  });
  expect(lines).toHaveLength(QUESTIONS.length);
  return lines.join('\n');
}

/** The scans of one booklet, which is `pages` of `pdf`: the answer sheet filled in, and the other pages as printed. */
function sit({ id, known, pdf, pages, isNamed }) {
  const texts = pages.map((page) => pagesOf(inFolder(pdf))[page - 1]);
  const isOfQuestions = (text) => /^\s*Page \d+ of \d+\s*$|left blank/m.test(text) && !/sheet2-/.test(text);
  writeFileSync(inFolder('answers.txt'), answersTo(texts.filter(isOfQuestions), known));
  return pages.map((page, index) => {
    const name = `${id}-${page}`;
    const field = isNamed ? [] : ['--field', `studentId=${id}`];
    if (isOfQuestions(texts[index]))
      execFileSync(
        'pdftoppm',
        ['-jpeg', '-gray', '-r', '150', '-f', page, '-l', page, '-singlefile', pdf, name].map(String),
        { cwd: folder },
      );
    else run('inject', pdf, 'answers.txt', `${name}.jpg`, '--page', String(page), '--seed', id, ...field);
    return inFolder(`${name}.jpg`);
  });
}

async function stackOf(scans) {
  const document = await createDocument('Scans', 'letter');
  for (const scan of new Random(3).shuffled(scans)) document.addPage().image(scan, 0, 0, { width: 612 });
  writeFileSync(inFolder('stack.pdf'), await documentBytes(document));
}

const table = (name) => parse(readFileSync(inFolder('exam', name)), { columns: true, bom: true });
const scores = () =>
  table('results.csv')
    .map((row) => `${row.student_id} ${row.score}/${row.max_score} ${row.status}`)
    .sort();

describe.skipIf(!hasProgram('pdftotext'))('an exam in three versions and in named booklets', () => {
  it('gives each student the score that they earned, from all pages shuffled into one PDF', async () => {
    const students = [12, 11, 9, 10, 8, 6].map((known, index) => ({ id: `100${index + 1}`, known }));
    writeFileSync(inFolder('bank.md'), QUESTIONS.map(bankQuestion).join('\n\n'));
    writeFileSync(
      inFolder('class.csv'),
      ['id,name', ...students.map(({ id }) => `${id},Student ${id}`)].join('\n'),
    );
    run(
      'booklet',
      'bank.md',
      '-o',
      'exam',
      '--versions',
      '3',
      '--roster',
      'class.csv',
      '--seed',
      '5',
      '--id-digits',
      '4',
    );

    const scans = students.flatMap((student, index) => {
      const isNamed = index >= 3;
      const pdf = join('exam', 'print', `${isNamed ? 'all' : 'ABC'[index]}.pdf`);
      const pages = pagesOf(inFolder(pdf)).flatMap((text, page) =>
        !isNamed || text.includes(`Student ${student.id}`) ? page + 1 : [],
      );
      return sit({ ...student, pdf, pages, isNamed });
    });
    await stackOf(scans);
    expect(run('exam', 'stack.pdf', '-o', 'exam', '--jobs', '1')).not.toMatch(/[1-9]\d* refused|Warning/);
    expect(scores()).toEqual(students.map(({ id, known }) => `${id} ${known}/12 ok`));
    expect(table('items.csv')).toHaveLength(QUESTIONS.length);

    run('exam', '-o', 'exam', '--drop', '7');
    expect(scores()).toEqual(
      students.map(({ id, known }) => `${id} ${known >= 7 ? known - 1 : known}/11 ok`),
    );
  });
});
