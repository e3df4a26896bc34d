/** examples/browser in Chromium, which decodes each scan itself, against the command. */
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CLASSIC_SCANS } from '../../scripts/camera/real-sheets.js';
import { packagePath } from '../../src/io/package-files.js';
import { launchBrowser } from '../app/browser.js';
import { grade } from '../support/command.js';
import { hasProgram, hasSharedData, sharedData } from '../support/needs.js';

describe.skipIf(!hasProgram('chromium') || !hasSharedData())('the example of omr-grade/browser', () => {
  let browser, page;
  const requested = new Set();

  beforeAll(async () => {
    browser = await launchBrowser();
    page = await browser.newPage();
    page.setDefaultTimeout(0);
    await page.route('**/*', (route) => {
      const { pathname } = new URL(route.request().url());
      requested.add(pathname);
      return route.fulfill({ path: packagePath(pathname) });
    });
  });
  afterAll(() => browser?.close());

  async function shownFor(file) {
    if (requested.size === 0) await page.goto('http://127.0.0.1/examples/browser/index.html');
    await page.getByLabel('A scan or a photo').setInputFiles(file);
    return page.locator('pre:not(:empty)').textContent();
  }

  it.each(CLASSIC_SCANS)('gives the answers of the command and of the labels for %s', async (name) => {
    const scan = sharedData('classic', `${name}.jpg`);
    const answers = `${(await shownFor(scan)).replaceAll(/ \(check it: .*/g, '')}\n`;
    expect(answers).toBe(grade([scan]).stdout);
    expect(answers).toBe(readFileSync(sharedData('classic', `${name}.txt`), 'utf8'));
  });

  it('says why a picture is refused, and has fetched nothing but itself and the library', async () => {
    expect(await shownFor(sharedData('digits', 'odd_even.png'))).toMatch(/form|sheet|grid|boxes/);
    expect([...requested]).toEqual(['/examples/browser/index.html', '/dist/browser.js']);
  });
});
