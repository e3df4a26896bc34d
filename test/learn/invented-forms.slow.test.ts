import { describe, expect, it } from 'vitest';
import { runTrial } from '../../scripts/forms/trial.js';
import { VARIATIONS } from '../../scripts/forms/variations.js';
import { Random } from '../../src/base/random.js';
import { checkLayout } from '../../src/layout/file/check-layout.js';
import { formatLayout } from '../../src/layout/file/format-layout.js';
import { readSheet } from '../../src/read/read-sheet.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { compareReading } from '../../src/synth/validate/compare.js';
import { temporaryFolder } from '../support/command.js';

const folder = temporaryFolder();

describe('learning an invented form', () => {
  it.each([
    [15, 'a filled form with a row that is all ticks'],
    [26, 'a ruled table numbered Q1 and on, photographed upside down'],
    [37, 'upright questions under their numbers'],
    [3019, 'two choices, half of them marked, whose letters do not alternate'],
    [5011, 'a marked example right above a column'],
    [6016, 'blocks of ten questions without numbers'],
    [6048, 'ovals in ruled blocks, which stand in a lattice themselves'],
    [8064, 'pale capsules between heavy rules'],
    [3049, 'one short block in which JPEG changes the letters'],
    [9035, 'ovals in upright questions, each of which passes for a pair of brackets'],
  ])('needs no edit for %i: %s', async (seed) => {
    expect((await runTrial(seed, folder)).faults).toEqual([]);
  });

  it.each([
    [3027, 'thin boxes close inside heavy rules'],
    [8057, 'shaded rows on a nearly bare page'],
  ])('reads form %i turned: %s', async (seed) => {
    const { learned, blank } = await runTrial(seed, folder);
    expect(learned.unsure).toEqual([]);
    const layout = checkLayout(JSON.parse(formatLayout(learned.layout)));
    const { image, truth } = await makeSheet({ seed, form: blank, style: 'pen', conditions: ['rotation'] });
    expect(compareReading(truth, readSheet(image, layout).reading).filter(({ wrong }) => wrong)).toEqual([]);
  });

  it('gives every block the labels that only some of them show clearly', async () => {
    expect((await runTrial(8090, folder)).faults).toEqual([]);
  });

  it('numbers a form without numbers in reading order, says so, and reads it turned', async () => {
    const { faults, learned, blank } = await runTrial(27, folder);
    expect(faults).toEqual([]);
    expect(learned.unsure.join(' ')).toContain('questions 1-40, so the reading order is used');
    const { image, truth } = await makeSheet({
      seed: 2,
      form: blank,
      style: 'pen',
      conditions: ['rotation'],
    });
    const findings = compareReading(truth, readSheet(image, learned.layout).reading);
    expect(findings.filter(({ wrong }) => wrong)).toEqual([]);
  });
});

describe('learning an invented form with one difficulty', () => {
  it.each(Object.keys(VARIATIONS).map((name, place) => [name, 100 + place]))(
    'needs no edit for %s',
    async (name, seed) => {
      expect((await runTrial(seed, folder, VARIATIONS[name](new Random(seed)))).faults).toEqual([]);
    },
  );
});
