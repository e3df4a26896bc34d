import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import PDFDocument from 'pdfkit';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { loadColourPage, loadPage, openDocument, reduceForReading } from '../../src/io/document.js';
import { encodeImage } from '../../src/io/encode-image.js';
import { temporaryFolder } from '../support/command.js';
import { hasProgram } from '../support/needs.js';
import { pixelAt, shaded } from '../support/pixels.js';

const folder = temporaryFolder();

/** A black bar in the top left of a white page, which no turn or flip leaves in place. */
const PAGE = shaded(96, 128, (x, y) => (x > 8 && x < 56 && y > 16 && y < 40 ? 0 : 255));
const pipeline = () => sharp(PAGE.data, { raw: { width: 96, height: 128, channels: 1 } });

/** No file has an extension, since formats are told by content. */
function saved(data) {
  const path = join(folder, 'scan');
  writeFileSync(path, data);
  return path;
}

function expectPage(image) {
  expect(image.width / image.height).toBeCloseTo(0.75, 1);
  expect(image.data).toHaveLength(image.width * image.height);
  const at = (x, y) =>
    pixelAt(image, Math.floor((x * image.width) / 96), Math.floor((y * image.height) / 128));
  expect(Math.max(at(14, 22), at(50, 34))).toBeLessThan(70);
  expect(Math.min(at(80, 22), at(14, 100), at(80, 100), at(30, 50))).toBeGreaterThan(225);
}

async function expectPageOrInputError(content) {
  await loadPage(saved(content), { maxSidePx: 200 }).then(
    (image) => expect(image.data).toHaveLength(image.width * image.height),
    (error) => expect(error).toBeInstanceOf(InputError),
  );
}

function pdf(draw, options = {}) {
  const document = new PDFDocument({ size: [96, 128], margin: 0, ...options });
  draw(document);
  document.end();
  return buffer(document);
}

const jpegPdf = async () => {
  const jpeg = await pipeline().jpeg().toBuffer();
  return pdf((document) => document.image(jpeg, 0, 0));
};

const clear = Uint8Array.from([...PAGE.data].flatMap((level) => [0, 0, 0, 255 - level]));

const FILES = {
  'grey JPEG': () => encodeImage(PAGE, 'jpeg'),
  'CMYK JPEG': () => pipeline().toColourspace('cmyk').jpeg().toBuffer(),
  'sideways JPEG with EXIF': () => pipeline().rotate(270).withMetadata({ orientation: 6 }).jpeg().toBuffer(),
  '16-bit PNG': () => pipeline().toColourspace('grey16').png().toBuffer(),
  'palette PNG': () => pipeline().png({ palette: true }).toBuffer(),
  'transparent PNG': () =>
    sharp(clear, { raw: { width: 96, height: 128, channels: 4 } })
      .png()
      .toBuffer(),
  'fax TIFF': () =>
    pipeline()
      .resize(96, 64, { fit: 'fill' })
      .toColourspace('b-w')
      .tiff({ compression: 'ccittfax4', bitdepth: 1, xres: 8, yres: 4 })
      .toBuffer(),
  WebP: () => encodeImage(PAGE, 'webp'),
  AVIF: () => pipeline().avif({ effort: 0 }).toBuffer(),
  PGM: () => Buffer.concat([Buffer.from('P5\n# a scan\n96 128\n255\n'), PAGE.data]),
  'scanned PDF': jpegPdf,
  'vector PDF': () => pdf((document) => document.rect(8, 16, 48, 24).fill()),
  'PDF with a drawing over its scan': async () => {
    const white = await pipeline().linear(0, 255).jpeg().toBuffer();
    return pdf((document) => document.image(white, 0, 0).rect(8, 16, 48, 24).fill());
  },
};

describe.each(Object.keys(FILES))('a %s', (name) => {
  test('gives the page, in grey and in colour', async () => {
    const path = saved(await FILES[name]());
    expectPage(await loadPage(path));
    const colour = await loadColourPage(path, { maxSidePx: 100 });
    expect(colour.height).toBeLessThanOrEqual(100);
    expectPage({ ...colour, data: colour.data.filter((_, at) => at % 3 === 1) });
  });

  test('is named as damaged when it is cut short', async () => {
    const bytes = await FILES[name]();
    await expect(loadPage(saved(bytes.subarray(0, Math.floor(0.8 * bytes.length))))).rejects.toThrow(
      /scan: .*damaged/,
    );
  });

  test('gives a page or an input error with any of its bytes changed', async () => {
    const original = await FILES[name]();
    const edits = fc.array(fc.tuple(fc.nat(Math.min(original.length, 1500) - 1), fc.nat(255)), {
      minLength: 1,
      maxLength: 4,
    });
    const check = async (changes) => {
      const bytes = Buffer.from(original);
      for (const [at, value] of changes) bytes[at] = value;
      await expectPageOrInputError(bytes);
    };
    await fc.assert(fc.asyncProperty(edits, check), { numRuns: 25 });
  });
});

describe.skipIf(!hasProgram('convert'))('files from ImageMagick', () => {
  const converted = async (args) =>
    saved(execFileSync('convert', ['png:-', ...args.split(' ')], { input: await encodeImage(PAGE, 'png') }));

  test.each([
    'bmp:-',
    '-type truecolor bmp3:-',
    '-monochrome bmp3:-',
    '-type palette -compress rle bmp3:-',
    'pbm:-',
    '-depth 16 pgm:-',
    'ppm:-',
    '-compress none pbm:-',
    '-compress none pgm:-',
    '-compress none ppm:-',
    'gif:-',
    'heic:-',
    '-depth 16 -alpha on -define png:color-type=4 -define png:bit-depth=16 png:-',
    '-resize 96x64! -units PixelsPerInch -density 204x98 png:-',
    '-resize 96x64! -units PixelsPerInch -density 204x98 jpg:-',
    '-rotate 90 -orient LeftBottom tiff:-',
  ])('%s', async (args) => {
    expectPage(await loadPage(await converted(args)));
  });

  test('a run-length coded BMP is named as damaged when it is cut short', async () => {
    const bytes = readFileSync(await converted('-type palette -compress rle bmp3:-'));
    await expect(loadPage(saved(bytes.subarray(0, -100)))).rejects.toThrow(/cut short/);
  });

  test('each page of a TIFF has its own size and resolution', async () => {
    const path = await converted(
      '-units PixelsPerInch -set density 200 ( +clone -resize 96x64! -set density 200x100 ) tiff:-',
    );
    const document = await openDocument(path);
    expect(document.pageCount).toBe(2);
    for (const page of [1, 2]) expectPage(await document.page(page));
    document.close();
  });
});

describe('a PDF', () => {
  test.each([90, 180, 270].flatMap((angle) => ['jpeg', 'png'].map((format) => [angle, format])))(
    'page rotated by %i degrees comes upright from a %s',
    async (angle, format) => {
      const scan = await pipeline().rotate(-angle).toFormat(format).toBuffer();
      const size = angle === 180 ? [96, 128] : [128, 96];
      const turnedPage = await pdf(
        (document) => (document.image(scan, 0, 0).page.dictionary.data.Rotate = angle),
        { size },
      );
      expectPage(await loadPage(saved(turnedPage)));
      const turnedImage = await pdf((document) =>
        document
          .translate(48, 64)
          .rotate(angle)
          .image(scan, -size[0] / 2, -size[1] / 2),
      );
      expectPage(await loadPage(saved(turnedImage)));
    },
  );

  test('that is a scan gives the pixels of that scan', async () => {
    const direct = await loadPage(saved(await pipeline().jpeg().toBuffer()));
    expect((await loadPage(saved(await jpegPdf()))).data).toEqual(direct.data);
  });

  test('of several pages needs to be told which', async () => {
    const path = saved(await pdf((document) => document.addPage().rect(8, 16, 48, 24).fill()));
    await expect(loadPage(path)).rejects.toThrow(/has 2 pages.*--page N/);
    await expect(loadPage(path, { page: 3 })).rejects.toThrow(/no page 3.*1 to 2/);
    expectPage(await loadPage(path, { page: 2 }));
  });

  test('with a password is named as such', async () => {
    const locked = await pdf((document) => document.rect(1, 1, 5, 5).fill(), { userPassword: 'secret' });
    await expect(loadPage(saved(locked))).rejects.toThrow(/password-protected/);
  });
});

test.each([
  ['', /is empty/],
  ['1 A\n2 B\n', /not an image or a PDF/],
  ['<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>', /not an image or a PDF/],
  ['P5 20000 20000 255\n', /20000 × 20000 pixels, over the limit/],
  ['P2 2 1 9 3 10', /out of range/],
])('refuses %j', async (content, message) => {
  await expect(loadPage(saved(content))).rejects.toThrow(message);
});

test('refuses a missing file, a folder, and a JPEG whose header is over the limit', async () => {
  for (const path of [join(folder, 'absent'), folder])
    await expect(loadPage(path)).rejects.toThrow(InputError);
  const jpeg = readFileSync(saved(await encodeImage(PAGE, 'jpeg')));
  jpeg.writeUInt32BE(0x40004000, jpeg.indexOf('ffc0', 0, 'hex') + 5);
  await expect(loadPage(saved(jpeg))).rejects.toThrow(/16384 × 16384 pixels, over the limit/);
});

test('any bytes after the name of a PNM format give a page or an input error', async () => {
  const body = fc.oneof(
    fc.string({ unit: fc.constantFrom(...'0112 \n#9') }),
    fc.string({ unit: 'binary-ascii' }),
  );
  const check = (kind, width, height, text) => expectPageOrInputError(`P${kind} ${width} ${height} ${text}`);
  await fc.assert(fc.asyncProperty(fc.integer({ min: 1, max: 6 }), fc.nat(3), fc.nat(2), body, check), {
    numRuns: 500,
  });
});

test('a large page is reduced alike from a file and in memory, and says its new resolution', async () => {
  const large = shaded(60, 3701, (x, y) => (7 * x + 3 * y) % 256);
  const page = await loadPage(saved(await encodeImage(large, 'png', { dpi: 300 })));
  expect(page).toMatchObject({ width: 30, height: 1850, dpi: 150 });
  expect(Buffer.from(page.data).equals((await reduceForReading(large)).data)).toBe(true);
});
