import { beforeAll, describe, expect, it } from 'vitest';
import { charactersRight, readRealCells } from '../../../scripts/training/real-cells.js';
import { sum } from '../../../src/base/numbers.js';
import { agreement, CONTRADICTION } from '../../../src/handwriting/cells/agreement.js';
import { hasSharedData } from '../../support/needs.js';

describe.runIf(hasSharedData())(
  'cells on real paper, where the layout is exact or a tenth of a cell off',
  () => {
    let [written, blank] = [[], []];
    beforeAll(async () => {
      const rows = await readRealCells([[0, 0], [0.1, -0.1]]); // prettier-ignore
      [written, blank] = [rows.filter(({ text }) => text !== ''), rows.filter(({ text }) => text === '')];
    }, 120_000);

    it('hold nothing where nothing is written, also in heavy, rounded and tinted frames', () => {
      expect(blank.length).toBeGreaterThan(0);
      expect(blank.filter(({ handwriting }) => handwriting !== null)).toEqual([]);
    });

    it('have 97 characters in 100 read right', () => {
      const total = sum(written.map(({ text }) => text.length));
      expect(sum(written.map(charactersRight))).toBeGreaterThanOrEqual(0.97 * total);
    });

    it('are never wrong without a doubt', () => {
      const sure = written.filter(({ handwriting }) => handwriting.doubt === null);
      expect(sure.map(({ handwriting }) => handwriting.value)).toEqual(sure.map(({ text }) => text));
    });

    it('never contradict marks that say the same', () => {
      for (const { text, handwriting } of written)
        expect(agreement(handwriting.cells, text), text).toBeGreaterThan(CONTRADICTION);
    });
  },
);
