import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { formatAnswers } from '../../src/io/answer-file.js';
import { loadPage } from '../../src/io/document.js';
import { readPage } from '../../src/read/read-page.js';
import { temporaryFolder } from '../support/command.js';
import { hasProgram, hasSharedData, sharedData } from '../support/needs.js';

const SCAN = sharedData('classic', 'b-13.jpg');
const path = join(temporaryFolder(), 'scan');

const converted = (args) => () => execFileSync('convert', [SCAN, ...args.split(' ')], { maxBuffer: 1 << 26 });

function inPdf(image) {
  const document = new PDFDocument({ margin: 0 });
  document.image(image, 0, 0, { fit: [612, 792] }).end();
  return buffer(document);
}

const FORMATS = {
  'CMYK JPEG': converted('-colorspace cmyk jpg:-'),
  'JPEG with EXIF orientation': () =>
    sharp(SCAN).rotate(90).withMetadata({ orientation: 8 }).jpeg().toBuffer(),
  '16-bit PNG': converted('-quality 10 -define png:bit-depth=16 png:-'),
  'palette PNG': converted('-quality 10 png8:-'),
  'transparent PNG': converted('-quality 10 -transparent white png:-'),
  'Group 4 TIFF': converted('-threshold 60% -compress Group4 tiff:-'),
  'fax TIFF': converted(
    '-scale 100%x50% -threshold 70% -units PixelsPerInch -density 200x100 -compress Fax tiff:-',
  ),
  'PDF of a JPEG': () => inPdf(SCAN),
  'PDF of a bitmap': async () => inPdf(await sharp(SCAN).toColourspace('b-w').png().toBuffer()),
  WebP: () => sharp(SCAN).webp({ effort: 0 }).toBuffer(),
  AVIF: () => sharp(SCAN).avif({ effort: 0 }).toBuffer(),
  HEIC: converted('heic:-'),
  BMP: converted('bmp:-'),
  PBM: converted('-threshold 60% pbm:-'),
  PGM: converted('pgm:-'),
  PPM: converted('ppm:-'),
};

describe.skipIf(!hasSharedData() || !hasProgram('convert'))('a real scan', () => {
  test.each(Object.keys(FORMATS))('saved as %s gives its answers', async (format) => {
    writeFileSync(path, await FORMATS[format]());
    const { reading } = await readPage(await loadPage(path));
    expect(formatAnswers(reading.questions)).toBe(readFileSync(sharedData('classic', 'b-13.txt'), 'utf8'));
  });
});
