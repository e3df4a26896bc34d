/** The files that the benchmark reads: the real scans where `../shared` has them, else generated ones. */
import { once } from 'node:events';
import { createWriteStream, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import PDFDocument from 'pdfkit';
import sharp from 'sharp';
import { packagePath } from '../../src/io/package-files.js';
import { makeSheet } from '../../src/synth/make-sheet.js';

const REAL = packagePath('..', 'shared', 'data', 'classic');
export const HAS_REAL_SCANS = existsSync(REAL);
export const STACK_SIZE = 200;

async function saveGenerated(path, conditions, width) {
  const { image } = await makeSheet({ seed: 1, style: 'pen', conditions });
  await sharp(image.data, { raw: { ...image, channels: 1 } })
    .resize(width, Math.round((4 * width) / 3), { fit: 'contain', background: '#333' })
    .tint('#fff4e0')
    .jpeg({ quality: 90 })
    .toFile(path);
  return path;
}

async function saveAsPdf(path, scans) {
  const pdf = new PDFDocument({ autoFirstPage: false });
  const file = pdf.pipe(createWriteStream(path));
  for (const scan of scans) pdf.addPage({ size: 'LETTER' }).image(scan, 0, 0, { width: 612, height: 792 });
  pdf.end();
  await once(file, 'close');
  return path;
}

export async function prepareInputs(folder) {
  const sample = packagePath('test-images', 'sample');
  const stems = HAS_REAL_SCANS
    ? ['b-13', 'a-3', 'a-27', 'b-27', 'c-33'].map((name) => join(REAL, name))
    : [sample];
  const scans = stems.map((stem) => `${stem}.jpg`);
  const stackFolder = join(folder, 'stack');
  mkdirSync(stackFolder);
  const stack = Array.from({ length: STACK_SIZE }, (_, index) => {
    const path = join(stackFolder, `${index}.jpg`);
    // Bytes after the picture's end make each file different, so that none is taken from the store.
    writeFileSync(path, Buffer.concat([readFileSync(scans[index % scans.length]), Buffer.from(`${index}`)]));
    return path;
  });
  return {
    scans,
    key: `${stems[0]}.txt`,
    stackFolder,
    stack,
    stackPdf: await saveAsPdf(join(folder, 'stack.pdf'), stack),
    photo: await saveGenerated(join(folder, 'photo.jpg'), ['photo-dark'], 3000),
    fineScan: HAS_REAL_SCANS
      ? join(REAL, 'pencil-a4.jpg')
      : await saveGenerated(join(folder, 'fine.jpg'), [], 5100),
  };
}
