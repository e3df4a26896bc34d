import fc from 'fast-check';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { plainJpegHeader } from '../../src/io/formats/jpeg-header.js';

const picture = (width, height) => sharp({ create: { width, height, channels: 3, background: '#c84' } });

/** The file with a JFIF segment first, as a scanner writes it. */
function withJfif(jpeg, unit, density) {
  const segment = Buffer.from('\xff\xe0\0\x10JFIF\0\x01\x01\0\0\0\0\0\0\0', 'latin1');
  segment[11] = unit;
  segment.writeUInt16BE(density, 12);
  segment.writeUInt16BE(density, 14);
  return Buffer.concat([jpeg.subarray(0, 2), segment, jpeg.subarray(2)]);
}

it('says what the decoder says', async () => {
  const side = fc.integer({ min: 1, max: 300 });
  const options = fc.record({
    space: fc.constantFrom('b-w', 'srgb'),
    progressive: fc.boolean(),
    unit: fc.constantFrom(1, 2),
    density: fc.integer({ min: 73, max: 1200 }),
  });
  await fc.assert(
    fc.asyncProperty(side, side, options, async (width, height, { space, progressive, unit, density }) => {
      const plain = await picture(width, height).toColourspace(space).jpeg({ progressive }).toBuffer();
      const jpeg = withJfif(plain, unit, density);
      const header = plainJpegHeader(jpeg);
      expect(header).toMatchObject({ width, height });
      expect(await sharp(jpeg).metadata()).toMatchObject(header);
    }),
    { numRuns: 30 },
  );
});

it('takes no resolution from a file that gives only the shape of its pixels', async () => {
  const header = plainJpegHeader(withJfif(await picture(9, 5).jpeg().toBuffer(), 0, 300));
  expect([header.width, header.density]).toEqual([9, undefined]);
});

it('leaves a turned page, a CMYK file and other formats to the decoder', async () => {
  const files = await Promise.all([
    picture(9, 5).withMetadata({ orientation: 6 }).jpeg().toBuffer(),
    picture(9, 5).toColourspace('cmyk').jpeg().toBuffer(),
    picture(9, 5).png().toBuffer(),
  ]);
  expect(files.map(plainJpegHeader)).toEqual([null, null, null]);
});

it('never throws on a file that is damaged or cut short', async () => {
  const jpeg = withJfif(await picture(9, 5).jpeg().toBuffer(), 1, 200);
  const place = fc.nat(jpeg.length - 1);
  fc.assert(
    fc.property(place, fc.nat(255), place, (at, byte, length) => {
      const damaged = Buffer.from(jpeg).fill(byte, at, at + 1);
      expect(() => [damaged, damaged.subarray(0, length)].map(plainJpegHeader)).not.toThrow();
    }),
    { numRuns: 500 },
  );
});
