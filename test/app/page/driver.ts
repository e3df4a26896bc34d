/** Drives the page in Chromium as a teacher would. */
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { Exam } from '../../../src/exam/exam.js';
import { temporaryFolder } from '../../support/command.js';
import { launchBrowser } from '../browser.js';
import { serve } from '../serving.js';
import { storeExam } from '../stored-exam.js';

/** No test measures time; a busy computer may take this long. */
export const patiently = { timeout: 180_000 };

/** A file for a file chooser. */
export const fileOf = (name, data) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(data),
});

function actionsOn(page) {
  const link = (name, within = page) => within.getByRole('link', { name }).first();
  return {
    see: (text, within = page) => within.getByText(text).first().waitFor(),
    heading: (name) => page.getByRole('heading', { name }).first().waitFor(),
    saved: (text) =>
      page
        .getByRole('status')
        .filter({ hasText: `Saved: ${text}` })
        .waitFor(),
    click: (name) => page.getByRole('button', { name, exact: true }).click(),
    follow: (name) => link(name, page.getByRole('main')).click(),
    tab: (name) => link(name, page.getByRole('navigation', { name: 'Views' })).click(),

    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },

    /** Clicks the button "Choose …", and picks the files in the browser's dialog. */
    async choose(what, files) {
      const [dialog] = await Promise.all([
        page.waitForEvent('filechooser'),
        page.getByLabel(`Choose ${what}`).click(),
      ]);
      await dialog.setFiles(files);
    },

    async drop(target, files) {
      const list = Object.entries(files).map(([name, data]) => [name, Buffer.from(data).toString('base64')]);
      const dataTransfer = await page.evaluateHandle((list) => {
        const transfer = new DataTransfer();
        for (const [name, data] of list)
          transfer.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name));
        return transfer;
      }, list);
      await page.getByRole('region', { name: target }).dispatchEvent('drop', { dataTransfer });
    },

    async download(name) {
      const [download] = await Promise.all([page.waitForEvent('download'), link(name).click()]);
      return { name: download.suggestedFilename(), path: await download.path() };
    },
  };
}

/**
 * For the tests of one `describe` block. Returns `open`, which prepares a folder, serves it and opens its page.
 * A test fails if the page throws, or asks for anything but its own server's addresses.
 */
export function usePage(pageOptions = {}) {
  const root = temporaryFolder();
  let browser, context, server, troubles;
  let made = 0;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterEach(async () => {
    await context?.close();
    await server?.stop('SIGKILL');
    expect(troubles).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async function open(prepare = storeExam, command = 'review') {
    const folder = join(root, `exam-${made++}`);
    troubles = [];
    const sheets = await prepare(folder);
    server = await serve(folder, { command });
    context = await browser.newContext(pageOptions);
    context.setDefaultTimeout(patiently.timeout);
    const page = await context.newPage();
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('request', (request) => request.url().startsWith(server.url) || troubles.push(request.url()));
    await page.goto(server.url);
    return {
      page,
      server,
      root,
      folder,
      sheets,
      ...actionsOn(page),
      go: (view) => page.goto(`${server.url}#${view}`),
      /** Each correction on the disk, as the value that it replaced and its own. */
      changes: () => new Exam(folder).corrections.map(({ change, replaced }) => [replaced, change.value]),
      scores: () => new Exam(folder).results().sheets.map(({ score, status }) => `${score} ${status}`),
    };
  };
}
