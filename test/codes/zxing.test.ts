import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeQr, encodeQr } from '../../src/codes/zxing.js';

it('gives any bytes back', async () => {
  const text = fc.string({ unit: 'grapheme', minLength: 1 }).map((value) => new TextEncoder().encode(value));
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(fc.uint8Array({ minLength: 1, maxLength: 251, size: 'max' }), text),
      async (bytes) => {
        expect([...(await decodeQr(await encodeQr(bytes, 61)))]).toEqual([...bytes]);
      },
    ),
  );
});

// The capacities are those of ISO/IEC 18004, table 7.
it.each([
  [84, 61, 49],
  [85, 61, 53],
  [84, 37, 37],
  [85, 37, undefined],
])('puts %i bytes within %i modules into %s', async (count, most, side) => {
  expect((await encodeQr(new Uint8Array(count).fill(200), most))?.width).toBe(side);
});

it('repairs a row of wrong modules, and gives nothing for half a code', async () => {
  const bytes = new Uint8Array(80).fill(200);
  const modules = await encodeQr(bytes, 61);
  modules.data.fill(1, 20 * modules.width, 21 * modules.width);
  expect([...(await decodeQr(modules))]).toEqual([...bytes]);
  modules.data.fill(1, 10 * modules.width, 35 * modules.width);
  expect(await decodeQr(modules)).toBeNull();
});
