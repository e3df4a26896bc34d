import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { grade, temporaryFolder } from '../../support/command.js';
import { hasProgram } from '../../support/needs.js';
import { pageTexts, scannedSheet } from './fixtures.js';

const cwd = temporaryFolder();

it.skipIf(!hasProgram('pdftotext'))(
  'grade exam writes reports, and rewrites them without the key',
  async () => {
    const answers = range(85).map((place) => ({
      number: place + 1,
      marked: 'ABCDE'[place % 5],
      margin: false,
    }));
    await scannedSheet(cwd, '0042.jpg', { seed: 1, answers, style: 'pen' });
    writeFileSync(join(cwd, 'key.txt'), '1 A\n2 B\n3 DE\n');
    writeFileSync(join(cwd, 'roster.csv'), 'id,name\n0042,Ζωή Ёлкина\n');
    const firstPage = (...path) => pageTexts(readFileSync(join(cwd, 'exam', 'reports', ...path)))[0];

    expect(grade('exam 0042.jpg --key key.txt --roster roster.csv -o exam'.split(' '), { cwd }).status).toBe(
      0,
    );
    expect(firstPage('class.pdf')).toContain('66.7%');
    expect(firstPage('students', '0042-Ζωή-Ёлкина.pdf')).toMatch(/2 ?\/ ?3[^]* 3 +C +DE/);

    expect(grade('exam -o exam --hide-key'.split(' '), { cwd }).status).toBe(0);
    for (const page of [firstPage('students', '0042-Ζωή-Ёлкина.pdf'), firstPage('all-students.pdf')]) {
      expect(page).toContain('66.7%');
      expect(page).not.toMatch(/DE|✓|✗/);
    }
  },
);
