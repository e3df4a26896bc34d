/** The built package as another project sees it. `.ci/check-install` checks real installations. */
import { spawnSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../src/io/package-files.js';
import { grade, temporaryFolder } from './support/command.js';

const project = temporaryFolder();
mkdirSync(join(project, 'node_modules'));
symlinkSync(packagePath(), join(project, 'node_modules', 'omr-grade'), 'junction');

const text = (...parts) => readFileSync(packagePath(...parts), 'utf8');
const copySample = (name, ...to) => copyFileSync(packagePath('test-images', name), join(project, ...to));

function run(source) {
  writeFileSync(join(project, 'example.mjs'), source);
  const { status, stdout, stderr } = spawnSync(process.execPath, ['example.mjs'], {
    cwd: project,
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  return { stdout, stderr };
}

describe('docs/api.md', () => {
  const page = text('docs', 'api.md');
  const [readSheet, gradeClass, booklets] = Array.from(
    page.matchAll(/```ts\n(.*?)```/gs),
    ([, source]) => source,
  );

  test('the first example reads a sheet', () => {
    copySample('sample.jpg', 'scan.jpg');
    expect(run(readSheet).stdout).toBe(`${text('test-images', 'sample.txt')}\n`);
  });

  test('the first example tells why a page is refused', () => {
    writeFileSync(
      join(project, 'scan.jpg'),
      Buffer.concat([Buffer.from('P5 850 1100 255\n'), Buffer.alloc(850 * 1100, 255)]),
    );
    expect(run(readSheet).stderr).toMatch(/^Refused \(blank-page\)/);
  });

  test('the second example grades a class', () => {
    mkdirSync(join(project, 'scans'));
    copySample('ticks.png', 'scans', '104556.png');
    copySample('blank.png', 'scans', '104873.png');
    writeFileSync(join(project, 'scans', 'torn.jpg'), 'no picture');
    const answered = text('test-images', 'ticks.txt').match(/^\d+ [A-E]+$/gm);
    writeFileSync(join(project, 'key.txt'), answered.join('\n'));
    writeFileSync(join(project, 'class.csv'), 'id,name\n104556,Student 01\n104873,Student 02\n');

    const { stdout, stderr } = run(gradeClass);
    const all = answered.length;
    expect(stdout).toBe(`Student 01: ${all} of ${all}, ok\nStudent 02: 0 of ${all}, review\n`);
    expect(stderr).toMatch(/^torn\.jpg: /);
    expect(existsSync(join(project, 'midterm', 'results.csv'))).toBe(true);
    expect(readdirSync(join(project, 'midterm', 'reports', 'students'))).toHaveLength(2);
  });

  test('the third example makes booklets, or lists what is wrong with the bank', () => {
    writeFileSync(join(project, 'questions.txt'), '1. Which is larger?\na) 1\nb) 2\n');
    expect(run(booklets).stderr).toMatch(/^Line 1, question 1/);
    writeFileSync(join(project, 'questions.txt'), '1. Which is larger?\na) 1\n*b) 2\n');
    expect(run(booklets).stdout).toMatch(/^Version A: .*A\.pdf\nVersion B: .*B\.pdf\n$/);
  });

  test('names every export', () => {
    const names = run("console.log(Object.keys(await import('omr-grade')).join(' '))")
      .stdout.trim()
      .split(' ');
    expect(names).toContain('readPage');
    expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
  });
});

/** The packages that a file of `dist` loads before it runs. */
function librariesOf(file, seen = new Set()) {
  if (seen.has(file)) return [];
  seen.add(file);
  return Array.from(text('dist', file).matchAll(/^(?:import|import .* from|\} from) "(.+)";$/gm)).flatMap(
    ([, name]) => (name.startsWith('.') ? librariesOf(name, seen) : name.startsWith('node:') ? [] : [name]),
  );
}

// The core runs in a browser too, so it cannot load ml-matrix later.
test('the library loads only csv-stringify and ml-matrix at its start', () => {
  expect([...new Set(librariesOf('index.js'))].sort()).toEqual(['csv-stringify/sync', 'ml-matrix']);
});

test.each([
  [['--version'], ['commander']],
  [[packagePath('test-images', 'sample.jpg')], ['commander', 'sharp']],
])('grade %j loads only %j of our dependencies', (args, libraries) => {
  const { stderr } = grade(args, { env: { ...process.env, NODE_DEBUG: 'module,esm' } });
  const log = stderr.replaceAll(/\\+/g, '/');
  const { dependencies } = JSON.parse(text('package.json'));
  expect(Object.keys(dependencies).filter((name) => log.includes(`node_modules/${name}/`))).toEqual(
    libraries,
  );
});
