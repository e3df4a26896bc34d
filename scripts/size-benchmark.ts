/**
 * Measures the time and memory of a very large exam. Reading that many pages takes hours, so no page is read: each
 * scan is a stand-in, with a made-up reading that is stored beforehand. All else is what the commands really do.
 * Usage: npm run bench:size -- [SHEETS...]
 */
import { hashOfText } from '../src/exam/store/hash.js';
import '../src/io/node-platform.js';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { range, roundTo } from '../src/base/numbers.js';
import { Random } from '../src/base/random.js';
import { examPaths } from '../src/exam/store/folder.js';
import { pageId, PageStore } from '../src/exam/store/pages.js';
import { packagePath } from '../src/io/package-files.js';
import { classicLayout } from '../src/layout/built-in.js';
import type { Reading } from '../src/read/reading.js';

const QUESTIONS = 85;
const CHOICES = [...'ABCDE'];
const VERSIONS = ['A', 'B'];
/** The shares of sheets with a doubt, with a wrong ID, and with the wrong version. */
const SLIP_SHARE = 0.01;

const idOf = (student: number) => String(20_000_000 + 37 * student);

function readingOf(student: number, keys: string[][]): Reading {
  const random = new Random(student);
  const [version, ability] = [student % 2, random.between(0.4, 0.95)];
  const doubted = random.chance(SLIP_SHARE) ? random.integer(0, QUESTIONS - 1) : -1;
  const questions = keys[version].map((right, place) => ({
    number: place + 1,
    marked: random.chance(ability) ? right : random.pick(CHOICES),
    margin: false,
    written: null,
    confidence: roundTo(random.between(0.8, 1), 3),
    doubt: place === doubted ? 'faint mark' : null,
  }));
  const fields = {
    studentId: {
      value: random.chance(SLIP_SHARE) ? `9${idOf(student).slice(1)}` : idOf(student),
      doubt: null,
    },
    version: { value: VERSIONS[random.chance(SLIP_SHARE) ? 1 - version : version], doubt: null },
  };
  return { format: 1, layout: 'classic', fields, questions };
}

/** Writes the scans, the keys and the roster into `folder`, and the readings into the exam's folder within it. */
async function prepare(folder: string, sheets: number): Promise<void> {
  const keys = VERSIONS.map((_, version) =>
    range(QUESTIONS).map((place) => new Random(-1, version, place).pick(CHOICES)),
  );
  keys.forEach((answers, version) =>
    writeFileSync(join(folder, `${VERSIONS[version]}.txt`), answers.join('\n')),
  );
  const rows = range(sheets).map((student) => `${idOf(student)},Student ${student}\n`);
  writeFileSync(join(folder, 'roster.csv'), `id,name\n${rows.join('')}`);
  const store = new PageStore(examPaths(join(folder, 'exam')));
  await store.makeFolders();
  mkdirSync(join(folder, 'scans'));
  for (const student of range(sheets)) {
    const [origin, content] = [join(folder, 'scans', `batch_${student}.jpg`), String(student)];
    writeFileSync(origin, content);
    const reading = readingOf(student, keys);
    const id = pageId({ hash: hashOfText(content), origin }, 1);
    await store.save(id, { kind: 'sheet', pageCount: 1, layout: classicLayout(), reading });
  }
}

/** Runs in the measured process, and prints the processor time of each step. */
const TIMING = `
  let last = 0;
  const lap = (step) => {
    const { user, system } = process.cpuUsage();
    console.log('  ' + step.padEnd(46) + ((user + system - last) / 1e6).toFixed(1).padStart(6) + ' s');
    last = user + system;
  };
  const peak = () => console.log('  ' + 'peak memory'.padEnd(46) + String(Math.round(process.resourceUsage().maxRSS / 1024)).padStart(6) + ' MB');`;

const moduleOf = (name: string) => JSON.stringify(pathToFileURL(packagePath('dist', name)).href);

const command = (step: string, line: string) => `${TIMING}
  process.argv = ['node', 'grade', ...'${line} --no-reports'.split(' ')];
  console.error = () => {};
  process.on('exit', (code) => (lap('${step}'), peak(), code && console.log('  FAILED')));
  await import(${moduleOf('grade.js')});`;

const REVIEW = `${TIMING}
  const { Exam, classReport } = await import(${moduleOf('index.js')});
  const exam = new Exam('exam');
  const { sheets, findings } = exam.results();
  lap('open, score and audit (' + findings.length + ' findings)');
  await exam.correct({ kind: 'answer', sheet: sheets[0].id, question: 1, value: '' });
  exam.results();
  lap('correct an answer');
  await exam.correctAll(findings.find(({ kind }) => kind === 'better-key').remedies[1].changes);
  exam.results();
  lap('accept a finding');
  await exam.correct({ kind: 'key', key: 'version-A', question: 2, value: { role: 'free' } });
  exam.results();
  lap('change the key');
  await classReport(exam.results());
  lap('class report, without pictures');
  peak();`;

const STEPS = [
  command(
    'first run: copy, score, audit, write tables',
    'exam scans --key A=A.txt --key B=B.txt --roster roster.csv -o exam',
  ),
  command('rescore and write every table', 'exam -o exam --drop A:3'),
  REVIEW,
  command('merge into a new folder', 'merge exam -o merged'),
];

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10_000, 100_000];
for (const sheets of sizes) {
  const folder = mkdtempSync(join(tmpdir(), 'grade-size-'));
  try {
    await prepare(folder, sheets);
    console.log(`${sheets} sheets of ${QUESTIONS} questions, in processor time:`);
    for (const script of STEPS) {
      writeFileSync(join(folder, 'measured.mjs'), script);
      spawnSync(process.execPath, ['measured.mjs'], { cwd: folder, stdio: 'inherit' });
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
