/** Times `grade booklet` on 300 named booklets of 40 questions. It fails if that takes a minute. */
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { range } from '../src/base/numbers.js';

const [STUDENTS, QUESTIONS, MOST_SECONDS] = [300, 40, 60];
const SAMPLE_QUESTIONS = 8;

/** The sample bank, which has a picture, a table, code and formulas, and then questions with five formulas each. */
function bankText(): string {
  const more = range(QUESTIONS - SAMPLE_QUESTIONS).map((index) => {
    const n = index + 2;
    return [
      `1. A particle moves along a line, and its position after some time is $x(t) = t^{${n}}$. Which of these is its *velocity*?`,
      `*a) $${n} t^{${n - 1}}$`,
      `b) $\\frac{t^{${n + 1}}}{${n + 1}}$`,
      `c) $\\sqrt{${n} t}$`,
      `d) $${n}^t \\ln ${n}$`,
    ].join('\n');
  });
  return [readFileSync('examples/questions.txt', 'utf8'), ...more].join('\n\n');
}

const folder = mkdtempSync(join(tmpdir(), 'grade-bench-'));
try {
  const students = range(STUDENTS).map((index) => `${10_001 + index},Student ${index + 1}`);
  writeFileSync(join(folder, 'class.csv'), ['id,name', ...students].join('\n'));
  writeFileSync(join(folder, 'bank.md'), bankText());
  copyFileSync('examples/speed.svg', join(folder, 'speed.svg'));
  const command = [
    resolve('dist/grade.js'),
    ...'booklet bank.md -o exam --roster class.csv --seed 1'.split(' '),
  ];
  const start = performance.now();
  const { status } = spawnSync(process.execPath, command, { cwd: folder, stdio: 'inherit' });
  const seconds = (performance.now() - start) / 1000;
  const megabytes = statSync(join(folder, 'exam', 'print', 'all.pdf')).size / 2 ** 20;
  console.log(
    `${STUDENTS} booklets of ${QUESTIONS} questions: ${seconds.toFixed(1)} s, ${megabytes.toFixed(1)} MB.`,
  );
  if (status !== 0 || seconds >= MOST_SECONDS) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
