import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { packagePath } from '../../src/io/package-files.js';

export const GRADE = packagePath('dist', 'grade.js');

/** Runs the built command to its end. */
export function grade(args: string[], options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [GRADE, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    ...options,
  });
  return { status, stdout, stderr };
}

/** A folder that lasts as long as the test file or `describe` block that asks for it. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'grade-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
