/** Times the Scan view in Chromium, whose camera plays a film: from the first steady frame of a sheet to its score. */
import '../../src/io/node-platform.js';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from '../../src/base/numbers.js';
import { launchWithCamera } from '../../test/app/browser.js';
import { serve } from '../../test/app/serving.js';
import { filmClips, TIME_MARK, writeFilm } from './film.js';
import { sampleExam } from './sample-exam.js';

const SHEETS = 20;
const MOST_MEDIAN_MS = 1500;
/** The film plays in a loop. A sheet that is missed waits for the next round, and that wait counts. */
const MOST_ROUNDS = 3;

/** Runs in the page. It notes when each sheet is first steady on the screen, and when its score first shows. */
const WAITS = `async ({ bits, squarePx }, sheets, patienceMs) => {
  const [steadyAt, waits] = [new Map(), new Map()];
  const context = new OffscreenCanvas(bits * squarePx, squarePx).getContext('2d', { willReadFrequently: true });
  const video = document.querySelector('video');
  const onFrame = () => {
    context.drawImage(video, 0, 0);
    const { data } = context.getImageData(0, squarePx / 2, bits * squarePx, 1);
    let number = 0;
    for (let bit = 0; bit < bits; bit++) if (data[4 * squarePx * (bit + 0.5)] > 60) number += 1 << bit;
    if (!steadyAt.has(number)) steadyAt.set(number, performance.now());
    video.requestVideoFrameCallback(onFrame);
  };
  video.requestVideoFrameCallback(onFrame);
  await new Promise((resolve) => {
    setTimeout(resolve, patienceMs);
    new MutationObserver(() => {
      for (const owner of document.querySelectorAll('.outcome:has(strong) .owner')) {
        const number = Number(owner.textContent.replace('Student ', ''));
        if (steadyAt.has(number) && !waits.has(number)) waits.set(number, performance.now() - steadyAt.get(number));
      }
      if (waits.size === sheets) resolve();
    }).observe(document.querySelector('.scan-results'), { childList: true, subtree: true });
  });
  return [...waits.values()].map(Math.round);
}`;

const root = mkdtempSync(join(tmpdir(), 'grade-bench-'));
const { folder, students } = await sampleExam(root, SHEETS);
const film = join(root, 'film.mjpeg');
const filmMs = await writeFilm(
  film,
  await filmClips(
    students.map(({ paper }) => paper),
    1,
  ),
);
const [browser, server] = await Promise.all([launchWithCamera(film), serve(folder)]);
try {
  const page = await browser.newPage();
  await page.goto(`${server.url}#scan`);
  await page.getByRole('button', { name: 'Start the camera' }).click();
  await page.locator('video').waitFor();
  const waits = await page.evaluate<number[]>(
    `(${WAITS})(${JSON.stringify(TIME_MARK)}, ${SHEETS}, ${MOST_ROUNDS * filmMs})`,
  );
  console.log(`${waits.length} of ${SHEETS} sheets scored. Waits in ms: ${waits.join(' ')}`);
  console.log(
    `From a steady sheet to its score: ${median(waits)} ms (median), ${Math.max(...waits)} ms (longest)`,
  );
  if (waits.length < SHEETS || median(waits) > MOST_MEDIAN_MS) {
    console.log(`The target is every sheet, at a median of at most ${MOST_MEDIAN_MS} ms.`);
    process.exitCode = 1;
  }
} finally {
  await browser.close();
  await server.stop();
  rmSync(root, { recursive: true });
}
