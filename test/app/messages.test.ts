import { describe, expect, it } from 'vitest';
import { forThePage } from '../../src/app/messages.js';
import { parseRosterText } from '../../src/exam/roster/read-roster.js';
import { checkLayout } from '../../src/layout/file/check-layout.js';
import { withCodeRemedy } from '../../src/read/choose-layout.js';
import { severalWaysUp, unconfirmed } from '../../src/read/locate/refusals.js';
import { unopenedWarnings } from '../../src/seal/opened-keys.js';

async function failureOf(run) {
  try {
    await run();
  } catch (error) {
    return error.message;
  }
}

describe('a message of the library, on the page', () => {
  it.each([
    [() => withCodeRemedy(unconfirmed({ name: 'classic' })).message, 'set that form up first'],
    [() => unconfirmed({ name: 'sheet1-a4-50x5-id8' }).message, 'not those of your printed sheet.'],
    [() => severalWaysUp({ name: 'quiz' }).message, 'more than one way up'],
    [() => unopenedWarnings(['code'], {})[0], 'This page cannot open it'],
    [() => failureOf(() => checkLayout({})), 'Set the form up'],
    [
      () => failureOf(() => parseRosterText('id,name\n1,Student 01', { idColumn: 'Nr' })),
      'For the column of IDs, give',
    ],
  ])('names no flag or command, and keeps its cause: %#', async (make, kept) => {
    const message = await make();
    expect(message).toMatch(/--[a-z]|grade [a-z]/);
    expect(forThePage(message)).toContain(kept);
    expect(forThePage(message)).not.toMatch(/--[a-z]|grade [a-z]/);
  });

  it("leaves the teacher's own words alone", () => {
    const message = 'quiz --final.jpg: The page is blank. Check that the printed side was scanned.';
    expect(forThePage(message)).toBe(message);
  });
});
