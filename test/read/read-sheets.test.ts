import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { encodeImage } from '../../src/io/encode-image.js';
import { builtInLayout } from '../../src/layout/built-in.js';
import { readPage } from '../../src/read/read-page.js';
import { readSheets } from '../../src/read/read-sheets.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { distance } from '../../src/vision/geometry.js';
import { project } from '../../src/vision/homography.js';
import { createImage } from '../../src/vision/image.js';
import { grade, temporaryFolder } from '../support/command.js';
import { edited } from '../support/sheets.js';

const folder = temporaryFolder();
const marksOf = (answers) => answers.map(({ marked }) => marked);
const sheetsOf = (count) =>
  Promise.all(Array.from({ length: count }, (_, at) => makeSheet({ seed: 40 + at, style: 'pen' })));

/** The images in rows of `across`, on a grey desk with `gap` pixels around each. */
function tiled(images, across, gap = 0) {
  const [width, height] = ['width', 'height'].map(
    (side) => gap + Math.max(...images.map((image) => image[side])),
  );
  const whole = createImage(across * width + gap, Math.ceil(images.length / across) * height + gap, 90);
  for (const [at, image] of images.entries()) {
    const corner = (gap + Math.floor(at / across) * height) * whole.width + gap + (at % across) * width;
    for (let y = 0; y < image.height; y++)
      whole.data.set(image.data.subarray(y * image.width, (y + 1) * image.width), corner + y * whole.width);
  }
  return whole;
}

describe('readSheets', () => {
  it.each([
    [1, 1, 500],
    [2, 2, 0],
    [2, 1, 60],
    [4, 2, 60],
  ])(
    'gives %i sheets that lie %i across in reading order, every second one upside down',
    async (count, across, gap) => {
      const sheets = await sheetsOf(count);
      const images = await Promise.all(
        sheets.map(({ image }, at) => edited(image, (page) => page.rotate(180 * at))),
      );
      const read = await readSheets(tiled(images, across, gap));
      expect(read.map(({ reading }) => marksOf(reading.questions))).toEqual(
        sheets.map(({ truth }) => marksOf(truth.answers)),
      );
    },
  );

  it("places each sheet in the whole image's pixels", async () => {
    const sheets = await sheetsOf(2);
    const image = tiled(
      sheets.map((sheet) => sheet.image),
      2,
    );
    const { placement } = (await readSheets(image))[1];
    const { x, y } = project(sheets[1].placement.page, { x: 100, y: 150 });
    expect(placement.width).toBe(image.width);
    expect(distance(project(placement.page, { x: 100, y: 150 }), { x: x + image.width / 2, y })).toBeLessThan(
      4,
    );
  });

  it('tells of a second sheet that cannot be read', async () => {
    const [first, second] = await sheetsOf(2);
    const image = tiled([first.image, await edited(second.image, (page) => page.flop())], 2);
    const causes = [];
    expect(await readSheets(image, { onRefused: ({ refusal }) => causes.push(refusal) })).toHaveLength(1);
    expect(causes).toEqual(['mirrored']);
  });

  it('makes `grade SCAN` say that there are several', async () => {
    const path = join(folder, 'two.png');
    writeFileSync(
      path,
      await encodeImage(
        tiled(
          (await sheetsOf(2)).map(({ image }) => image),
          2,
        ),
        'png',
      ),
    );
    const { status, stderr } = grade([path, '--strict']);
    expect([status, stderr]).toEqual([4, expect.stringContaining('there are two sheets')]);
  });
});

it('reads a page with no code by the fallback layout', async () => {
  const layout = builtInLayout('sheet1-a4-50x5-id8-v4');
  const { image, truth } = await makeSheet({ seed: 3, layout, style: 'pen' });
  await expect(readPage(image)).rejects.toThrow('classic');
  expect(marksOf((await readPage(image, { fallback: layout })).reading.questions)).toEqual(
    marksOf(truth.answers),
  );
});
