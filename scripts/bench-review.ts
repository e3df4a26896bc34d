/** Times the review page on an exam of 2,000 sheets, each with a doubt. The scans are copies of a few. */
import '../src/io/node-platform.js';
import { linkSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { median, range } from '../src/base/numbers.js';
import { examPaths } from '../src/exam/store/folder.js';
import { emptyManifest, saveManifest } from '../src/exam/store/manifest.js';
import { hashOfText, pageId, PageStore, scanPath } from '../src/exam/store/pages.js';
import { encodeImage } from '../src/io/encode-image.js';
import { readPage } from '../src/read/read-page.js';
import { makeSheet } from '../src/synth/make-sheet.js';
import { launchBrowser } from '../test/app/browser.js';
import { serve } from '../test/app/serving.js';

const SHEETS = 2000;
const ORIGINALS = 4;
const DOUBTS_SETTLED = 30;
/** A quick person's time for one doubt. */
const PACE_MS = 700;

async function storeExam(folder: string): Promise<void> {
  const paths = examPaths(folder);
  for (const part of [paths.scans, paths.readings, paths.placements, paths.layouts])
    mkdirSync(part, { recursive: true });
  const store = new PageStore(paths);
  const students = range(SHEETS).map((place) => ({ id: `${10_000 + place}`, name: `Student ${place + 1}` }));
  const files = students.map(({ id }) => ({ hash: hashOfText(id), origin: `${id}.jpg` }));
  for (const seed of range(ORIGINALS)) {
    const { image } = await makeSheet({ seed });
    const { layout, reading, placement } = await readPage(image);
    const original = join(folder, `${seed}.jpg`);
    writeFileSync(original, await encodeImage(image, 'jpeg'));
    for (let place = seed; place < SHEETS; place += ORIGINALS) {
      const questions = reading.questions.map((question, index, all) =>
        index === place % all.length ? { ...question, doubt: 'a mark is faint', confidence: 0.3 } : question,
      );
      linkSync(original, scanPath(paths, files[place]));
      const record = { kind: 'sheet', pageCount: 1, layout, reading: { ...reading, questions } } as const;
      await store.save(pageId(files[place], 1), record, placement);
    }
  }
  const manifest = emptyManifest('Large exam');
  const entries = range(85).map((place) => ({ number: place + 1, accepted: [{ answer: 'A' }] }));
  const settings = { ...manifest.settings, keys: [{ version: null, entries }], roster: { students } };
  await saveManifest(paths.manifest, { ...manifest, settings, files });
}

/** Runs in the page: presses a key if given, and returns the time until a new card's picture is decoded. */
const UNTIL_SHOWN = `async (key) => {
  const picture = () => document.querySelector('.queue .scan img');
  const [before, start] = key ? [picture(), performance.now()] : [null, 0];
  if (key) document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
  while (!picture() || picture() === before) await new Promise((resolve) => setTimeout(resolve));
  await picture().decode();
  return performance.now() - start;
}`;

const untilShown = (page: Page, key = '') => page.evaluate<number>(`(${UNTIL_SHOWN})('${key}')`);

const folder = mkdtempSync(join(tmpdir(), 'grade-bench-'));
await storeExam(folder);
const browser = await launchBrowser();
const page = await browser.newPage();
const start = performance.now();
const server = await serve(folder);
try {
  console.log(`Address printed after ${Math.round(performance.now() - start)} ms`);
  await page.goto(server.url, { waitUntil: 'commit' });
  console.log(`First doubt shown after ${Math.round(await untilShown(page))} ms`);
  const waits: number[] = [];
  while (waits.length < DOUBTS_SETTLED) {
    await sleep(PACE_MS);
    waits.push(Math.round(await untilShown(page, 'Enter')));
  }
  console.log(`Next doubt after ${median(waits)} ms (median), ${Math.max(...waits)} ms (longest)`);
} finally {
  await browser.close();
  await server.stop();
  rmSync(folder, { recursive: true });
}
