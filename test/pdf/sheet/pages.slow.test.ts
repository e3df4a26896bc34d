import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { grade, temporaryFolder } from '../../support/command.js';

const folder = temporaryFolder();
const at = (name) => join(folder, name);
const env = { ...process.env, GRADE_SECRET: 'seven green tortoises' };
const run = (line) => grade(line.split(' '), { cwd: folder, env });
const readingOf = (line) => JSON.parse(run(`${line} read.txt --json -`).stdout);
const marksOf = ({ questions }) =>
  Object.fromEntries(questions.map(({ number, marked }) => [number, marked]));

const KEY = 'question,answer,choices,lines\n1,B,3,\n2,true,,\n3,-0.5±0.1,,\n4,written,,20\n5,1/3,,\n6,AE,,\n';

describe('grade sheet --key', () => {
  writeFileSync(at('key.csv'), KEY);
  writeFileSync(at('answers.txt'), '1 C\n2 F\n3 -0,45\n4 Because it is\n5 1/3\n6 AE\n');

  it('runs over pages, which one answer file fills in and each of which reads alone', () => {
    expect(run('sheet -o final.pdf --key key.csv --id-digits 4').stderr).toMatch(/1 sheet on 3 pages/);
    expect(existsSync(at('final.page3.layout.json'))).toBe(true);
    const [first, last] = [1, 3].map((page) => {
      run(`inject final.pdf answers.txt p${page}.png --page ${page} --seed 1 --field studentId=0452`);
      return readingOf(`p${page}.png`);
    });
    expect(marksOf(first)).toEqual({ 1: 'C', 2: 'F', 3: '-0.45' });
    expect(marksOf(last)).toEqual({ 5: '1/3', 6: 'AE' });
    expect([first, last].map(({ fields }) => fields.studentId.value)).toEqual(['0452', '0452']);
  });

  it('refuses to inject a number that the boxes cannot hold', () => {
    writeFileSync(at('long.txt'), '3 1234567\n');
    expect(run('inject final.pdf long.txt long.png --page 1')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Question 3 cannot be marked "1234567". Give up to 6 of/),
    });
  });

  it('prints each version its own sheet where their shapes differ', () => {
    writeFileSync(at('two.csv'), 'version,question,answer\nA,1,B\nA,2,0.5\nB,1,0.5\nB,2,B\n');
    expect(run('sheet -o two.pdf --key two.csv').stderr).toMatch(/sheet of its own[^]*2 sheets/);
    expect(readingOf('two.pdf --page 2')).toMatchObject({
      layout: 'sheet2-letter-boxes8-v-p1of1-q1-n6.5',
      fields: { version: { value: 'B', doubt: null } },
    });
  });

  it('seals the whole of such a key onto every page', () => {
    mkdirSync(at('keys'));
    writeFileSync(at('keys/007.csv'), KEY);
    writeFileSync(at('class.csv'), 'id,name\n007,Student 01\n');
    expect(run('sheet -o class.pdf --roster class.csv --keys keys').status).toBe(0);
    expect(run('extract --sealed class.pdf back.csv --page 2').status).toBe(0);
    const summaryOf = (key) => run(`sheet -o - --key ${key}`).stderr.replaceAll(key, '');
    expect(summaryOf('back.csv')).toBe(summaryOf('key.csv'));
    expect(readFileSync(at('back.csv'), 'utf8')).toMatch(/3,'?-0.5±0.1,.*\n4,.*written.*20\n5,1\/3/);
  });
});
