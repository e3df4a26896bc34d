import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import PDFDocument from 'pdfkit';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { range } from '../../src/base/numbers.js';
import { loadPage, openDocument } from '../../src/io/document.js';
import { encodeImage } from '../../src/io/encode-image.js';
import { temporaryFolder } from '../support/command.js';
import { hasProgram } from '../support/needs.js';
import { pixelAt, shaded } from '../support/pixels.js';

const path = join(temporaryFolder(), 'stack');

const flatJpeg = (level) =>
  encodeImage(
    shaded(96, 128, () => level),
    'jpeg',
  );
const levelOf = (image) => pixelAt(image, image.width >> 1, image.height >> 1);

async function savePdf(draw) {
  const document = new PDFDocument({ size: [96, 128], margin: 0, autoFirstPage: false });
  await draw(document);
  document.end();
  writeFileSync(path, await buffer(document));
}

/** The level in the middle of each page, all asked for at once. */
async function levels() {
  const document = await openDocument(path);
  try {
    const pages = range(document.pageCount).map((index) => document.page(index + 1));
    await Promise.allSettled(pages);
    return (await Promise.all(pages)).map(levelOf);
  } finally {
    document.close();
  }
}

describe('a JPEG in a PDF is seen as a viewer shows it', () => {
  /** Adds entries to the dictionary of each image that is drawn from now on. */
  function withEntries(document, entries) {
    const ref = document.ref.bind(document);
    document.ref = (data) => ref(data?.Subtype === 'Image' ? { ...data, ...entries } : data);
  }

  function clearMask(document) {
    const size = { Width: 1, Height: 1, BitsPerComponent: 8 };
    const mask = document.ref({ Type: 'XObject', Subtype: 'Image', ColorSpace: 'DeviceGray', ...size });
    mask.end(Buffer.of(0));
    return mask;
  }

  test.each([
    ['with the usual Decode array', 40, (document) => withEntries(document, { Decode: [0, 1] })],
    ['inverted by its Decode array', 215, (document) => withEntries(document, { Decode: [1, 0] })],
    ['hidden by a mask', 255, (document) => withEntries(document, { SMask: clearMask(document) })],
    ['clipped', 255, (document) => document.rect(0, 0, 10, 10).clip()],
    ['half transparent', 147, (document) => document.opacity(0.5)],
  ])('%s', async (_, expected, prepare) => {
    await savePdf(async (document) => {
      prepare(document.addPage());
      document.image(await flatJpeg(40), 0, 0);
    });
    expect(Math.abs(levelOf(await loadPage(path)) - expected)).toBeLessThan(3);
  });
});

test('a PDF larger than is kept in memory gives every page', async () => {
  const expected = range(20).map((page) => 10 * page);
  await savePdf(async (document) => {
    for (const level of expected) {
      document.addPage().image(Buffer.concat([await flatJpeg(level), Buffer.alloc(1e6)]), 0, 0);
    }
  });
  expect(await levels()).toEqual(expected);
});

test('a TIFF of too many pages, or whose pages loop, is refused', async () => {
  const bytes = Buffer.alloc(8 + 6 * 20_001);
  bytes.write('II*');
  for (let at = 8; at < bytes.length; at += 6) bytes.writeUInt32LE(at, at - 4);
  writeFileSync(path, bytes);
  await expect(openDocument(path)).rejects.toThrow(/limit of 20000 pages/);
  bytes.writeUInt32LE(8, 16);
  writeFileSync(path, bytes);
  await expect(openDocument(path)).rejects.toThrow(/loop/);
});

describe.skipIf(!hasProgram('convert'))('a TIFF of three pages', () => {
  function saveTiff(options) {
    const args = `-size 96x128 xc:white xc:black xc:white -depth 8 ${options} tiff:${path}`;
    execFileSync('convert', args.split(' '));
    return readFileSync(path);
  }

  test.each([
    '-compress Group4',
    '-compress JPEG',
    '-compress LZW -define tiff:endian=msb -define tiff:rows-per-strip=8',
    '-compress Zip -define tiff:tile-geometry=32x32',
    '-type palette',
  ])('%s', async (options) => {
    saveTiff(options);
    expect(await levels()).toEqual([255, 0, 255]);
  });

  test('is not taken for a shorter stack when it is cut short', async () => {
    const bytes = saveTiff('-compress none');
    writeFileSync(path, bytes.subarray(0, Math.floor(0.8 * bytes.length)));
    await expect(openDocument(path)).rejects.toThrow(/cut short/);
  });

  test('gives pages or an input error with any of its bytes changed', async () => {
    const original = saveTiff('-compress Group4');
    const edits = fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), {
      minLength: 1,
      maxLength: 4,
    });
    const check = async (changes) => {
      const bytes = Buffer.from(original);
      for (const [at, value] of changes) bytes[at] = value;
      writeFileSync(path, bytes);
      await levels().catch((error) => expect(error).toBeInstanceOf(InputError));
    };
    await fc.assert(fc.asyncProperty(edits, check), { numRuns: 60 });
  });
});
