/** Checks the omr-grade that is installed in the project named by the first argument. */
/* global fetch */
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import process from 'node:process';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { fileURLToPath, URL } from 'node:url';

const ours = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const project = process.argv[2];
const installed = join(project, 'node_modules', 'omr-grade');
const command = join(project, 'node_modules', '.bin', 'grade');

const cwd = `${project} – "elsewhere" #1`;
mkdirSync(cwd);
const networkLog = join(cwd, 'network.log');
const guard = new URL('offline.js', import.meta.url);
const env = { ...process.env, NODE_OPTIONS: `--import=${guard}`, NETWORK_LOG: networkLog };

const grade = (line) => execFileSync(command, line.split(' '), { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const read = (...parts) => readFileSync(join(...parts), 'utf8');
const assertPdf = (path) => assert.match(read(cwd, path), /^%PDF-.*%%EOF\s*$/s);

test('the package holds only what it runs', () => {
  const files = readdirSync(installed, { recursive: true }).filter(
    (path) => !path.startsWith('node_modules') && statSync(join(installed, path)).isFile(),
  );
  const needed =
    /^(package\.json|README\.md|(dist\/math\/)?LICENSE|models\/.+\.json|examples\/.+|dist\/(\w+\.d\.ts|.+\.(js|css|wasm|bytecode)))$/;
  assert.deepEqual(
    files.filter((path) => !needed.test(path)),
    [],
  );

  const scripts = files.filter((path) => /^dist\/[^/]+\.js$/.test(path));
  const code = files.flatMap((path) => (path.endsWith('.js') ? read(installed, path) : [])).join('');
  const unused = scripts.filter((path) => !code.includes(`${basename(path)}"`));
  assert.deepEqual(unused.sort(), ['dist/browser.js', 'dist/grade.js', 'dist/index.js']);
});

test('the documented examples type-check, with no other declarations', () => {
  const examples = Array.from(
    read(ours('docs/api.md')).matchAll(/```ts\n(.*?)```/gs),
    ([, source]) => source,
  );
  const misuse = "import { readPage } from 'omr-grade';\n// @ts-expect-error\nreadPage('scan.jpg');";
  [...examples, misuse].forEach((source, place) => writeFileSync(join(project, `${place}.ts`), source));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    types: [],
    skipDefaultLibCheck: true,
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const { status, stdout } = spawnSync(ours('node_modules/.bin/tsc'), { cwd: project, encoding: 'utf8' });
  assert.equal(status, 0, stdout);
});

test('the library and the command read a scan', () => {
  const answers = read(ours('test-images/sample.txt'));
  for (const folder of [cwd, project]) copyFileSync(ours('test-images/sample.jpg'), join(folder, 'scan.jpg'));
  assert.equal(grade('scan.jpg'), answers);
  const [, example] = /```ts\n(.*?)```/s.exec(read(ours('docs/api.md')));
  writeFileSync(join(project, 'example.js'), example);
  assert.equal(execFileSync('node', ['example.js'], { cwd: project, env, encoding: 'utf8' }), `${answers}\n`);
});

test('it prints a sheet, fills it in and grades it into PDFs', () => {
  grade('sheet -o quiz.pdf --questions 4');
  assertPdf('quiz.pdf');
  writeFileSync(join(cwd, 'key.txt'), '1 A\n2 B\n3 C\n4 D\n');
  writeFileSync(join(cwd, 'answers.txt'), '1 A\n2 B\n3 C\n4 E\n');
  grade('inject quiz.pdf answers.txt filled.png --seed 1 --field studentId=104556');
  assert.equal(grade('filled.png'), read(cwd, 'answers.txt'));
  grade('exam filled.png --key key.txt -o exam');
  assert.match(read(cwd, 'exam/results.csv'), /104556.*,3,4,75/);
  assertPdf('exam/reports/class.pdf');
  assertPdf('exam/reports/all-students.pdf');
});

test('it merges exam folders', () => {
  grade('inject quiz.pdf key.txt other.png --seed 2 --field studentId=104873');
  grade('exam other.png --key key.txt -o station --no-reports');
  grade('merge exam station -o merged');
  assert.match(read(cwd, 'merged/results.csv'), /104556.*,3,4,75.*\n.*104873.*,4,4,100/);
});

test('it sets booklets with formulas and pictures', () => {
  cpSync(join(installed, 'examples'), join(cwd, 'examples'), { recursive: true });
  grade('booklet examples/questions.txt -o final --versions 2 --seed 1');
  assertPdf('final/print/A.pdf');
  assertPdf('final/print/B.pdf');
});

test('it learns a form, and reads by it', () => {
  grade('layout learn scan.jpg -o form.json');
  const lettersOnly = (answers) => answers.replaceAll(/ x$/gm, '').replaceAll(/ +$/gm, '');
  assert.equal(lettersOnly(grade('scan.jpg --layout form.json')), lettersOnly(grade('scan.jpg')));
});

test('it validates itself, and reads digits', () => {
  assert.match(grade('validate --sheets 2 --seed 1 --conditions clean'), /clean/);
  assert.match(grade('digits scan.jpg'), /\d/);
});

/** Starts a command that serves the page, and checks that the page's files are the installed ones. */
async function serve(context, line) {
  const server = spawn(command, [...line.split(' '), '--no-open'], { cwd, env });
  const exit = once(server, 'exit');
  context.after(() => server.kill());
  const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), exit]);
  const page = await (await fetch(url)).text();
  const assets = Array.from(page.matchAll(/"([\w.]+\.(?:js|css))"/g), ([, name]) => name);
  assert.equal(assets.length, 2);
  for (const name of assets)
    assert.equal(await (await fetch(url + name)).text(), read(installed, 'dist/page', name));
  return { server, exit, url };
}

test('it serves the home page', async (context) => {
  const { server, exit } = await serve(context, 'open .');
  server.kill();
  assert.deepEqual(await exit, [0, null]);
});

test('it serves the review page', async (context) => {
  const { server, exit, url } = await serve(context, 'review exam');
  await context.test('which a guarded process cannot reach, even from a worker', () => {
    const log = join(cwd, 'probe.log');
    writeFileSync(join(cwd, 'probe.cjs'), `require('node:http').get('${url}');`);
    const probe = "new worker_threads.Worker('./probe.cjs')";
    spawnSync('node', ['-e', probe], { cwd, env: { ...env, NETWORK_LOG: log } });
    assert.match(read(log), /The network was used/);
  });
  server.kill();
  assert.deepEqual(await exit, [0, null]);
});

test('nothing tried to use the network', () => {
  assert.equal(existsSync(networkLog) ? read(networkLog) : '', '');
});
