import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { questionsOf } from '../../src/questions/bank.js';
import { readBank } from '../../src/questions/read-bank.js';
import { plainText } from '../../src/questions/text/rich-text.js';
import { temporaryFolder } from '../support/command.js';

/** Saves a bank and the files beside it in a folder of their own, and reads it. */
export function bankFiles() {
  const root = temporaryFolder();
  const save = (name, content, beside = {}) => {
    const folder = mkdtempSync(join(root, 'bank-'));
    for (const [file, data] of Object.entries({ [name]: content, ...beside }))
      writeFileSync(join(folder, file), data);
    return join(folder, name);
  };
  return { root, save, read: (name, content, beside?) => readBank(save(name, content, beside)) };
}

const percent = (share) => (share === 1 ? '' : ` ${Math.round(100 * share)}%`);

/** Such as `one of a | *b`, `all of *a | b | *c`, `1..3` or `written`. */
export function answerOf({ answer }) {
  if (answer.kind === 'written') return 'written';
  if (answer.kind === 'number')
    return answer.accepted
      .map(({ min, max, share }) => `${min === max ? min : `${min}..${max}`}${percent(share)}`)
      .join(' or ');
  const choices = answer.choices.map(({ text, share }) =>
    share > 0 ? `*${plainText(text)}${answer.multiple ? '' : percent(share)}` : plainText(text),
  );
  return `${answer.multiple ? 'all' : 'one'} of ${choices.join(' | ')}`;
}

export const summaryOf = (bank) =>
  questionsOf(bank).map((question) => `${plainText(question.stem)} => ${answerOf(question)}`);

export const problemsOf = (bank) =>
  bank.problems.map(({ line, skippable, cause }) => `${line} ${skippable ? 'skip' : 'mend'} ${cause}`);

export const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
