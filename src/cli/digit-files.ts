/** What `grade digits IMAGE` does. */
import { blaming } from '../base/errors.js';
import { digitShapes } from '../digits/pictures.js';
import { type DigitOptions, type DigitReading, readDigits } from '../digits/read-digits.js';
import { UNKNOWN } from '../digits/repair.js';
import { loadColourPage } from '../io/document.js';
import { imageFormatOf } from '../io/encode-image.js';
import { renderPicture } from '../draw/render-picture.js';
import { createStepRecorder } from '../draw/steps.js';
import { checkOutputs, type Output, writeOutputs } from '../io/write.js';
import type { ColourImage } from '../vision/image.js';

export interface DigitFlags extends Omit<DigitOptions, 'connectivity' | 'recorder'> {
  connectivity?: '4' | '8';
  json?: string;
  annotate?: string;
  steps?: string;
  page?: number;
}

/** Digits can be small in a large image, so it is reduced later than a sheet is. */
const MAX_SIDE_PX = 5000;

async function read(image: ColourImage, file: string, flags: DigitFlags): Promise<DigitReading> {
  const recorder = flags.steps ? createStepRecorder() : undefined;
  const connectivity = flags.connectivity === '4' ? 4 : 8;
  try {
    return await blaming(file, () => readDigits(image, { ...flags, connectivity, recorder }));
  } finally {
    if (flags.steps) await recorder?.writeSteps(flags.steps, [file]);
  }
}

function warn(file: string, { digits }: DigitReading, flags: DigitFlags): void {
  const unknown = digits.filter(({ digit }) => digit === UNKNOWN).length;
  const hint = flags.rotated ? '' : ' If digits are turned, add --rotated.';
  if (digits.length === 0) console.error(`${file}: No digits were found.${hint}`);
  if (unknown > 0) console.error(`${file}: ${unknown} of ${digits.length} glyphs could not be read.${hint}`);
}

export async function printDigits(file: string, flags: DigitFlags): Promise<void> {
  const paths = [flags.json, flags.annotate].filter((path) => path !== undefined);
  await checkOutputs(paths, [file]);
  if (flags.annotate) imageFormatOf(flags.annotate);

  const image = await loadColourPage(file, { page: flags.page, maxSidePx: MAX_SIDE_PX });
  const reading = await read(image, file, flags);

  const outputs: Output[] = [];
  if (!paths.includes('-'))
    outputs.push({ path: '-', data: reading.lines.map((line) => `${line}\n`).join('') });
  if (flags.json) {
    const stored = { format: 1, width: image.width, height: image.height, ...reading };
    outputs.push({ path: flags.json, data: `${JSON.stringify(stored, null, 2)}\n` });
  }
  if (flags.annotate) {
    const picture = { image, shapes: digitShapes(reading.digits) };
    outputs.push({ path: flags.annotate, data: await renderPicture(picture, imageFormatOf(flags.annotate)) });
  }
  await writeOutputs(outputs, [file]);
  warn(file, reading, flags);
}
