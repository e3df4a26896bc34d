import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readJson } from '../../src/io/json.js';
import { temporaryFolder } from '../support/command.js';

const path = join(temporaryFolder(), 'form.json');

test.each(['utf8', 'utf16le'])('reads %s with a byte-order mark', async (encoding) => {
  writeFileSync(path, '\ufeff["Prüfung"]', encoding);
  expect(await readJson(path)).toEqual(['Prüfung']);
});

test('refuses a legacy code page', async () => {
  writeFileSync(path, '["Prüfung"]', 'latin1');
  await expect(readJson(path)).rejects.toThrow(/form.json: It is not in UTF-8/);
});
