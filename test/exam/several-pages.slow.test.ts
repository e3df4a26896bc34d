/** A three-page exam with choices, numbers and two written answers, from its sheet to its reports. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { pagesOf } from '../pdf/booklet/printed-text.js';
import { grade, temporaryFolder } from '../support/command.js';
import { hasProgram } from '../support/needs.js';

const folder = temporaryFolder();
const at = (...parts) => join(folder, ...parts);

const KEY = `question,answer,points,lines,topics
1,B,1,,Cells
2,true,1,,Cells
3,0.5,2,,Maths
4,3.14±0.01,2,,Maths
5,written,5,20,Cells
6,D,1,,Cells
7,written,4,14,Maths`;

const STRONG = '1 B\n2 T\n3 1/2\n4 3.15\n5 Cells divide\n6 D\n7 Because so';
const WEAK = '1 A\n2 T\n3 .50\n4 3.2\n5 No idea\n6 D\n7 Maybe';

/** Each student's answers, and their pages in the order in which they were scanned. */
const SITTINGS = [
  ['1001', STRONG, [3, 2, 1]],
  ['1002', STRONG, [1, 2]],
  ['1003', WEAK, [1, 2, 2, 3]],
];

function run(line, ...more) {
  const { status, stderr } = grade([...line.split(' '), ...more], { cwd: folder });
  expect(status, stderr).toBe(0);
  return stderr;
}

const table = (name) => parse(readFileSync(at('final', name)), { columns: true, bom: true });
const rows = () => table('results.csv').map((row) => `${row.student_id} ${row.score} ${row.status}`);

describe.skipIf(!hasProgram('pdftotext'))('an exam of three pages', () => {
  it('holds the sheets with a missing page, a doubled page or an unscored answer', () => {
    writeFileSync(at('key.csv'), KEY);
    writeFileSync(at('class.csv'), 'id,name\n1001,Student One\n1002,Student Two\n1003,Student Three');
    expect(run('sheet -o final.pdf --key key.csv --id-digits 4')).toMatch(/1 sheet on 3 pages/);
    mkdirSync(at('scans'));
    let count = 0;
    for (const [id, answers, pages] of SITTINGS) {
      writeFileSync(at('answers.txt'), answers);
      for (const page of pages) {
        const scan = `scans/scan${++count}.jpg`;
        run(`inject final.pdf answers.txt ${scan} --page ${page} --seed ${count} --field studentId=${id}`);
      }
    }
    run('exam scans --key key.csv --roster class.csv -o final --jobs 1 --no-reports');
    expect(rows()).toEqual(['1001 7 review', '1002 7 review', '1003 4 review']);
    expect(table('findings.csv').map(({ kind, question }) => kind + question)).toEqual([
      'missing-page',
      'doubled-page',
      'unscored-answer5',
      'unscored-answer7',
    ]);
  });

  it('puts the points and comments into the scores, the topics and the reports', () => {
    const awards = ['1001:5=4 Name the phases', '1001:7=4', '1002:5=5', '1003:5=1', '1003:7=0'];
    const settling = '--settle missing-page --settle doubled-page';
    run(`exam -o final --jobs 1 --strict ${settling}`, ...awards.flatMap((award) => ['--award', award]));
    expect(rows()).toEqual(['1001 15 ok', '1002 12 ok', '1003 5 ok']);
    expect(table('results.csv').map((row) => row['topic: Maths'])).toEqual(['8', '4', '2']);
    const pages = pagesOf(at('final', 'reports', 'students', '1001-Student-One.pdf'));
    expect(pages[0]).toMatch(/15 \/ 16[^]*Maths[^]*Question 5: 4 \/ 5\s+Name the phases/);
    expect(pages.join()).toContain('Answer sheet, page 3 of 3');
  });
});
