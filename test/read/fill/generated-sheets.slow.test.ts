import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { classicLayout } from '../../../src/layout/built-in.js';
import { readSheet } from '../../../src/read/read-sheet.js';
import { makeSheet } from '../../../src/synth/make-sheet.js';
import { HELD_OUT_STYLES } from '../../../src/synth/paint/styles.js';
import { conditionsFor, conditionsOfSheet } from '../../../src/synth/validate/plan.js';
import { worstErrorMm } from '../locate/placing.js';
import { locateSheet } from '../../support/locate-sheet.js';

/** The questions of one generated sheet whose marks are misread, and those in doubt. */
async function trial(options) {
  const { image, truth } = await makeSheet(options);
  const { questions } = readSheet(image, classicLayout()).reading;
  const wrong = questions.filter(({ marked }, index) => marked !== truth.answers[index].marked);
  return { wrong, doubted: questions.filter(({ doubt }) => doubt) };
}

const silent = ({ wrong }) => wrong.filter(({ doubt }) => !doubt);

describe('generated sheets', () => {
  it('have no mark misread in silence, and few doubts, under each condition and as many combinations', async () => {
    const names = conditionsFor('drawn');
    const results = [];
    for (const index of range(2 * names.length))
      results.push(await trial({ seed: [1, index], conditions: conditionsOfSheet(names, 1, index) }));
    expect(results.flatMap(silent)).toEqual([]);
    expect(results.flatMap(({ doubted }) => doubted).length / (85 * results.length)).toBeLessThan(0.01);
  });

  it('are read with few doubts when the boxes hold marks that the model was not trained on', async () => {
    const results = [];
    for (const style of HELD_OUT_STYLES)
      for (const seed of range(5)) results.push(await trial({ seed, style }));
    expect(results.flatMap(silent)).toEqual([]);
    const good = results.filter(({ wrong, doubted }) => wrong.length === 0 && doubted.length <= 4);
    expect(good.length / results.length).toBeGreaterThanOrEqual(0.9);
  });

  it.each(['tick', 'slash', 'cross', 'dot'])(
    'have no silent error when one letter has a %s all the way down but for a few rows',
    async (style) => {
      const exceptions = { 12: '', 41: 'A', 71: '' };
      const answers = range(85).map((index) => ({
        number: index + 1,
        marked: exceptions[index + 1] ?? 'D',
        margin: false,
      }));
      for (const [seed, conditions] of [[], ['faint-toner'], ['faint-toner', 'folds']].entries())
        expect(silent(await trial({ seed, style, answers, conditions }))).toEqual([]);
    },
  );

  it('have their rows found in place when frames fill the gaps between them', async () => {
    for (const seed of range(5)) {
      const sheet = await makeSheet({ seed, style: 'frame' });
      expect(worstErrorMm(sheet, locateSheet(sheet.image, sheet.layout))).toBeLessThan(0.5);
    }
  });
});

describe('unanswered sheets with heavy speckle', () => {
  it('seldom have a mark made up, and never without a doubt', async () => {
    const results = [];
    for (const seed of range(40))
      results.push(await trial({ seed, conditions: ['all-empty', 'speckle', 'jpeg'] }));
    expect(results.flatMap(silent)).toEqual([]);
    expect(results.filter(({ wrong }) => wrong.length > 0).length).toBeLessThanOrEqual(4);
  });
});
