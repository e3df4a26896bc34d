/** Redraws `test-images/`: a blank form, and filled sheets with their answers. */
import '../src/io/node-platform.js';
import { mkdirSync } from 'node:fs';
import { parse } from 'node:path';
import { packagePath } from '../src/io/package-files.js';
import { formatAnswers } from '../src/io/answer-file.js';
import { encodeImage, imageFormatOf } from '../src/io/encode-image.js';
import { writeAtomic } from '../src/io/write.js';
import { classicLayout } from '../src/layout/built-in.js';
import { drawForm } from '../src/synth/form/draw-form.js';
import { makeSheet, type SheetOptions } from '../src/synth/make-sheet.js';

/** Keeps each file to a few hundred kilobytes. */
const JPEG_QUALITY = 60;

const SAMPLES: Record<string, SheetOptions> = {
  'sample.jpg': { seed: 1, style: 'pen' },
  'pencil.jpg': { seed: 2, style: 'pencil', conditions: ['erasures', 'punch-holes', 'black-borders'] },
  'ticks.png': { seed: 3, style: 'tick', conditions: ['photocopy', 'rotation', 'threshold'] },
  'photo.jpg': { seed: 4, style: 'scribble', conditions: ['photo-cluttered', 'soft-shadow'] },
};

const pathOf = (file: string) => packagePath('test-images', file);

mkdirSync(pathOf(''), { recursive: true });
await writeAtomic(
  pathOf('blank.png'),
  await encodeImage((await drawForm(classicLayout())).image, 'png', { dpi: 200 }),
);
for (const [file, options] of Object.entries(SAMPLES)) {
  const { image, truth } = await makeSheet(options);
  await writeAtomic(pathOf(file), await encodeImage(image, imageFormatOf(file), { quality: JPEG_QUALITY }));
  await writeAtomic(pathOf(`${parse(file).name}.txt`), formatAnswers(truth.answers));
}
