/**
 * Shows real scans and photos to the Scan view's capture, in frames with tremor, blur and grain.
 *
 *   npm run camera:evaluate -- [--height 720] [--layouts DIR] [FORM...]
 *
 * It shows the classic scans, or with --layouts the sheets of each form of `world` that has a layout `FORM.json` there.
 * The camera is not blamed for the layout or the label: only questions that the file itself gives as labelled count.
 */
import '../../src/io/node-platform.js';
import { parseArgs } from 'node:util';
import { Capture, type CaptureStatus } from '../../src/app/client/camera/capture/capture.js';
import { frameReader } from '../../src/app/client/camera/capture/frame-reader.js';
import { RECENT_FRAMES } from '../../src/app/client/camera/messages.js';
import { SheetRefused } from '../../src/base/errors.js';
import { range } from '../../src/base/numbers.js';
import { readPage } from '../../src/read/read-page.js';
import type { GreyImage } from '../../src/vision/image.js';
import { findPaperOutline } from '../../src/vision/paper-outline.js';
import { asLetters } from '../forms/world-labels.js';
import { classicForm, framesOf, type RealForm, type RealSheet, worldForms } from './real-sheets.js';

/** About a second of holding. */
const MOST_ROUNDS = 3;

const { values, positionals } = parseArgs({
  options: { height: { type: 'string', default: '720' }, layouts: { type: 'string' } },
  allowPositionals: true,
});
const size = { width: Math.round((16 * Number(values.height)) / 9), height: Number(values.height) };
const totals = {
  shown: 0,
  taken: 0,
  takenTwice: 0,
  takenForAnother: 0,
  questions: 0,
  doubts: 0,
  silentErrors: 0,
};

/** The questions that the file gives as labelled and with no doubt; none if it is refused. */
async function readRightFromFile(picture: GreyImage, { layout }: RealForm, { labels }: RealSheet) {
  try {
    const { questions } = (await readPage(picture, { layout: layout ?? undefined })).reading;
    return questions.filter(({ number, marked, doubt }) => !doubt && asLetters(marked) === labels[number]);
  } catch (error) {
    if (error instanceof SheetRefused) return [];
    throw error;
  }
}

async function hold(capture: Capture, frames: Generator<GreyImage, never>): Promise<CaptureStatus> {
  for (let round = 1; ; round++) {
    const status = await capture.see(range(RECENT_FRAMES).map(() => frames.next().value));
    if (status.state !== 'waiting' || round === MOST_ROUNDS) return status;
  }
}

async function show(capture: Capture, form: RealForm, sheet: RealSheet): Promise<string> {
  const picture = await sheet.load();
  const expected = await readRightFromFile(picture, form, sheet);
  if (expected.length === 0) return 'left out: the file itself is not read as labelled';
  const isPhoto = form.layout !== null && findPaperOutline(picture) !== null;
  const seed = 2 * totals.shown++;
  const first = await hold(capture, framesOf(picture, { size, isPhoto, seed }));
  if (first.state === 'waiting') return `not taken: ${first.hint}`;
  if (first.state === 'held') {
    totals.takenForAnother++;
    return `TAKEN FOR SHEET ${first.number}`;
  }
  const read = new Map(first.best.sheet?.reading.questions.map((question) => [question.number, question]));
  const sure = expected.filter(({ number }) => !read.get(number)?.doubt);
  const wrong = sure.filter(
    ({ number, marked, margin }) =>
      read.get(number)?.marked !== marked || read.get(number)?.margin !== margin,
  );
  const again = await hold(capture, framesOf(picture, { size, isPhoto, seed: seed + 1 }));
  totals.taken++;
  totals.takenTwice += Number(again.state === 'taken');
  totals.questions += expected.length;
  totals.doubts += expected.length - sure.length;
  totals.silentErrors += wrong.length;
  return [
    `taken, ${expected.length - sure.length} doubts in ${expected.length}`,
    ...(wrong.length > 0 ? [`WRONG: ${wrong.map(({ number }) => number).join(' ')}`] : []),
    ...(again.state === 'taken' ? ['TAKEN TWICE'] : []),
  ].join('; ');
}

for (const form of values.layouts ? worldForms(values.layouts) : [await classicForm()]) {
  if (positionals.length > 0 && !positionals.includes(form.name)) continue;
  const capture = new Capture(frameReader(form.layout));
  for (const sheet of form.sheets)
    console.log(`${form.name}: ${sheet.name}`.padEnd(56), await show(capture, form, sheet));
}
console.log(totals);
