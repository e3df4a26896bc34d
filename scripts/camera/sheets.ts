/** Invented students' sheets, for filming. */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Random } from '../../src/base/random.js';
import { loadPage } from '../../src/io/document.js';
import { type PrintOptions, printSheets } from '../../src/pdf/sheet/print-sheets.js';
import { fillPage } from '../../src/synth/fill/fill-page.js';
import { writeInFrame } from '../../src/synth/fill/write-in-frame.js';
import { copyPage, placedFlat, type PlacedPage } from '../../src/synth/form/draw-form.js';
import type { MarkStyle } from '../../src/synth/paint/styles.js';
import { randomTruth, type Truth } from '../../src/synth/truth.js';
import type { GreyImage } from '../../src/vision/image.js';
import { asPaper } from './frames.js';

export interface FilledSheet {
  paper: GreyImage;
  truth: Truth;
}

const STYLES: MarkStyle[] = ['pen', 'pencil', 'pen', 'pencil', 'scribble'];
const ALPHABET = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** The blank sheet that `grade sheet` prints. Its PDF is written into `folder`. */
export async function printedForm(folder: string, options: PrintOptions = {}): Promise<PlacedPage> {
  const { pdf, layout } = await printSheets(options);
  await writeFile(join(folder, 'sheet.pdf'), pdf);
  return placedFlat(await loadPage(join(folder, 'sheet.pdf')), layout);
}

/** Filled in with a name of random letters, and with random answers and fields where none are given. */
export function filledSheet(form: PlacedPage, seed: number, given: Partial<Truth> = {}): FilledSheet {
  const [page, random] = [copyPage(form), new Random(seed)];
  const truth = fillPage(
    page,
    { ...randomTruth(form.layout, random), ...given },
    random,
    random.pick(STYLES),
  );
  const name = [4, 6].map((length) => random.shuffled(ALPHABET).slice(0, length).join('')).join(' ');
  if (form.layout.nameArea) writeInFrame(page, form.layout.nameArea, name, random);
  return { paper: asPaper(page.image), truth };
}
