import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { encodeImage, imageFormatOf } from '../../src/io/encode-image.js';
import { renderPicture } from '../../src/draw/render-picture.js';
import { createStepRecorder } from '../../src/draw/steps.js';
import { createImage } from '../../src/vision/image.js';
import { temporaryFolder } from '../support/command.js';

const folder = temporaryFolder();
const image = createImage(80, 50, 200);

test.each(['png', 'jpeg', 'tiff'])('a grey %s stays grey and keeps its resolution', async (format) => {
  const header = await sharp(await encodeImage(image, format, { dpi: 300 })).metadata();
  expect(header).toMatchObject({ format, channels: 1, density: 300, width: 80, height: 50 });
});

test('a name gives the format', () => {
  expect(['a.JPG', 'b.tif', '-'].map(imageFormatOf)).toEqual(['jpeg', 'tiff', 'png']);
  expect(() => imageFormatOf('a.txt')).toThrow(/a.txt: .*\.png/);
});

test('shapes are drawn in colour over a grey image', async () => {
  const shapes = [
    { kind: 'dot', at: { x: 10, y: 40 }, radiusPx: 4, colour: 'red' },
    {
      kind: 'path',
      points: [
        { x: 0, y: 5 },
        { x: 30, y: 5 },
      ],
      widthPx: 4,
      colour: '#00f',
    },
    { kind: 'text', at: { x: 60, y: 45 }, text: 'I', sizePx: 50, centred: true, colour: 'rgb(0, 255, 0)' },
  ];
  const pixels = await sharp(await renderPicture({ image, shapes }, 'png'))
    .raw()
    .toBuffer();
  const at = (x, y) => [...pixels.subarray(3 * (80 * y + x), 3 * (80 * y + x) + 3)];
  expect([at(10, 40), at(20, 5), at(60, 30), at(35, 25)]).toEqual([
    [255, 0, 0],
    [0, 0, 255],
    [0, 255, 0],
    [200, 200, 200],
  ]);
});

test('the recorder writes a picture for each stage that has one, and lists a stage that failed', async () => {
  const recorder = createStepRecorder();
  expect(
    recorder.stage(
      'Find <edges>',
      () => 7,
      () => ({ image }),
    ),
  ).toBe(7);
  expect(() => recorder.stage('Refuse', () => JSON.parse('{'))).toThrow();
  const steps = join(folder, 'new', 'steps');
  await recorder.writeSteps(steps);
  expect(readdirSync(steps).sort()).toEqual(['01-find-edges.png', 'index.html']);
  expect(readFileSync(join(steps, 'index.html'), 'utf8')).toMatch(
    /Previous.*Next.*1\. Find &#60;edges&#62;, [\d.]+ ms.*2\. Refuse/s,
  );
});
