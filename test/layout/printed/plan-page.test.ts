import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { Random } from '../../../src/base/random.js';
import { cellsOf } from '../../../src/layout/cells.js';
import { checkLayout } from '../../../src/layout/file/check-layout.js';
import { formatLayout } from '../../../src/layout/file/format-layout.js';
import { groupsOf, questionsOf } from '../../../src/layout/groups.js';
import { questionNamed } from '../../../src/layout/layout.js';
import { shapeOf, SIZE_LIMITS } from '../../../src/layout/printed/answer-shape.js';
import { printedLayout } from '../../../src/layout/printed/by-name.js';
import { IDENTITIES, isSoundPage, pageOfName } from '../../../src/layout/printed/page-spec.js';
import { paginate, planPage, TARGET_SIDE } from '../../../src/layout/printed/plan-page.js';
import { grow, rectAround, unionOf } from '../../../src/vision/geometry.js';
import { anyAnswers, anyHeading } from './any-page.js';

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

const numbersOn = (layout) =>
  [
    ...questionsOf(layout).map((group) => group.question),
    ...(layout.cells ?? []).flatMap((row) => questionNamed(row.field) ?? []),
    ...(layout.writtenAnswers ?? []).map((answer) => answer.question),
  ].sort((a, b) => a - b);

function partsOf({ layout, header, targets }) {
  return [
    ...groupsOf(layout).flatMap((group) =>
      [group.bounds, group.numberArea ?? [], group.marginArea ?? []].flat(),
    ),
    ...cellsOf(layout).map((cell) => cell.rect),
    ...(layout.writtenAnswers ?? []).map((answer) => answer.area),
    ...[header.title, header.date ?? [], header.instructions].flat(),
    ...[header.code, ...header.seals].map((code) => grow(code, 2)),
    ...targets.map((target) => rectAround(target, TARGET_SIDE, TARGET_SIDE)),
  ].map((part) => grow(part, -0.02));
}

describe('the pages of edition 2', () => {
  it('hold every question once, with all parts apart and off the edge', () => {
    fc.assert(
      fc.property(anyHeading, anyAnswers, (heading, answers) => {
        const plans = paginate(heading, answers).map(planPage);
        expect(plans.flatMap(({ layout }) => numbersOn(layout))).toEqual(
          answers.map((_, place) => place + 1),
        );
        for (const plan of plans) {
          const parts = partsOf(plan);
          expect(parts.filter((a, i) => parts.slice(i + 1).some((b) => overlap(a, b)))).toEqual([]);
          const [{ x, y, width, height }, { page }] = [unionOf(parts), plan.layout];
          expect(Math.min(x, y, page.width - x - width, page.height - y - height)).toBeGreaterThan(6.9);
        }
      }),
      { numRuns: 30 },
    );
  });

  it('come back from their names and from their layout files', () => {
    fc.assert(
      fc.property(anyHeading, anyAnswers, (heading, answers) => {
        for (const spec of paginate(heading, answers)) {
          const { layout } = planPage(spec);
          expect(pageOfName(layout.name)).toEqual(spec);
          expect(printedLayout(layout.name)).toEqual(layout);
          expect(checkLayout(JSON.parse(formatLayout(layout)))).toEqual(layout);
        }
      }),
      { numRuns: 30 },
    );
  });

  it('have room for the largest answer of each kind under the tallest header', () => {
    const largest = Object.entries(SIZE_LIMITS).map(([kind, [, most]]) => shapeOf(kind, most));
    for (const paper of ['letter', 'a4']) {
      for (const shape of largest) {
        const heading = { paper, identity: 'sealed', idDigits: 0, versions: 8 };
        expect(planPage({ ...heading, page: 1, pages: 1, first: 2000, answers: [shape] })).not.toBeNull();
      }
    }
  });

  it('end where the code could not say more', () => {
    const answers = range(100).map((place) => shapeOf('choice', 2 + (place % 2)));
    const pages = paginate({ paper: 'a4', identity: 'named', idDigits: 0, versions: 1 }, answers);
    expect(pages.map((page) => [page.answers.length, isSoundPage(page)])).toEqual([
      [48, true],
      [48, true],
      [4, true],
    ]);
  });

  it.each([
    'sheet2-a4-boxes8-p2of1-q1-5',
    'sheet2-a4-boxes8-p1of1-q1-27',
    'sheet2-a4-name8-p1of1-q1-5',
    'sheet2-a4-boxes8-p1of1-q1-5.z3',
    'sheet2-a4-boxes8-p1of1-q1-300x5',
  ])('do not include %s', (name) => expect(printedLayout(name)).toBeNull());

  // Sheets that are already on paper depend on this. If it fails, undo the change and add an edition instead.
  it('never change their geometry', () => {
    const [hash, random] = [createHash('sha256'), new Random(2)];
    const kinds = Object.entries(SIZE_LIMITS);
    for (const place of range(240)) {
      const identity = IDENTITIES[place % IDENTITIES.length];
      const idDigits = { boxes: place % 13, written: 1 + (place % 12) }[identity] ?? 0;
      const answers = range(random.integer(1, 8)).flatMap(() => {
        const [kind, [least, most]] = random.chance(0.5) ? ['choice', [2, 6]] : random.pick(kinds);
        return Array(kind === 'choice' ? random.integer(1, 60) : 1).fill(
          shapeOf(kind, random.integer(least, most)),
        );
      });
      const heading = { paper: random.pick(['letter', 'a4']), identity, idDigits, versions: place % 9 };
      for (const { layout, header, targets } of paginate(heading, answers).map(planPage))
        hash.update(JSON.stringify([layout, header.code, targets]));
    }
    expect(hash.digest('hex')).toBe('37832f4babce27836f5b4acf9e9f01dece63b374415a0219117959eaf5acdcc7');
  });
});
