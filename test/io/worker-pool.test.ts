import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { SheetRefused } from '../../src/base/errors.js';
import { range } from '../../src/base/numbers.js';
import { packagePath } from '../../src/io/package-files.js';
import { WorkerPool } from '../../src/io/worker-pool.js';
import { temporaryFolder } from '../support/command.js';

const WORKER = `
  import { SheetRefused } from '../base/errors.js';
  import { serveTasks } from './worker-tasks.js';
  serveTasks(async (task) => {
    if (task === 'die') process.exit(9);
    if (task === 'refuse') throw new SheetRefused('no-grid', 'No grid.', 'Scan again.');
    await new Promise((done) => setTimeout(done, (task * 7) % 5));
    return task * 2;
  });`;

describe('WorkerPool', () => {
  const outfile = join(temporaryFolder(), 'worker.mjs');
  const pool = new WorkerPool(outfile, { jobs: 2 });
  beforeAll(() =>
    build({
      stdin: { contents: WORKER, resolveDir: packagePath('src', 'io') },
      outfile,
      bundle: true,
      platform: 'node',
      format: 'esm',
    }),
  );
  afterAll(() => pool.close());

  it('gives results in the order of the tasks', async () => {
    const results = [];
    for await (const result of pool.map(range(30))) results.push(result);
    expect(results).toEqual(range(30).map((task) => task * 2));
  });

  it('keeps the class of our errors', async () => {
    const error = await pool.run('refuse').catch((thrown) => thrown);
    expect([error instanceof SheetRefused, error.refusal]).toEqual([true, 'no-grid']);
  });

  it('fails only the task that kills its thread', async () => {
    const outcomes = await Promise.allSettled([1, 2, 'die', 3, 4, 5].map((task) => pool.run(task)));
    expect(outcomes.map((outcome) => outcome.value ?? outcome.reason.message)).toEqual([
      2,
      4,
      'A worker thread ended with code 9.',
      6,
      8,
      10,
    ]);
  });
});
