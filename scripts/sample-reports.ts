/** Grades a generated class with the built command, and keeps some of its PDFs and the README's picture of them. */
import '../src/io/node-platform.js';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { EXIT } from '../src/base/errors.js';
import { range } from '../src/base/numbers.js';
import { packagePath } from '../src/io/package-files.js';
import { Random } from '../src/base/random.js';
import { formatAnswers } from '../src/io/answer-file.js';
import { loadColourPage } from '../src/io/document.js';
import { encodeImage } from '../src/io/encode-image.js';
import { rawPipeline } from '../src/io/formats/pixels.js';
import { makeSheet } from '../src/synth/make-sheet.js';
import type { TrueAnswer } from '../src/synth/truth.js';

const STUDENTS = 32;
const LABELS = [...'ABCDE'];
/** The key file is wrong here on purpose, to show the warning. */
const MISKEYED_QUESTION = 17;
/** By student, from 0. The others are clean scans. A box that is struck out is always a doubt, which the reports show. */
const CONDITIONS = [['photo-dark'], ['rotation'], ['struck-out'], ['erasures', 'photocopy']];
const KEPT = ['class.pdf', 'students/1003-Student-03.pdf', 'students/1001-Student-01.pdf'];

const random = new Random(2026);
const questions = range(85).map((place) => ({
  number: place + 1,
  right: random.pick(LABELS),
  hardness: 3 * random.next() - 2.3,
}));
const students = range(STUDENTS + 1).map((place) => ({
  id: String(1001 + place),
  name: `Student ${String(place + 1).padStart(2, '0')}`,
}));

/** By the Rasch model. Now and then the student marks a second box, and settles it in the margin. */
function answersOf(ability: number): TrueAnswer[] {
  return questions.map(({ number, right, hardness }) => {
    const knows = random.chance(1 / (1 + Math.exp(hardness - ability)));
    if (!knows && random.chance(0.05)) return { number, marked: '', margin: false };
    const chosen = knows ? right : random.pick(LABELS);
    if (!random.chance(0.003)) return { number, marked: chosen, margin: false };
    const first = random.pick(LABELS.filter((label) => label !== chosen));
    return { number, marked: [first, chosen].sort().join(''), margin: true, written: chosen };
  });
}

/** The last student is absent. */
async function writeInputs(folder: string): Promise<void> {
  mkdirSync(join(folder, 'scans'));
  for (const [place, { id }] of students.slice(0, STUDENTS).entries()) {
    const answers = answersOf(1.8 * (random.next() + random.next()) - 1.7);
    const { image } = await makeSheet({ seed: place, answers, conditions: CONDITIONS[place] });
    writeFileSync(join(folder, 'scans', `${id}.jpg`), await encodeImage(image, 'jpeg'));
  }
  const key = questions.map(({ number, right }) => {
    const marked = number === MISKEYED_QUESTION ? LABELS[(LABELS.indexOf(right) + 1) % LABELS.length] : right;
    return { number, marked, margin: false };
  });
  writeFileSync(join(folder, 'key.txt'), formatAnswers(key));
  writeFileSync(
    join(folder, 'roster.csv'),
    ['id,name', ...students.map(({ id, name }) => `${id},${name}`)].join('\n'),
  );
}

function gradeClass(folder: string): void {
  const options = '--key key.txt --roster roster.csv --grades A=85,B=75,C=65,D=55,F=0 -o exam'.split(' ');
  const command = [packagePath('dist', 'grade.js'), 'exam', 'scans', ...options, '--title', 'Sample exam'];
  const { status } = spawnSync(process.execPath, command, { cwd: folder, stdio: 'inherit' });
  if (status !== EXIT.done) throw new Error(`grade exam ended with code ${status}.`);
}

/** The pages side by side on grey. */
async function writePicture(path: string, pages: [file: string, page: number][]): Promise<void> {
  const [width, height, gap] = [612, 792, 16];
  const tiles = [];
  for (const [place, [file, page]] of pages.entries()) {
    const input = await rawPipeline(await loadColourPage(file, { page }))
      .resize(width, height)
      .png()
      .toBuffer();
    tiles.push({ input, left: gap + place * (width + gap), top: gap });
  }
  const size = { width: gap + pages.length * (width + gap), height: height + 2 * gap };
  await sharp({ create: { ...size, channels: 3, background: '#d5d9de' } })
    .composite(tiles)
    .png({ palette: true })
    .toFile(path);
}

const work = mkdtempSync(join(tmpdir(), 'grade-sample-'));
const sample = packagePath('reports', 'sample');
try {
  await writeInputs(work);
  gradeClass(work);
  for (const file of KEPT) cpSync(join(work, 'exam', 'reports', file), join(sample, file));
} finally {
  rmSync(work, { recursive: true });
}
const [teacher, student] = KEPT.map((file) => join(sample, file));
mkdirSync(packagePath('docs', 'images'), { recursive: true });
await writePicture(packagePath('docs', 'images', 'reports.png'), [
  [teacher, 1],
  [student, 1],
  [student, 2],
]);
