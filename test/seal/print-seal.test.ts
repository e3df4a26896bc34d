import { expect, it } from 'vitest';
import { classicLayout } from '../../src/layout/built-in.js';
import { groupsOf } from '../../src/layout/groups.js';
import { flattenPage } from '../../src/vision/flat-page.js';
import { copyPage, drawForm } from '../../src/synth/form/draw-form.js';
import { printSeal } from '../../src/seal/print-seal.js';
import { grow, unionOf } from '../../src/vision/geometry.js';
import { extractPatch } from '../../src/vision/warp.js';

const BYTES = new Uint8Array(82).fill(200);

/** Rules hairlines across the page, every `pitchPx` rows from `top` to `bottom`. */
function rule({ image }, top, bottom, pitchPx) {
  for (let y = top; y < bottom; y += pitchPx) image.data.fill(60, y * image.width, (y + 1) * image.width);
}

it('covers no print, not even a hairline, and stays clear of the answers', async () => {
  const blank = await drawForm(classicLayout());
  rule(blank, 600, 601, 1);
  const form = copyPage(blank);
  const places = await printSeal(form, flattenPage(blank.image), BYTES);
  expect(places).toHaveLength(2);
  const answers = unionOf(groupsOf(form.layout).flatMap((group) => [group.bounds, group.marginArea]));
  for (const place of places) {
    const darkest = ({ image }) =>
      Math.min(...extractPatch(image, form.placement.page, grow(place, 1), 280, 280).data);
    expect([darkest(blank), darkest(form)]).toEqual([255, 0]);
    expect(place.y + place.height < answers.y || place.x > answers.x + answers.width).toBe(true);
  }
});

it('refuses a form with no room, and a key too large for a code', async () => {
  const form = await drawForm(classicLayout());
  await expect(printSeal(form, flattenPage(form.image), new Uint8Array(252).fill(200))).rejects.toThrow(
    /251 fit/,
  );
  rule(form, 0, form.image.height, 150);
  await expect(printSeal(form, flattenPage(form.image), BYTES)).rejects.toThrow(/no empty square of 25 mm/);
});
