/** The files that the benchmark reads: the real scans where the public data is at hand, else generated ones. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import PDFDocument from 'pdfkit';
import sharp from 'sharp';
import { Random } from '../../src/base/random.js';
import { packagePath } from '../../src/io/package-files.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { publicData } from '../public-data.js';

const REAL = publicData('classic');
export const HAS_REAL_SCANS = existsSync(REAL);
export const STACK_SIZE = 200;
/** So much grain makes a JPEG about as large as those of the real scans. */
const GRAIN_LEVELS = 8;

export interface Stack {
  /** What the command is given: a folder or a PDF. */
  source: string;
  files: string[];
  /** The few scans that the files are copies of. */
  scans: string[];
  key: string;
}

export type Inputs = Awaited<ReturnType<typeof prepareInputs>>;

async function saveGenerated(path: string, conditions: string[], width: number) {
  const { image } = await makeSheet({ seed: 1, style: 'pen', conditions });
  await sharp(image.data, { raw: { ...image, channels: 1 } })
    .resize(width, Math.round((4 * width) / 3), { fit: 'contain', background: '#333' })
    .tint('#fff4e0')
    .jpeg({ quality: 90 })
    .toFile(path);
  return path;
}

async function saveAsPdf(path: string, scans: string[]) {
  const pdf = new PDFDocument({ autoFirstPage: false });
  const file = pdf.pipe(createWriteStream(path));
  for (const scan of scans) pdf.addPage({ size: 'LETTER' }).image(scan, 0, 0, { width: 612, height: 792 });
  pdf.end();
  await once(file, 'close');
  return path;
}

const grade = (...args: string[]) =>
  execFileSync(process.execPath, [packagePath('dist', 'grade.js'), ...args], { stdio: 'pipe' });

/** A folder of the scans, over and over. */
function stackOf(source: string, scans: string[], key: string): Stack {
  mkdirSync(source);
  const files = Array.from({ length: STACK_SIZE }, (_, index) => {
    const scan = scans[index % scans.length];
    const path = join(source, `${index}${extname(scan)}`);
    // Bytes after the picture's end make each file different, so that none is taken from the store.
    writeFileSync(path, Buffer.concat([readFileSync(scan), Buffer.from(`${index}`)]));
    return path;
  });
  return { source, files, scans, key };
}

/** Five filled copies of a blank form, as a scanner gives them at 200 dpi: grey, a little turned and grainy. */
async function filledStack(stem: string, form: string, ...flags: string[]) {
  const scans = [];
  for (const seed of [1, 2, 3, 4, 5]) {
    const filled = `${stem}-${seed}.png`;
    grade('inject', form, '--random', filled, '--seed', `${seed}`, ...flags);
    const turned = sharp(filled).rotate(0.3 * (seed - 3), { background: '#fff' });
    const { data, info } = await turned.toColourspace('b-w').raw().toBuffer({ resolveWithObject: true });
    const random = new Random(seed);
    const grainy = data.map((level) => 0.94 * level + random.between(0, GRAIN_LEVELS));
    scans.push(`${stem}-${seed}.jpg`);
    await sharp(grainy, { raw: info })
      .toColourspace('b-w')
      .jpeg({ quality: 80 })
      .toFile(scans[scans.length - 1]);
  }
  return stackOf(stem, scans, `${stem}-1.txt`);
}

function ownStack(folder: string) {
  const form = join(folder, 'own.pdf');
  grade('sheet', '-o', form);
  return filledStack(join(folder, 'own'), form);
}

async function learnedStack(folder: string) {
  const layout = join(folder, 'learned.json');
  const form = HAS_REAL_SCANS
    ? publicData('forms', 'formscanner', 'blank.pdf')
    : packagePath('test-images', 'blank.png');
  grade('layout', 'learn', form, '-o', layout, '--no-preview');
  const stem = join(folder, 'learned');
  if (!HAS_REAL_SCANS) return { ...(await filledStack(stem, form, '--layout', layout)), layout };
  const scans = ['T00001', 'T00002'].map((name) => publicData('forms', 'formscanner', `${name}.jpg`));
  return { ...stackOf(stem, scans, scans[0].replace(/jpg$/, 'txt')), layout };
}

export async function prepareInputs(folder: string) {
  const stems = HAS_REAL_SCANS
    ? ['b-13', 'a-3', 'a-27', 'b-27', 'c-33'].map((name) => join(REAL, name))
    : [packagePath('test-images', 'sample')];
  const scans = stems.map((stem) => `${stem}.jpg`);
  const classic = stackOf(join(folder, 'stack'), scans, `${stems[0]}.txt`);
  return {
    classic,
    own: await ownStack(folder),
    learned: await learnedStack(folder),
    stackPdf: await saveAsPdf(join(folder, 'stack.pdf'), classic.files),
    photo: await saveGenerated(join(folder, 'photo.jpg'), ['photo-dark'], 3000),
    fineScan: HAS_REAL_SCANS
      ? join(REAL, 'pencil-a4.jpg')
      : await saveGenerated(join(folder, 'fine.jpg'), [], 5100),
  };
}
