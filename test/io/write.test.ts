import {
  existsSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeEach, describe, expect, it } from 'vitest';
import { safeFileName, uniqueFileNames } from '../../src/io/safe-name.js';
import { writeAtomic, writeOutputs } from '../../src/io/write.js';
import { temporaryFolder } from '../support/command.js';

const root = temporaryFolder();
let folder;
const at = (name) => join(folder, name);
const contents = () =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(at(name), 'utf8')]));

beforeEach(() => {
  folder = mkdtempSync(join(root, 'case-'));
  writeFileSync(at('old'), 'old');
});

describe('writeAtomic', () => {
  it('leaves the old file when its stream fails', async () => {
    async function* failing() {
      yield 'half';
      throw new Error('broken');
    }
    await expect(writeAtomic(at('old'), failing())).rejects.toThrow('broken');
    expect(contents()).toEqual({ old: 'old' });
  });

  it.skipIf(process.platform === 'win32')('writes through a link', async () => {
    symlinkSync(at('old'), at('link'));
    await writeAtomic(at('link'), 'new');
    expect([contents().old, lstatSync(at('link')).isSymbolicLink()]).toEqual(['new', true]);
  });
});

describe('writeOutputs', () => {
  it.each([
    ['missing/b', 'its folder does not exist'],
    ['.', 'It is a folder'],
    ['old', 'It is an input'],
    ['a', 'Two outputs'],
  ])('writes nothing when one output is %s', async (name, message) => {
    const outputs = [at('a'), at(name)].map((path) => ({ path, data: 'new' }));
    await expect(writeOutputs(outputs, [at('old')])).rejects.toThrow(message);
    expect(contents()).toEqual({ old: 'old' });
  });

  it.runIf(existsSync('/dev/null'))('writes to a device without replacing it', async () => {
    await writeOutputs(['/dev/null', '/dev/null', at('a')].map((path) => ({ path, data: 'new' })));
    expect([contents().a, lstatSync('/dev/null').isCharacterDevice()]).toEqual(['new', true]);
  });
});

describe('file names', () => {
  it('keep letters and lose what a system forbids', () => {
    expect(['../Ελένη O:1?', 'CON', '..'].map(safeFileName)).toEqual(['Ελένη-O-1', '_CON', 'unnamed']);
  });

  it('are short and all different', () => {
    const text = fc.oneof(
      fc.constantFrom('a', 'A', 'a-2', 'a 3', 'я'.repeat(300)),
      fc.string({ unit: 'binary' }),
    );
    fc.assert(
      fc.property(fc.array(text), (texts) => {
        const names = uniqueFileNames(texts);
        expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(texts.length);
        expect(names.filter((name) => /[\\/]|^\./.test(name) || Buffer.byteLength(name) > 120)).toEqual([]);
      }),
    );
  });
});
