/** The Scan view and the phone's page in Chromium at 390 px. The camera shows one sheet, and phones use loopback. */
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { writeStill } from '../../../scripts/camera/film.js';
import { sampleExam } from '../../../scripts/camera/sample-exam.js';
import { Exam } from '../../../src/exam/exam.js';
import { encodeImage } from '../../../src/io/encode-image.js';
import { temporaryFolder } from '../../support/command.js';
import { hasProgram } from '../../support/needs.js';
import { launchWithCamera } from '../browser.js';
import { checkLook } from '../check-look.js';
import { serve } from '../serving.js';
import { PHONE_ARGS } from './phone-client.js';

const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, ignoreHTTPSErrors: true };

describe.skipIf(!hasProgram('chromium'))('scanning at 390 px', () => {
  const root = temporaryFolder();
  let browser, folder, page, server, students, troubles;
  const button = (name) => page.getByRole('button', { name, exact: true });
  const see = (text) => page.getByText(text).first().waitFor();
  const photoOf = async ({ paper }) => ({
    name: 'photo.jpg',
    mimeType: 'image/jpeg',
    buffer: await encodeImage(paper, 'jpeg'),
  });

  async function open(url) {
    troubles = [];
    page = await (await browser.newContext(PHONE)).newPage();
    page.setDefaultTimeout(0);
    page.on('pageerror', (error) => troubles.push(error.message));
    await page.goto(url);
  }

  beforeAll(async () => {
    ({ folder, students } = await sampleExam(root, 3));
    const film = join(root, 'still.mjpeg');
    await writeStill(film, students[0].paper);
    [browser, server] = await Promise.all([launchWithCamera(film), serve(folder, { args: PHONE_ARGS })]);
  });
  afterEach(async () => {
    await page.context().close();
    expect(troubles).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  it('takes a sheet and a photo on a phone, and sends a scan again that did not arrive', async () => {
    await open((await server.get('camera/phone')).url);
    await button('Start the camera').tap();
    await see('Student 1');
    await page.locator('.viewfinder polygon').waitFor();
    await checkLook(page, 'phone-live');
    await button('Stop').tap();

    await page.route('**/scans', (route) => route.abort(), { times: 1 });
    await page.getByLabel('Take a photo').setInputFiles(await photoOf(students[1]));
    await see('1 not saved');
    await checkLook(page, 'phone-unsent');
    await button('Send again').tap();
    await see('2 sheets taken');
    const { sheets } = new Exam(folder).results();
    expect(sheets.map(({ student }) => student.name)).toEqual(['Student 1', 'Student 2']);
    expect(await page.getByRole('link').count()).toBe(0);
  });

  it('invites a phone, explains a camera that is not allowed, and opens the sheet of a photo', async () => {
    await open(`${server.url}#scan`);
    await page.getByAltText('QR code').waitFor();
    await page.evaluate(() => {
      navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotAllowedError'));
    });
    await button('Start the camera').tap();
    await see('may not use the camera');
    await page.getByLabel('Add photos').setInputFiles(await photoOf(students[2]));
    await see('1 sheet taken');
    await checkLook(page, 'scan');
    await page.setViewportSize({ width: 1280, height: 800 });
    await checkLook(page, 'scan-wide');
    await page.getByRole('link', { name: 'Student 3' }).click();
    await page.getByRole('heading', { name: 'Student 3' }).waitFor();
  });
});
