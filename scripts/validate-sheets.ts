/**
 * Prints pages of edition 2, fills them in, spoils them and reads them back.
 * Usage: npx tsx scripts/validate-sheets.ts [PAGES] [SEED]
 */
import '../src/io/node-platform.js';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SheetRefused } from '../src/base/errors.js';
import { range } from '../src/base/numbers.js';
import { Random } from '../src/base/random.js';
import { loadPage } from '../src/io/document.js';
import type { AnswerShape } from '../src/layout/printed/answer-shape.js';
import { printSheets } from '../src/pdf/sheet/print-sheets.js';
import { readPage } from '../src/read/read-page.js';
import { CONDITIONS, randomCombination } from '../src/synth/conditions.js';
import { fillPage } from '../src/synth/fill/fill-page.js';
import { randomPageTruth } from '../src/synth/fill/random-page.js';
import { placedFlat } from '../src/synth/form/draw-form.js';
import { spoilSheet } from '../src/synth/make-sheet.js';
import { compareReading, isSilentError } from '../src/synth/validate/compare.js';

const [count = 100, seed = 1] = process.argv.slice(2).map(Number);
const SPOILS = CONDITIONS.filter(({ spoil }) => spoil).map(({ name }) => name);

function randomShape(random: Random): AnswerShape {
  if (random.chance(0.07)) return { kind: 'written', lines: random.integer(2, 12) };
  if (random.chance(0.1)) return { kind: 'number', positions: 6 };
  return random.chance(0.2) ? { kind: 'true-false' } : { kind: 'choice', choices: random.integer(2, 6) };
}

/** Any page of a sheet of 1 to 60 mixed questions, for anybody or for one student. */
async function randomForm(path: string, random: Random) {
  const answers = range(random.pick([1, 2, 5, 20, 40, 60])).map(() => randomShape(random));
  const { pdf, sheets } = await printSheets({
    paper: random.pick(['a4', 'letter'] as const),
    variants: [{ version: 'B', answers }],
    students: random.chance(0.5) ? [{ id: '104556', name: 'Student 01' }] : undefined,
  });
  await writeFile(path, pdf);
  const place = random.integer(0, sheets[0].length - 1);
  return placedFlat(await loadPage(path, { page: place + 1 }), sheets[0][place]);
}

async function trial(path: string, index: number): Promise<string> {
  const random = new Random(seed, index);
  const form = await randomForm(path, random);
  const style = random.pick(['pen', 'pencil', 'scribble', 'cross'] as const);
  const truth = fillPage(form, randomPageTruth(form.layout, random), random, style);
  const conditions = randomCombination(SPOILS, random);
  const { image } = await spoilSheet({ ...form, truth }, conditions, [seed, index]);
  const report = (what: unknown) =>
    console.log(index, form.layout.name, style, conditions.join('+'), JSON.stringify(what));
  try {
    const findings = compareReading(truth, (await readPage(image)).reading);
    if (findings.length === 0) return 'exact';
    report(findings.slice(0, 4));
    return findings.some(isSilentError) ? 'silently wrong' : 'with doubts';
  } catch (error) {
    if (!(error instanceof SheetRefused)) throw error;
    report(error.problem);
    return 'refused';
  }
}

const folder = await mkdtemp(join(tmpdir(), 'omr-sheets-'));
const outcomes: Record<string, number> = { exact: 0, 'with doubts': 0, refused: 0, 'silently wrong': 0 };
for (const index of range(count)) outcomes[await trial(join(folder, 'sheet.pdf'), index)]++;
await rm(folder, { recursive: true });
console.log(outcomes);
