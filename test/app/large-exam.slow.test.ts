import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/io/package-files.js';
import { temporaryFolder } from '../support/command.js';
import { serve } from './serving.js';

const SHEETS = 3100;
const folder = temporaryFolder();

it('a large exam is served a slice at a time, and its tables are written when the server stops', async () => {
  const script = packagePath('scripts', 'bench', 'store-large-exam.ts');
  execFileSync(process.execPath, ['--import', 'tsx', script, folder, `${SHEETS}`], { cwd: packagePath() });
  const server = await serve(folder);
  const table = join(folder, 'results.csv');
  try {
    const found = await server.get(`sheets?count=100&search=student ${SHEETS}`);
    expect(found.sheets.map(({ owner }) => owner)).toContain(`Student ${SHEETS}`);
    const last = await server.get(`sheets?from=${SHEETS - 30}&count=100`);
    expect([last.total, last.sheets.length]).toEqual([SHEETS, 30]);
    const { total, rows } = await server.get('queue/slice?count=90');
    expect([total, rows.length]).toEqual([(await server.get('overview')).queued, 90]);

    await server.post('corrections', {
      kind: 'answer',
      sheet: last.sheets[0].id,
      question: 1,
      value: 'ABCDE',
    });
    expect((await server.get('files')).tablesFollow).toBe(false);
    expect(existsSync(table)).toBe(false);
  } finally {
    await server.stop();
  }
  expect(readFileSync(table, 'utf8')).toContain(',ABCDE,');
});
