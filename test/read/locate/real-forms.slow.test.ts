import { describe, expect, it } from 'vitest';
import { loadPage } from '../../../src/io/document.js';
import { learnLayout } from '../../../src/learn/learn-layout.js';
import { readSheet } from '../../../src/read/read-sheet.js';
import { hasSharedData, sharedData } from '../../support/needs.js';
import { readFileSync } from 'node:fs';
import { edited, refusalOf } from '../../support/sheets.js';

describe.runIf(hasSharedData())('a learned real form', () => {
  it.each([
    ['suayder-table', 'whose marks swallow the rules of its table', 'oc-shamanth'],
    ['br-slip10', 'whose numbers are those of any ID grid', 'amc-postcorrect'],
  ])('%s, %s, is read askew and is not taken for %s', async (name, _, other) => {
    const truthOf = (form) => JSON.parse(readFileSync(sharedData('world', form, 'truth.json'), 'utf8'));
    const pageOf = (form, file) => loadPage(sharedData('world', form, file));
    const { learn, sheets } = truthOf(name);
    const { layout } = learnLayout(await pageOf(name, learn[0]), {
      marking: learn.includes('cross') ? 'cross' : undefined,
    });
    const askew = await edited(await pageOf(name, sheets[0].file), (page) =>
      page.rotate(187, { background: '#fff' }),
    );
    const { questions } = readSheet(askew, layout).reading;
    expect(Object.fromEntries(questions.map(({ number, marked }) => [number, marked]))).toMatchObject(
      sheets[0].answers,
    );
    const stray = await pageOf(other, truthOf(other).sheets[0].file);
    expect(refusalOf(() => readSheet(stray, layout))).toBeDefined();
  });
});
