import { scrypt } from 'node:crypto';
import { describe, expect, it, vi } from 'vitest';
import { Sealer } from '../../src/seal/sealer.js';

vi.mock('node:crypto', async (original) => {
  const crypto = await original();
  return { ...crypto, scrypt: vi.fn(crypto.scrypt) };
});

const KEY = {
  version: null,
  entries: [
    { number: 1, accepted: [{ answer: 'AC' }] },
    { number: 2, accepted: [] },
    { number: 3, accepted: [{ answer: 'B' }] },
  ],
};
/** KEY under "blue heron café", by Python's hashlib.scrypt and cryptography's AESCCM. */
const PRINTED = Buffer.from('a8010102030405060708111213141516171871f047d0f759fe57056d85ec', 'hex');

describe('Sealer', () => {
  const sealer = new Sealer('blue heron café'.normalize('NFD'));

  it('opens format 1, however the accent was typed', async () => {
    expect(await sealer.open(PRINTED)).toEqual(KEY);
  });

  it('derives once for a set, whose codes all differ', async () => {
    scrypt.mockClear();
    const set = await Promise.all([1, 2, 3, 4].map(() => sealer.seal(KEY)));
    expect(new Set(set.map((sealed) => sealed.subarray(18).toString('hex'))).size).toBe(4);
    const reader = new Sealer('blue heron café');
    expect(await Promise.all(set.map((sealed) => reader.open(sealed)))).toEqual([KEY, KEY, KEY, KEY]);
    expect(scrypt).toHaveBeenCalledTimes(2);
  });

  it('carries ranges and written questions whole, in a format that release 0.1 refuses', async () => {
    const entries = [
      { number: 1, kind: 'number', accepted: [{ answer: '3.14', range: { min: 3.13, max: 3.15 } }] },
      { number: 2, kind: 'written', lines: 4, points: 5, accepted: [] },
      { number: 3, labels: ['T', 'F'], topics: ['cells'], accepted: [{ answer: 'T' }] },
    ];
    for (const entry of entries) {
      const key = { version: null, entries: [entry] };
      const sealed = await sealer.seal(key);
      expect([sealed[1], await sealer.open(sealed)]).toEqual([2, key]);
    }
    expect((await sealer.seal(KEY))[1]).toBe(1);
  });

  it('refuses another secret', async () => {
    await expect(new Sealer('blue heron cafe').open(PRINTED)).rejects.toMatchObject({
      refusal: 'wrong-secret',
    });
  });

  it('gives no key once any bit after the salt has changed', async () => {
    for (let bit = 80; bit < 8 * PRINTED.length; bit++) {
      const changed = PRINTED.map((byte, at) => (at === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
      await expect(sealer.open(changed)).rejects.toThrow();
    }
  });

  it('refuses a later format and an empty secret', async () => {
    await expect(sealer.open(PRINTED.with(1, 3))).rejects.toThrow(/format 3.*Update/);
    expect(() => new Sealer('')).toThrow(/empty/);
  });
});
