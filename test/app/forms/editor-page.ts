/** Drives the form editor in Chromium as a person would. */
import { readFileSync } from 'node:fs';
import { sharedData } from '../../support/needs.js';
import { checkLook } from '../check-look.js';

/** No test measures time; a busy computer may take this long. */
export const PATIENCE_MS = 180_000;

export const worldFile = (form, name) => sharedData('world', form, name);
export const truthOf = (form) => JSON.parse(readFileSync(worldFile(form, 'truth.json'), 'utf8'));

export function editorOn(page) {
  const paper = page.locator('.form-paper');
  const button = (name) => page.getByRole('button', { name, exact: true });

  /** Where shares of the picture's width and height are on the screen, once the first is scrolled into view. */
  async function onScreen(...points) {
    await page.locator('.form-frame').evaluate((frame, [x, y]) => {
      frame.scrollTo(x * frame.scrollWidth - 80, y * frame.scrollHeight - 80);
      frame.scrollIntoView({ block: 'center' });
    }, points[0]);
    const { x, y, width, height } = await paper.boundingBox();
    return points.map(([across, down]) => ({ x: x + across * width, y: y + down * height }));
  }

  async function mouseDrag(from, to) {
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(to.x, to.y, { steps: 2 });
    await page.mouse.up();
  }

  async function touchDrag(from, to) {
    const screen = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => screen.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', from);
    await touch('touchMove', { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 });
    await touch('touchMove', to);
    // A finger that lifts while moving is a fling, and Chromium spends the next tap on stopping it.
    await page.waitForTimeout(200);
    await touch('touchEnd');
    await screen.detach();
  }

  return {
    button,
    onScreen,
    mouseDrag,
    touchDrag,
    part: (name) => paper.getByRole('button', { name, exact: true }),
    see: (text) => page.getByText(text).first().waitFor(),
    choose: (label, path) => page.getByLabel(label).setInputFiles(path),

    async middleOf(locator) {
      await locator.scrollIntoViewIfNeeded();
      const { x, y, width, height } = await locator.boundingBox();
      return { x: x + width / 2, y: y + height / 2 };
    },

    async type(label, text) {
      await page.getByLabel(label, { exact: true }).fill(`${text}`);
      await page.keyboard.press('Enter');
    },

    /** What the trial shows, by question number or field. */
    async readings() {
      await page.getByRole('list', { name: 'What was read' }).waitFor();
      const pairs = await page
        .locator('.readings li')
        .evaluateAll((items) => items.map((item) => [...item.children].map((cell) => cell.textContent)));
      return Object.fromEntries(pairs.map(([title, value]) => [title, value.replace('–', '')]));
    },

    checkLook: (name) => checkLook(page, `form-${name}`),
  };
}
