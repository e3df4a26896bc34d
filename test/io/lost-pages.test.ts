/** A page that was not decoded, or whose marks were not drawn, never passes for blank or unanswered. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import PDFDocument from 'pdfkit';
import { describe, expect, test } from 'vitest';
import { InputError, SheetRefused } from '../../src/base/errors.js';
import { Random } from '../../src/base/random.js';
import { loadPage, openDocument } from '../../src/io/document.js';
import { encodeImage } from '../../src/io/encode-image.js';
import { rawPipeline } from '../../src/io/formats/pixels.js';
import { temporaryFolder } from '../support/command.js';
import { pixelAt, shaded } from '../support/pixels.js';

const path = join(temporaryFolder(), 'page');
const levelAt = (image, x, y) => pixelAt(image, Math.floor(x * image.width), Math.floor(y * image.height));

/** Loads a page of one inch by two, drawn by `draw`. */
async function pdfPage(draw) {
  const document = new PDFDocument({ size: [72, 144], margin: 0 });
  draw(document);
  document.end();
  writeFileSync(path, await buffer(document));
  return loadPage(path);
}

function stream(document, entries, bytes) {
  const object = document.ref(entries);
  object.compress = false;
  object.end(bytes);
  return object;
}

const picture = (document, Width, Height, entries, bytes) =>
  stream(document, { Type: 'XObject', Subtype: 'Image', Width, Height, ...entries }, bytes);

/** Draws an object over the full width, from `top` on, in shares of the page's height. */
function place(document, object, top = 0, height = 1) {
  document.page.xobjects[`X${object.id}`] = object;
  document.addContent(`q 72 0 0 ${-144 * height} 0 ${144 * (top + height)} cm /X${object.id} Do Q`);
}

const GREY = { ColorSpace: 'DeviceGray', BitsPerComponent: 8 };
const STENCIL = { ImageMask: true, BitsPerComponent: 1 };
const random = new Random(1);
const noise = shaded(200, 400, () => 255 * random.next());

describe('a damaged picture in a PDF', () => {
  const jpeg = async () => Buffer.from(await encodeImage(noise, 'jpeg'));
  test.each([
    [
      'a cut Flate stream',
      { ...GREY, Filter: 'FlateDecode' },
      () => deflateSync(noise.data).subarray(0, 40_000),
    ],
    ['too few samples', GREY, () => noise.data.subarray(0, 40_000)],
    ['a cut JPEG 2000', { ...GREY, Filter: 'JPXDecode' }, () => Buffer.from('ff4fff510029', 'hex')],
    [
      'JBIG2 that cannot be decoded',
      { ...GREY, BitsPerComponent: 1, Filter: 'JBIG2Decode' },
      () => noise.data,
    ],
    ['a cut JPEG', { ...GREY, Filter: 'DCTDecode' }, async () => (await jpeg()).subarray(0, 20_000)],
  ])('is an error, also under a stamp: %s', async (_, entries, bytesOf) => {
    const bytes = Buffer.from(await bytesOf());
    const loading = pdfPage((document) => {
      place(document, picture(document, 200, 400, entries, bytes));
      document.text('Copy');
    });
    await expect(loading).rejects.toThrow(InputError);
    await expect(loading).rejects.toThrow(/damaged/);
  });

  test.each([1, 2, 4, 8])('is not suspected in whole samples of %i bits', async (bits) => {
    const bytes = deflateSync(Buffer.alloc(Math.ceil((201 * bits) / 8) * 402));
    const entries = { ...GREY, BitsPerComponent: bits, Filter: 'FlateDecode' };
    const page = await pdfPage((document) => place(document, picture(document, 201, 402, entries, bytes)));
    expect([page.width, levelAt(page, 0.5, 0.9)]).toEqual([201, 0]);
  });
});

describe('a compact PDF is rendered at the resolution of its masks', () => {
  const background = (document) =>
    place(document, picture(document, 75, 150, GREY, Buffer.alloc(75 * 150, 250)));
  const mask = (document, rows) => picture(document, 300, rows, STENCIL, Buffer.alloc(38 * rows, 0x55));

  test('when they are strips', async () => {
    const page = await pdfPage((document) => {
      background(document);
      for (let strip = 0; strip < 8; strip++) place(document, mask(document, 75), strip / 8, 1 / 8);
    });
    expect([page.width, page.height]).toEqual([300, 600]);
  });

  test('when a coarse picture is painted through one', async () => {
    const page = await pdfPage((document) => {
      background(document);
      place(
        document,
        picture(document, 37, 75, { ...GREY, Mask: mask(document, 600) }, Buffer.alloc(37 * 75)),
      );
    });
    expect([page.width, page.height]).toEqual([300, 600]);
  });

  test('when they lie in a group', async () => {
    const page = await pdfPage((document) => {
      const Resources = { XObject: { Mask: mask(document, 600) } };
      place(
        document,
        stream(document, { Subtype: 'Form', BBox: [0, 0, 1, 1], Resources }, Buffer.from('/Mask Do')),
      );
    });
    expect([page.width, page.height]).toEqual([300, 600]);
  });
});

describe('a mark made in a PDF viewer', () => {
  const Rect = [26, 98, 46, 118];
  function annotate(document, entries) {
    const annotation = document.ref({ Type: 'Annot', F: 4, Rect, BS: { W: 3 }, ...entries });
    document.page.annotations.push(annotation);
    annotation.end();
    return annotation;
  }
  function checkBox(document, state) {
    const Yes = stream(document, { Subtype: 'Form', BBox: [0, 0, 20, 20] }, Buffer.from('0 0 20 20 re f'));
    const entries = { Subtype: 'Widget', FT: 'Btn', T: new String('box'), V: state, AS: state };
    const box = annotate(document, { ...entries, AP: { N: { Yes } } });
    document.initForm();
    document._root.data.AcroForm.data.Fields.push(box);
    delete document._root.data.AcroForm.data.NeedAppearances;
  }

  test.each([
    ['a line', (document) => annotate(document, { Subtype: 'Line', L: [28, 108, 44, 108] })],
    [
      'a polyline',
      (document) => annotate(document, { Subtype: 'PolyLine', Vertices: [28, 100, 28, 108, 44, 108] }),
    ],
    [
      'a polygon',
      (document) => annotate(document, { Subtype: 'Polygon', Vertices: [28, 108, 36, 116, 44, 108] }),
    ],
    ['a ticked form field', (document) => checkBox(document, 'Yes')],
  ])('is drawn: %s', async (_, draw) => {
    const page = await pdfPage(draw);
    expect([levelAt(page, 0.5, 0.25), levelAt(page, 0.5, 0.75)]).toEqual([0, 255]);
  });

  test('is not drawn for a field that is not ticked', async () => {
    expect(levelAt(await pdfPage((document) => checkBox(document, 'Off')), 0.5, 0.25)).toBe(255);
  });

  test.each([
    ['a stamp', { Subtype: 'Stamp', Name: 'Approved' }],
    ['typed text', { Subtype: 'FreeText', Contents: new String('X') }],
    ['a ticked form field', { Subtype: 'Widget', FT: 'Btn', AS: 'Yes' }],
  ])('refuses the page if it cannot be drawn: %s', async (what, entries) => {
    const loading = pdfPage((document) => annotate(document, entries));
    await expect(loading).rejects.toThrow(SheetRefused);
    await expect(loading).rejects.toThrow(what);
  });

  test('stays dark if it is yellow', async () => {
    const page = await pdfPage((document) => document.rect(26, 26, 20, 20).fill('#ffff00'));
    expect(levelAt(page, 0.5, 0.25)).toBeLessThan(60);
  });
});

describe('TIFF', () => {
  /** A little-endian TIFF: `data` from byte 8 on, then a directory for each set of tags, all of long numbers. */
  function tiff(data, ...directories) {
    const long = (...values) => Buffer.from(Uint32Array.from(values).buffer);
    const parts = [Buffer.from('II*\0'), long(0), data];
    const end = () => parts.reduce((total, part) => total + part.length, 0);
    let link = parts[1];
    for (const tags of directories) {
      const entries = Object.entries(tags).map(([tag, value]) => {
        const [values, at] = [[value].flat(), end()];
        if (values.length > 1) parts.push(long(...values));
        return long(Number(tag) + (4 << 16), values.length, values.length > 1 ? at : values[0]);
      });
      link.writeUInt32LE(end());
      parts.push(Buffer.of(entries.length, 0), ...entries, (link = long(0)));
    }
    writeFileSync(path, Buffer.concat(parts));
  }
  const levels = async () => {
    const page = await loadPage(path);
    return [page.width, page.height, ...[0.25, 0.75].map((y) => Math.round(levelAt(page, 0.5, y) / 10))];
  };
  const halves = shaded(48, 64, (_, y) => (y < 32 ? 50 : 200));
  const OLD_JPEG = { 256: 48, 257: 64, 258: 8, 259: 6, 262: 1, 277: 1, 278: 64 };
  /** Baseline with the standard tables, so that two pictures share them. */
  const baseline = (image) =>
    rawPipeline(image).toColourspace('b-w').jpeg({ optimiseCoding: false }).toBuffer();
  const after = (jpeg, hex, skip) => jpeg.indexOf(Buffer.from(hex, 'hex')) + skip;
  const dataStart = (jpeg) => after(jpeg, 'ffda', 10);

  test('old-style JPEG is read where it is a whole file, or a header and a strip', async () => {
    const jpeg = await baseline(halves);
    const start = dataStart(jpeg);
    for (const tags of [
      { 273: 8, 279: jpeg.length, 513: 8, 514: jpeg.length },
      { 273: 8, 279: jpeg.length },
      { 273: 8 + start, 279: jpeg.length - start, 513: 8, 514: start },
    ]) {
      tiff(jpeg, { ...OLD_JPEG, ...tags });
      expect(await levels()).toEqual([48, 64, 5, 20]);
    }
  });

  test('old-style JPEG is read from bare tables and several strips', async () => {
    const [top, bottom] = await Promise.all([50, 200].map((level) => baseline(shaded(48, 32, () => level))));
    const start = dataStart(top);
    const strips = {
      273: [8 + start, 8 + top.length + start],
      279: [top.length - start - 2, bottom.length - start - 2],
    };
    const tables = {
      519: after(top, 'ffdb', 13),
      520: after(top, 'ffc4001f', 13),
      521: after(top, 'ffc400b5', 13),
    };
    tiff(Buffer.concat([top, bottom]), { ...OLD_JPEG, 278: 32, ...strips, ...tables });
    expect(await levels()).toEqual([48, 64, 5, 20]);
  });

  test('old-style JPEG with any tags is read or called damaged', async () => {
    const jpeg = await baseline(halves);
    const tag = fc.constantFrom(256, 273, 277, 278, 279, 513, 514, 515, 519, 520, 521, 530).map(String);
    await fc.assert(
      fc.asyncProperty(fc.dictionary(tag, fc.nat(2 * jpeg.length)), async (tags) => {
        tiff(jpeg, { ...OLD_JPEG, 273: 8, 279: jpeg.length, ...tags });
        const outcome = await loadPage(path).catch((error) => error);
        expect(outcome instanceof InputError || outcome.width > 0).toBe(true);
      }),
      { numRuns: 40 },
    );
  });

  test('a thumbnail is no page, wherever it lies', async () => {
    const page = { 256: 48, 257: 64, 258: 8, 259: 1, 262: 1, 273: 8, 278: 64, 279: 48 * 64 };
    const thumbnail = { ...page, 254: 1, 256: 6, 257: 8, 279: 48 };
    tiff(Buffer.from(halves.data), thumbnail, page);
    expect(await levels()).toEqual([48, 64, 5, 20]);
    tiff(Buffer.from(halves.data), page, thumbnail, page, thumbnail);
    const document = await openDocument(path);
    expect(document.pageCount).toBe(2);
    document.close();
  });
});
