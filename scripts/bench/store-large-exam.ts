/**
 * Stores an exam of made-up readings, for timing the page. Only the sheets with a doubt have a scan, which they share.
 * Usage: tsx scripts/bench/store-large-exam.ts FOLDER SHEETS
 */
import { hashOfText } from '../../src/exam/store/hash.js';
import '../../src/io/node-platform.js';
import { linkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import { examPaths } from '../../src/exam/store/folder.js';
import { emptyManifest, saveManifest } from '../../src/exam/store/manifest.js';
import { pageId, PageStore, scanPath } from '../../src/exam/store/pages.js';
import { encodeImage } from '../../src/io/encode-image.js';
import { makeSheet } from '../../src/synth/make-sheet.js';

const DOUBTS = 2000;
const CHOICES = [...'ABCDE'];
const RIGHT_SHARE = 0.7;

const [folder, count] = process.argv.slice(2);
const key = range(85).map((place) => new Random(-1, place).pick(CHOICES));
const students = range(Number(count)).map((place) => ({
  id: `${20_000_000 + 37 * place}`,
  name: `Student ${place + 1}`,
}));
const files = students.map(({ id }) => ({ hash: hashOfText(id), origin: `${id}.jpg` }));

const store = new PageStore(examPaths(folder));
await store.makeFolders();
const { image, layout, placement } = await makeSheet({ seed: 0 });
const scan = join(folder, 'scan.jpg');
writeFileSync(scan, await encodeImage(image, 'jpeg'));
for (const [place, file] of files.entries()) {
  const random = new Random(place);
  const doubted = place < DOUBTS ? place % key.length : -1;
  const questions = key.map((right, index) => ({
    number: index + 1,
    marked: random.chance(RIGHT_SHARE) ? right : random.pick(CHOICES),
    margin: false,
    written: null,
    ...(index === doubted ? { doubt: 'a mark is faint', confidence: 0.3 } : { doubt: null, confidence: 1 }),
  }));
  const reading = { format: 1 as const, layout: layout.name, fields: {}, questions };
  if (doubted >= 0) linkSync(scan, scanPath(store.paths, file));
  await store.save(
    pageId(file, 1),
    { kind: 'sheet', pageCount: 1, layout, reading },
    doubted >= 0 ? placement : undefined,
  );
}
const manifest = emptyManifest('Large exam');
const entries = key.map((answer, place) => ({ number: place + 1, accepted: [{ answer }] }));
const settings = { ...manifest.settings, keys: [{ version: null, entries }], roster: { students } };
await saveManifest(store.paths.manifest, { ...manifest, settings, files });
