import { symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { describeProblem } from '../../../src/questions/problems.js';
import { readBank } from '../../../src/questions/read-bank.js';
import { bankFiles, matching, problemsOf } from '../banks.js';

const { root, read, save } = bankFiles();
const ESSAY = '<question type="essay"><questiontext><text>Why &x;?</text></questiontext></question>';

describe('a bank that is not to be trusted', () => {
  it('opens no picture outside its folder, by path, link or address', async () => {
    const outside = join(root, 'outside.png');
    writeFileSync(outside, 'pixels');
    const addresses = [
      '../outside.png',
      outside,
      `file://${outside}`,
      '%2E%2E/outside.png',
      'link.png',
      'https://lms.example/a.png',
      'none.png',
      'inside.png',
    ];
    const path = save('quiz.md', addresses.map((address) => `1. ![](${address})\n____`).join('\n'), {
      'inside.png': 'pixels',
    });
    symlinkSync(outside, join(dirname(path), 'link.png'));
    const bank = await readBank(path);
    expect(problemsOf(bank)).toEqual(
      matching(
        /is outside/,
        /is outside/,
        /is outside/,
        /is outside/,
        /link that leads outside/,
        /nothing is fetched/,
        /is missing/,
      ),
    );
    expect(bank.groups).toHaveLength(1);
  });

  it('expands no entity', async () => {
    await expect(
      read('quiz.xml', `<!DOCTYPE quiz [<!ENTITY x SYSTEM "other.txt">]><quiz>${ESSAY}</quiz>`),
    ).rejects.toThrow(/entities/);
  });

  it('refuses XML that is cut short or nested without end', async () => {
    await expect(read('quiz.xml', `<quiz>\n${ESSAY}\n<question>`)).rejects.toThrow(/not well-formed/);
    await expect(read('quiz.xml', `<quiz>${'<a>'.repeat(500)}${'</a>'.repeat(500)}</quiz>`)).rejects.toThrow(
      /nested more than 100/,
    );
  });

  it('refuses an archive that is cut short or has too many files', async () => {
    const whole = zipSync({ 'quiz.md': strToU8('1. Why?\n____') });
    expect((await read('quiz.zip', whole)).groups).toHaveLength(1);
    await expect(read('quiz.zip', whole.subarray(0, 50))).rejects.toThrow(/damaged/);
    const many = zipSync(
      Object.fromEntries(range(10_001).map((index) => [`${index}.xml`, new Uint8Array()])),
      { level: 0 },
    );
    await expect(read('quiz.zip', many)).rejects.toThrow(/more than 10000 files/);
  });

  it('refuses too many questions and too long a text', async () => {
    await expect(read('quiz.md', '1. Why?\n____\n'.repeat(2001))).rejects.toThrow(/more than 2000 questions/);
    await expect(read('quiz.md', `1. Why?${'\n'.repeat(2_000_001)}____`)).rejects.toThrow(/lines and tags/);
    expect(problemsOf(await read('quiz.md', `1. ${'word '.repeat(30_000)}\n____`))).toEqual(
      matching(/longer than 100000/),
    );
  });

  it('puts no control character of its own into a message', async () => {
    const { problems } = await read('quiz.md', '1. \u001b[2JWiped\u202e\n= \u001b]0;x');
    expect(problems.map(describeProblem).join()).toMatch(/^[^\p{Cc}\p{Cf}]+Wiped[^\p{Cc}\p{Cf}]+$/u);
  });
});
