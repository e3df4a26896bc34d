/**
 * Times the page in Chromium on a large exam with 2,000 doubts. The built server has a process of its own, so that
 * its processor time and memory can be told. It runs as under `grade review`, or with --library as in a program that
 * sets none of V8's flags. Usage: npm run bench:review -- [SHEETS] [--library]
 */
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { packagePath } from '../src/io/package-files.js';
import { launchBrowser } from '../test/app/browser.js';
import type { Step, Usage } from './bench/serve-exam.js';

/** Enough for the heap of a large exam to fill with garbage, and so to reach its peak. */
const DOUBTS_SETTLED = 60;
const PATIENCE_MS = 1_800_000;

const { values, positionals } = parseArgs({
  options: { library: { type: 'boolean' } },
  allowPositionals: true,
});
const [sheets = '2000'] = positionals;
const folder = mkdtempSync(join(tmpdir(), 'grade-bench-'));
const server = fork(packagePath('scripts', 'bench', 'serve-exam.ts'), [
  folder,
  values.library ? 'library' : 'command',
]);

async function ask(step: Step): Promise<Usage> {
  server.send(step);
  return ((await once(server, 'message')) as [Usage])[0];
}

async function timed<T>(name: string, work: () => Promise<T>, times = 1): Promise<T> {
  const before = await ask('measure');
  const start = performance.now();
  const result = await work();
  const used = (await ask('measure')).seconds - before.seconds;
  const [processor, wall] = [used, (performance.now() - start) / 1e3].map((seconds) =>
    (seconds / times).toFixed(2).padStart(7),
  );
  console.log(`${name.padEnd(36)}${processor} s of the server's processor time${wall} s on the clock`);
  return result;
}

const browser = await launchBrowser();
try {
  execFileSync(process.execPath, [
    ...process.execArgv,
    packagePath('scripts', 'bench', 'store-large-exam.ts'),
    folder,
    sheets,
  ]);
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  const shown = () =>
    page.locator('.queue .scan img').evaluate((picture: HTMLImageElement) => picture.decode());
  const visit = (tab: string, text: string) =>
    timed(`Open ${tab}`, async () => {
      await page.getByRole('link', { name: tab, exact: true }).click();
      await page.getByText(text).first().waitFor();
    });

  const { url } = await timed(`Open the folder of ${sheets} sheets`, () => ask('open'));
  await timed('Show the first doubt', () => page.goto(`${url}#queue/doubt`).then(shown));
  const settle = async () => {
    for (let done = 0; done < DOUBTS_SETTLED; done++) {
      await page.keyboard.press('Enter');
      await page.getByRole('status').filter({ hasText: 'Saved:' }).waitFor();
      await shown();
    }
  };
  await timed('Save a doubt and show the next', settle, DOUBTS_SETTLED);
  await visit('Sheets', 'Student 1');
  await visit('Class', 'Scored sheets');
  await visit('Files', 'For a gradebook');
  await page.close();
  const { peakMb } = await timed('Stop, and write the tables', () => ask('close'));
  console.log(`Peak memory: ${Math.round(peakMb)} MB`);
} finally {
  server.kill();
  await browser.close();
  rmSync(folder, { recursive: true });
}
