import { describe, expect, it } from 'vitest';
import { bankFiles, matching, problemsOf, summaryOf } from '../banks.js';

const { read } = bankFiles();

describe('Aiken', () => {
  it('reads questions as people type them, with their markup as text', async () => {
    const bank = await read(
      'quiz.txt',
      '1. What is <b>?\nA) *bold*\nB. a long\nchoice\nANSWER: B\nE. coli lives\nwhere?\n\na) gut\nb) air\nc) skin\nAnswer:a, c\n',
    );
    expect(bank.format).toBe('aiken');
    expect(summaryOf(bank)).toEqual([
      'What is <b>? => one of *bold* | *a long choice',
      'E. coli lives where? => all of *gut | air | *skin',
    ]);
  });

  it('finds the next question after one that is mistyped', async () => {
    const bank = await read(
      'quiz.txt',
      'One\nA. x\nB. y\nTwo\nA. x\nB. y\nANSWER: D\n\nThree\nANSWER: A\n\nFour\nA. x\nB. y\nANSWER: A',
    );
    expect(problemsOf(bank)).toEqual(
      matching(/^1 mend It has no answer/, /^7 mend The answer "D"/, /^9 mend It has no choices/),
    );
    expect(summaryOf(bank)).toEqual(['Four => one of *x | y']);
  });
});
