import { rename } from 'node:fs/promises';
import { afterEach, expect, it, vi } from 'vitest';
import { moveIntoPlace } from '../../src/io/move-into-place.js';

vi.mock('node:fs/promises', () => ({ rename: vi.fn() }));
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));
afterEach(() => void vi.restoreAllMocks());

function moveOn(platform, code, failures) {
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  rename.mockReset().mockImplementation(async () => {
    if (failures-- > 0) throw Object.assign(new Error(code), { code });
  });
  return moveIntoPlace('new', 'old');
}

it('outwaits a program that holds the file for a moment on Windows', async () => {
  await moveOn('win32', 'EPERM', 2);
  expect(rename).toHaveBeenCalledTimes(3);
});

it('gives up on a file that stays open', async () => {
  await expect(moveOn('win32', 'EBUSY', Infinity)).rejects.toThrow('EBUSY');
});

it.each([
  ['win32', 'ENOSPC'],
  ['linux', 'EPERM'],
])('does not try again on %s after %s', async (platform, code) => {
  await expect(moveOn(platform, code, 1)).rejects.toThrow(code);
});
