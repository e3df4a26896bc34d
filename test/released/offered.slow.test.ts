/** Programs that use a release's commands, routes and exports keep working. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startReview } from '../../dist/index.js';
import { packagePath } from '../../src/io/package-files.js';
import { grade } from '../support/command.js';
import { copyOf, fixture, lostMembers, readJson, RELEASES } from './releases.js';

function node(args, cwd) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

describe.each(RELEASES)('release %s', (release) => {
  const { flags, runs } = readJson(fixture(release, 'commands.json'));
  const folder = copyOf(release);

  test.each(Object.keys(flags))('"grade %s" keeps its flags', (command) => {
    const { stdout } = grade([...command.split(' ').filter(Boolean), '--help']);
    const offered = Array.from(stdout.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)).flatMap((found) =>
      found.slice(1),
    );
    expect(offered).toEqual(expect.arrayContaining(flags[command]));
  });

  test.each(runs)('grade $line', ({ line, exitCode, writes, stdout }) => {
    const run = grade(line.split(' '), { cwd: folder });
    expect(run.status, run.stderr).toBe(exitCode);
    expect(writes.filter((file) => !existsSync(join(folder, file)))).toEqual([]);
    if (stdout !== undefined) expect(run.stdout).toBe(stdout);
  });

  test('the review server answers each route as it did', async () => {
    const server = await startReview(join(folder, 'exam'));
    try {
      for (const { method, path, body, status, type, json } of readJson(fixture(release, 'routes.json'))) {
        const response = await fetch(server.url + path, { method, body: body && JSON.stringify(body) });
        expect([path, response.status, response.headers.get('content-type').split(';')[0]]).toEqual([
          path,
          status,
          type,
        ]);
        if (!json) await response.arrayBuffer();
        else {
          const now = await response.json();
          expect(lostMembers(json, now), path).toEqual([]);
          if (Array.isArray(json)) expect(now.length, path).toBeGreaterThanOrEqual(json.length);
        }
      }
    } finally {
      await server.close();
    }
  });

  // The declarations come from `npm run build`, which `npm install` runs.
  test('a typed program that uses every export compiles and runs', () => {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(packagePath(), join(folder, 'node_modules', 'omr-grade'), 'junction');
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    const options = '--strict --target es2023 --module nodenext program.ts'.split(' ');
    node([packagePath('node_modules', 'typescript', 'bin', 'tsc'), ...options], folder);
    expect(node(['program.js'], folder)).toBe('All checks hold.\n');
  });
});
