import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect } from 'vitest';

/**
 * The view fits the screen, names no flag or command, and has no serious finding from axe in either colour scheme.
 * Screenshots go to the folder that GRADE_SCREENSHOTS names.
 */
export async function checkLook(page, name) {
  await page.waitForFunction(() => [...document.images].every((image) => image.naturalWidth > 0));
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    // The page has no frames, so axe need not open a second page to join their results.
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.map(({ id, nodes }) => `${name}: ${id} in ${nodes[0].html}`)).toEqual([]);
    const folder = process.env.GRADE_SCREENSHOTS;
    if (folder) await page.screenshot({ path: join(folder, `${name}-${colorScheme}.png`) });
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(page.viewportSize().width);
  expect(await page.locator('main').innerText()).not.toMatch(/\s--[a-z]|grade (layout|exam)/);
}
