import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeLayoutCode, encodePageCode } from '../../src/codes/layout-code.js';
import { nameOfPage, pageOfName } from '../../src/layout/printed/page-spec.js';
import { paginate } from '../../src/layout/printed/plan-page.js';
import { anyAnswers, anyHeading } from '../layout/printed/any-page.js';

const anyText = (longest) => fc.stringMatching(new RegExp(`^[\\w@.éЖ-]{0,${longest}}$`));

it('gives back the page, the student and the version', () => {
  const anyOwner = fc.record({ studentId: anyText(20), version: anyText(8) });
  fc.assert(
    fc.property(anyHeading, anyAnswers, anyOwner, (heading, answers, owner) => {
      for (const spec of paginate(heading, answers))
        expect(decodeLayoutCode(encodePageCode(spec, owner))).toEqual({ name: nameOfPage(spec), ...owner });
    }),
    { numRuns: 40 },
  );
});

it('reads the bytes that edition 2 prints', () => {
  const header = [0xa7, 2, 0x13, 0x00, 0, 2, 0, 3, 1, 4];
  const answers = [6, 4, 128 + 8, 0, 31, 45, 63];
  expect(
    decodeLayoutCode(Uint8Array.of(...header, ...answers, 2, ...Buffer.from('17'), ...Buffer.from('007'))),
  ).toEqual({
    name: 'sheet2-a4-named-v-p2of3-q260-10x5.t2.n6.h4.w6',
    studentId: '007',
    version: '17',
  });
});

it('gives a sound page or nothing, whatever follows the first bytes', () => {
  const header = [0xa7, 2, 0, 0x81, 0, 1, 0, 1, 0, 1];
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 10 }),
      fc.nat(4),
      fc.uint8Array({ maxLength: 8 }),
      (kept, count, rest) => {
        const code = decodeLayoutCode(Uint8Array.of(...header.slice(0, kept), count, ...rest));
        expect(code === null || pageOfName(code.name) !== null).toBe(true);
      },
    ),
    { numRuns: 500 },
  );
});
