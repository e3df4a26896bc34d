/**
 * Prints our sheet with a written ID and written numbers, fills it in with hands that were not trained on, spoils
 * the whole page, and reads it as `grade` does. It checks that the quicker strips leave nothing out.
 * Usage: tsx scripts/training/evaluate-pages.ts [PAGES] [test|tuning]
 */
import '../../src/io/node-platform.js';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SheetRefused } from '../../src/base/errors.js';
import { Random } from '../../src/base/random.js';
import { type HandwrittenSheet, matchHandwriting } from '../../src/exam/handwritten/match-roster.js';
import { loadPage } from '../../src/io/document.js';
import { cellsOfRow } from '../../src/layout/cells.js';
import { printSheets } from '../../src/pdf/sheet/print-sheets.js';
import { readPage } from '../../src/read/read-page.js';
import { copyPage, type PlacedPage } from '../../src/synth/form/draw-form.js';
import { randomHand } from '../../src/synth/handwrite/hand.js';
import { boundsOf, cornersOf } from '../../src/vision/geometry.js';
import { project, scaleAt } from '../../src/vision/homography.js';
import type { GreyImage } from '../../src/vision/image.js';
import { pickWriter } from './compose-strip.js';
import { inventClass, inventNumber } from './invent-class.js';
import { loadWriters } from './scanned-digits.js';
import { everydayPen, PAGE_CONDITIONS, spoilPage } from './spoil-page.js';
import type { Part } from './unipen.js';
import { writeShape } from './write-row.js';

const pageCount = Number(process.argv[2] ?? 100);
const writers = await loadWriters((process.argv[3] ?? 'test') as Part);
const random = new Random(6);

async function printBlank() {
  const answers = [
    ...Array(10).fill({ kind: 'choice', choices: 5 }),
    ...Array(10).fill({ kind: 'written-number', positions: 6 }),
  ];
  const folder = mkdtempSync(join(tmpdir(), 'grade-'));
  writeFileSync(join(folder, 'sheet.pdf'), (await printSheets({ id: 'written', answers })).pdf);
  const image = await loadPage(join(folder, 'sheet.pdf'));
  rmSync(folder, { recursive: true });
  return { image, ...(await readPage(image)) };
}

/** Returns the number that each field was meant to hold. */
function fillIn({ image, layout, placement: { page } }: PlacedPage, id: string) {
  const shapeOf = pickWriter(writers, 'number', random);
  const style = { hand: randomHand(random), pen: everydayPen(scaleAt(page, { x: 0, y: 0 }), random) };
  const meant = new Map<string, string>();
  for (const row of layout.cells ?? []) {
    const { value, written } =
      row.characters === 'number' ? inventNumber(random) : { value: id, written: id };
    const cells = cellsOfRow(row).map(({ rect }) => boundsOf(cornersOf(rect).map((at) => project(page, at))));
    [...written].forEach((label, place) => writeShape(image, shapeOf(label), cells[place], style, random));
    meant.set(row.field, value);
  }
  return meant;
}

async function readOrNull(image: GreyImage) {
  try {
    return (await readPage(image)).reading;
  } catch (error) {
    if (error instanceof SheetRefused) return null;
    throw error;
  }
}

const blank = await printBlank();
const [ids, numbers] = [0, 1].map(() => ({ right: 0, doubt: 0, wrong: 0 }));
let refused = 0;
for (let left = pageCount; left > 0;) {
  const { roster, writers: students } = inventClass(false, random);
  const sheets: (HandwrittenSheet & { id: string })[] = [];
  for (const { id } of students.slice(0, left)) {
    left--;
    const page = copyPage(blank);
    const meant = fillIn(page, id);
    const reading = await readOrNull((await spoilPage(page, random, PAGE_CONDITIONS)).image);
    if (reading) sheets.push({ id, fields: reading.fields });
    else refused++;
    for (const { number, marked, doubt } of reading?.questions ?? []) {
      const value = meant.get(`q${number}`);
      if (value !== undefined) numbers[doubt ? 'doubt' : marked === value ? 'right' : 'wrong']++;
    }
  }
  matchHandwriting(sheets, roster).forEach((match, sheet) => {
    ids[!match?.student ? 'doubt' : match.student.id === sheets[sheet].id ? 'right' : 'wrong']++;
  });
}
console.log(`${refused} of ${pageCount} pages are refused. On the others:`);
console.table({ 'IDs, strangers included': ids, numbers });
