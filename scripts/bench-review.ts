/**
 * Times the page in Chromium on a large exam with 2,000 doubts. The built server runs in this process, so that its
 * processor time and memory can be told. Usage: npm run bench:review -- [SHEETS] [--library]
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { tuneEngine } from '../src/cli/engine.js';
import type * as Library from '../src/index.js';
import { packagePath } from '../src/io/package-files.js';
import { launchBrowser } from '../test/app/browser.js';

/** Enough for the heap of a large exam to fill with garbage, and so to reach its peak. */
const DOUBTS_SETTLED = 60;
const PATIENCE_MS = 1_800_000;

async function timed<T>(name: string, work: () => Promise<T>, times = 1): Promise<T> {
  const [start, before] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  const [processor, wall] = [(user + system) / 1e6, (performance.now() - start) / 1e3].map((seconds) =>
    (seconds / times).toFixed(2).padStart(7),
  );
  console.log(`${name.padEnd(36)}${processor} s of the server's processor time${wall} s on the clock`);
  return result;
}

const { values, positionals } = parseArgs({ options: { library: { type: 'boolean' } }, allowPositionals: true });
const [sheets = '2000'] = positionals;
// The server runs as it does under `grade review`, or else as in a program that sets none of V8's flags.
if (!values.library) tuneEngine();
const folder = mkdtempSync(join(tmpdir(), 'grade-bench-'));
const browser = await launchBrowser();
try {
  execFileSync(process.execPath, [
    ...process.execArgv,
    packagePath('scripts', 'bench', 'store-large-exam.ts'),
    folder,
    sheets,
  ]);
  const { startReview } = (await import(
    pathToFileURL(packagePath('dist', 'index.js')).href
  )) as typeof Library;
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  const shown = () =>
    page.locator('.queue .scan img').evaluate((picture: HTMLImageElement) => picture.decode());
  const visit = (tab: string, text: string) =>
    timed(`Open ${tab}`, async () => {
      await page.getByRole('link', { name: tab, exact: true }).click();
      await page.getByText(text).first().waitFor();
    });

  const server = await timed(`Open the folder of ${sheets} sheets`, () => startReview(folder));
  await timed('Show the first doubt', () => page.goto(`${server.url}#queue/doubt`).then(shown));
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
  await timed('Stop, and write the tables', () => server.close());
  console.log(`Peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
