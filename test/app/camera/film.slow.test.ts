/** The Scan view in Chromium, whose camera plays a film of 20 sheets with shake, blur, tilt and a passing hand. */
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { filmClips, writeFilm } from '../../../scripts/camera/film.js';
import { sampleExam } from '../../../scripts/camera/sample-exam.js';
import { Exam } from '../../../src/exam/exam.js';
import { compareReading, isSilentError } from '../../../src/synth/validate/compare.js';
import { temporaryFolder } from '../../support/command.js';
import { hasProgram } from '../../support/needs.js';
import { launchWithCamera } from '../browser.js';
import { serve } from '../serving.js';

const SHEETS = 20;
/** Far more than a busy computer needs. It ends the test if some sheet can never be taken. */
const MOST_ROUNDS = 30;
const MOST_DOUBTED_SHARE = 0.01;

describe.skipIf(!hasProgram('chromium'))('the Scan view', { timeout: 3_600_000 }, () => {
  const root = temporaryFolder();
  let browser, server;

  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  it('takes each sheet of a film once, with no silent error', async () => {
    const { folder, students } = await sampleExam(root, SHEETS);
    const clips = await filmClips(
      students.map(({ paper }) => paper),
      1,
    );
    const film = join(root, 'film.mjpeg');
    await writeFilm(film, clips);
    [browser, server] = await Promise.all([launchWithCamera(film), serve(folder)]);
    const page = await browser.newPage();
    page.setDefaultTimeout(0);
    await page.goto(`${server.url}#scan`);
    const results = page.locator('.scan-results li');

    /** Plays some clips, in a loop, until `wait` ends. Chromium opens the film anew whenever the camera starts. */
    async function play(some, wait) {
      const lengthMs = await writeFilm(film, some);
      await page.getByRole('button', { name: 'Start the camera' }).click();
      await page.locator('video').waitFor();
      await wait(lengthMs);
      await page.getByRole('button', { name: 'Stop' }).click();
      await page.getByText('Scoring…').first().waitFor({ state: 'detached' });
    }

    // The film does not wait for a busy computer as a teacher would, so the sheets that it missed are shown again.
    for (let round = 0, left = clips; left.length > 0 && round < MOST_ROUNDS; round++) {
      await play(left, (lengthMs) => page.waitForTimeout(lengthMs + 1000 * round));
      const taken = await results.locator('.owner').allTextContents();
      left = clips.filter((_, place) => !taken.includes(students[place].name));
    }
    await play(clips, () => page.getByText('Already taken').waitFor());
    expect(await results.count()).toBe(SHEETS);

    const { sheets, rejected } = new Exam(folder).results();
    expect(rejected).toEqual([]);
    expect(sheets.map(({ student }) => student?.id).sort()).toEqual(students.map(({ id }) => id));
    const findings = students.flatMap(({ id, truth }) =>
      compareReading(truth, sheets.find(({ student }) => student.id === id).reading),
    );
    expect(findings.filter(isSilentError)).toEqual([]);
    expect(findings.length).toBeLessThan(MOST_DOUBTED_SHARE * SHEETS * students[0].truth.answers.length);
    const shown = await results.locator('strong').allTextContents();
    expect(shown.toReversed()).toEqual(sheets.map(({ score, maxScore }) => `${score} / ${maxScore}`));
  });
});
