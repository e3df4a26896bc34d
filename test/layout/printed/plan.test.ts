import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { groupsOf, questionsOf } from '../../../src/layout/groups.js';
import { planSheet } from '../../../src/layout/printed/plan.js';
import { decodeLayoutCode, encodeSheetCode } from '../../../src/codes/layout-code.js';
import { nameOfSpec, specOfName } from '../../../src/layout/printed/spec.js';
import { grow, unionOf } from '../../../src/vision/geometry.js';

const anySpec = fc
  .record({
    paper: fc.constantFrom('letter', 'a4'),
    kind: fc.constantFrom('open', 'open', 'named', 'sealed'),
    questions: fc.integer({ min: 1, max: 200 }),
    choices: fc.integer({ min: 2, max: 8 }),
    idDigits: fc.integer({ min: 0, max: 12 }),
    versions: fc.integer({ min: 1, max: 8 }),
  })
  .map((spec) => (spec.kind === 'open' ? spec : { ...spec, idDigits: 0 }));

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

describe('planSheet', () => {
  it('numbers every question once, and keeps all parts apart and off the edge', () => {
    fc.assert(
      fc.property(anySpec, (spec) => {
        const plan = planSheet(spec);
        fc.pre(plan !== null);
        const { layout } = plan;
        expect(questionsOf(layout).map((group) => group.question)).toEqual(
          range(spec.questions).map((i) => i + 1),
        );
        const parts = groupsOf(layout)
          .flatMap((group) => [group.bounds, group.numberArea ?? [], group.marginArea ?? []].flat())
          .concat(
            plan.title,
            plan.name,
            [plan.code, ...plan.seals].map((code) => grow(code, 2)),
          )
          .map((part) => grow(part, -0.02));
        expect(parts.filter((a, i) => parts.slice(i + 1).some((b) => overlap(a, b)))).toEqual([]);
        const { x, y, width, height } = unionOf(parts);
        expect(
          Math.min(x, y, layout.page.width - x - width, layout.page.height - y - height),
        ).toBeGreaterThan(8.9);
      }),
      { numRuns: 150 },
    );
  });

  it('leaves a third of a box between boxes', () => {
    fc.assert(
      fc.property(anySpec, (spec) => {
        for (const { box, choiceStep, groupStep } of planSheet(spec)?.layout.blocks ?? []) {
          const pitch = Math.min(Math.hypot(...choiceStep), Math.hypot(...groupStep));
          expect(box.width).toBeGreaterThanOrEqual(3.5);
          expect(pitch - box.width).toBeGreaterThanOrEqual(box.width / 3);
        }
      }),
    );
  });

  it.each(['letter', 'a4'])('fits 200 questions of 5 choices with an ID or a sealed key on %s', (paper) => {
    const spec = { paper, questions: 200, choices: 5, versions: 8 };
    expect(planSheet({ ...spec, kind: 'open', idDigits: 12 })).not.toBeNull();
    expect(planSheet({ ...spec, kind: 'sealed', idDigits: 0 })).not.toBeNull();
  });

  // Sheets that are already on paper depend on this. If it fails, undo the change and add an edition instead.
  it('never changes the geometry of edition 1', () => {
    const hash = createHash('sha256');
    const identities = [
      ...[0, 1, 8, 12].map((idDigits) => ({ kind: 'open', idDigits })),
      ...['named', 'sealed'].map((kind) => ({ kind, idDigits: 0 })),
    ];
    for (const paper of ['letter', 'a4']) {
      for (const identity of identities) {
        for (const index of range(200 * 7)) {
          const counts = {
            questions: 1 + (index % 200),
            choices: 2 + (index % 7),
            versions: 1 + (index % 8),
          };
          const layout = planSheet({ paper, ...identity, ...counts })?.layout;
          // The cells were always printed, but the released layout did not list them.
          hash.update(JSON.stringify(layout ? { ...layout, format: 1, cells: undefined } : null));
        }
      }
    }
    expect(hash.digest('hex')).toBe('cd091710bf393e23699044165f39bdb1b0866387b9cae2a459dbec19f30d9ab3');
  });
});

describe('the spellings of a spec', () => {
  it('come back from the name and from the code', () => {
    fc.assert(
      fc.property(anySpec, fc.stringMatching(/^[\w@.éЖ-]{0,20}$/), (spec, studentId) => {
        expect(specOfName(nameOfSpec(spec))).toEqual(spec);
        expect(decodeLayoutCode(encodeSheetCode(spec, studentId))).toEqual({
          name: nameOfSpec(spec),
          studentId,
          version: '',
        });
      }),
    );
  });

  it('reads the bytes that edition 1 prints', () => {
    expect(decodeLayoutCode(Uint8Array.of(0xa7, 1, 0x11, 50, 0x54, 0, 0x30, 0x37))).toEqual({
      name: 'sheet1-a4-50x5-named-v4',
      version: '',
      studentId: '07',
    });
  });

  it('takes nothing else for one of ours', () => {
    expect(decodeLayoutCode(Buffer.from('https://example.org'))).toBeNull();
    expect(decodeLayoutCode(Uint8Array.of(0xa7, 1, 0, 201, 0x51, 0))).toBeNull();
    expect(['classic', 'sheet1-a3-50x5-id8', 'sheet1-a4-50x9-id8'].map(specOfName)).toEqual([
      null,
      null,
      null,
    ]);
  });

  it('refuses a later edition', () => {
    expect(() => decodeLayoutCode(Uint8Array.of(0xa7, 3, 0, 50, 0x51, 0))).toThrow(/edition 3.*Update/);
  });
});
