import { describe, expect, test } from 'vitest';
import { heldOutFonts, templateFonts } from '../../scripts/digits/fonts.js';
import { accuracyOn, generate } from '../../scripts/digits/measure.js';
import { typeset } from '../../scripts/digits/typeset.js';
import { Random } from '../../src/base/random.js';
import { readDigits } from '../../src/digits/api.js';
import { findGlyphs } from '../../src/digits/glyph.js';
import { digitsByShape } from '../../src/digits/shape-rules.js';
import { drawn, pixelAt, shaded } from '../support/pixels.js';

const fonts = heldOutFonts();
const [serif, sans] = fonts;
const print = async (text, setting?, font = sans) => (await typeset(font, text, 30, setting)).image;
const textOf = (image, options?) => readDigits(image, options).lines.join('\n');

/** Colours a print: `paper` and `ink` give a colour for each place. */
function coloured({ width, height, data }, paper, ink) {
  const pixels = [...data].flatMap((grey, at) => {
    const [back, front] = [paper(at % width, Math.floor(at / width)), ink(at % width)];
    return back.map((level, channel) => front[channel] + ((level - front[channel]) * grey) / 255);
  });
  return { width, height, channels: 3, data: Uint8Array.from(pixels) };
}

describe('in fonts that are not among the templates', () => {
  test('there are at least ten families', () => {
    const family = (font) => font.familyName.split(' ').slice(0, 2).join(' ');
    const known = new Set(templateFonts().map(family));
    expect(new Set(fonts.map(family).filter((name) => !known.has(name))).size).toBeGreaterThanOrEqual(10);
  });

  test.each([
    ['upright', 0.99],
    ['skewed', 0.99],
    ['eachTurned', 0.97],
    ['lineTurned', 0.97],
    ['cracked', 0.95],
    ['touching', 0.95],
  ])('%s digits are right at least %f of the time', async (condition, least) => {
    const samples = await generate(condition, fonts, 2);
    expect(accuracyOn(samples, { rotated: condition.endsWith('Turned') })).toBeGreaterThanOrEqual(least);
  });
});

describe('ink and background', () => {
  test.each(['local', 'otsu', 128])(
    'the threshold %s reads dark on light and light on dark',
    async (threshold) => {
      const image = await print('40817');
      expect(textOf(image, { threshold })).toBe('40817');
      expect(textOf({ ...image, data: image.data.map((grey) => 255 - grey) }, { threshold })).toBe('40817');
    },
  );

  test('a gradient is removed, under ink that is darker than one end and lighter than the other', async () => {
    const image = await print('5926031');
    const ramp = (x, y) => [(250 * x) / image.width, (250 * x) / image.width, 60 + y];
    expect(textOf(coloured(image, ramp, () => [200, 60, 200]))).toBe('5926031');
  });

  test('pale ink is read beside dark ink', async () => {
    const image = await print('27 48');
    const ink = (x) => (x < image.width / 2 ? [0, 0, 0] : [0, 176, 80]);
    expect(textOf(coloured(image, () => [16, 208, 64], ink))).toBe('2748');
  });

  test('turned digits that touch are parted by their colours', async () => {
    const [red, blue] = [await print('4', { turns: [0.9] }), await print('3', { turns: [-2] })];
    const layer = (image, shift) => (x, y) =>
      x >= shift && x - shift < image.width ? pixelAt(image, x - shift, y) : 255;
    const [first, second] = [layer(red, 0), layer(blue, 20)];
    const both = shaded(120, red.height, (x, y) => Math.min(first(x | 0, y | 0), second(x | 0, y | 0)));
    expect(findGlyphs({ ...both, data: both.data.map((grey) => 255 - grey) })).toHaveLength(1);
    const data = Uint8Array.from(
      [...both.data].flatMap((grey, at) => [
        second(at % 120, (at / 120) | 0),
        grey,
        first(at % 120, (at / 120) | 0),
      ]),
    );
    expect(textOf({ ...both, data, channels: 3 }, { rotated: true })).toBe('43');
  });

  test.each([
    ['across the digits', (x, y) => x + 0.6 * y > 130],
    ['over most of the image', (x) => x > 52],
    ['as a band', (x, y) => Math.abs(x - y - 70) < 30],
    ['beside the digits', (x) => x < 16],
  ])('a hard shadow %s neither hides a digit nor adds one', async (_, isShaded) => {
    const [image, random] = [await print('5926031'), new Random(5)];
    const lit = shaded(image.width, image.height, (x, y) =>
      random.normal((40 + 0.75 * pixelAt(image, x | 0, y | 0)) * (isShaded(x, y) ? 0.45 : 1), 3),
    );
    expect(textOf(lit)).toBe('5926031');
    expect(
      textOf(
        coloured(
          lit,
          () => [255, 240, 200],
          () => [0, 0, 30],
        ),
      ),
    ).toBe('5926031');
  });

  test('a crop with no margin is read', async () => {
    const image = await print('8');
    const [{ coverage }] = findGlyphs({ ...image, data: image.data.map((grey) => 255 - grey) });
    expect(textOf({ ...coverage, data: coverage.data.map((ink) => 255 - ink) })).toBe('8');
  });

  test('an underline is not read', async () => {
    const image = await print('9071');
    const underlined = shaded(image.width, image.height, (x, y) =>
      y > 47 && y < 50 && x > 20 && x < image.width - 20 ? 0 : pixelAt(image, x | 0, y | 0),
    );
    expect(textOf(underlined)).toBe('9071');
  });

  test('black, a single pixel and noise give no digits', () => {
    const random = new Random(3);
    expect(textOf(shaded(900, 700, () => 0))).toBe('');
    expect(textOf(shaded(1, 1, () => 9))).toBe('');
    expect(textOf(shaded(300, 200, () => random.between(0, 255)))).not.toMatch(/\d/);
  });

  test('blotchy noise is cleared away, and the digits beside it are kept', async () => {
    const [image, random] = [await print('9071'), new Random(4)];
    const noisy = shaded(400, 400, (x, y) => {
      if (y > 100) return random.chance(0.25) ? 0 : 255;
      return x < image.width && y < image.height ? pixelAt(image, x | 0, y | 0) : 255;
    });
    expect(textOf(noisy).replace(/\D/g, '')).toBe('9071');
  });

  test('a pattern of countless pieces is refused', () => {
    expect(() => readDigits(shaded(900, 800, (x, y) => (x % 5 < 2 && y % 5 < 2 ? 0 : 255)))).toThrow(
      /not text/,
    );
  });
});

describe('letters', () => {
  test.each([
    ['Room 101, floor 7', '1017'],
    ['A1B2', '12'],
    ['Total: 3,450.90 (ISO 9001)', '3450909001'],
  ])('are left out of "%s"', async (text, digits) => {
    for (const font of [serif, sans]) expect(textOf(await print(text, {}, font))).toBe(digits);
  });

  test('digitsOnly keeps the zeros and ones of a plain number', async () => {
    expect(textOf(await print('Hello 1001'), { digitsOnly: true })).toBe('1001');
  });

  test('an unknown glyph is a question mark', async () => {
    expect(textOf(await print('12¶4'))).toBe('12?4');
  });
});

describe('3×5 pixel fonts', () => {
  const rows = [
    '.....................',
    '.#.#.###..#...#..##..',
    '.#.#.#....#..#.#...#.',
    '.###.###..#..#.#..#..',
    '.#.#...#..#..#.#.#...',
    '.#.#.###.###..#..###.',
    '.....................',
  ];

  test.each([4, 8])('are read with %i-connectivity', (connectivity) => {
    expect(textOf(drawn(rows), { connectivity })).toBe('5102');
  });

  test('are read at a whole magnification', () => {
    const small = drawn(rows);
    expect(textOf(shaded(84, 28, (x, y) => pixelAt(small, x >> 2, y >> 2)))).toBe('5102');
  });

  test('lose their look-alikes of l and o with digitsOnly', () => {
    expect(textOf(drawn(rows), { digitsOnly: true })).toBe('52');
  });
});

test.each([
  ['0', ['####', '#..#', '#..#', '#..#', '#..#', '####']],
  ['1', ['##', '.#', '.#', '.#', '.#', '.#']],
  ['5', ['####', '#...', '####', '...#', '...#', '####']],
  ['6', ['####', '#...', '####', '#..#', '#..#', '####']],
  ['8', ['####', '#..#', '####', '#..#', '#..#', '####']],
])('the shape rules know a square %s', (digit, rows) => {
  expect(digitsByShape(findGlyphs(drawn(rows, 255, 0))[0])).toEqual([digit]);
});

test.each(['conservative', 'aggressive', 'shape', 'aligned', 'learned'])(
  'the %s merge chains a 1 that is broken in three, and leaves its neighbours apart',
  async (merge) => {
    const { image, centres } = await typeset(fonts[4], '714', 30);
    const isCrack = (x, y) => Math.abs(x - centres[1].x) < 8 && [27, 38].includes(y | 0);
    const broken = shaded(image.width, image.height, (x, y) =>
      isCrack(x, y) ? 255 : pixelAt(image, x | 0, y | 0),
    );
    expect(textOf(broken, { merge })).toBe('714');
  },
);

test('a turned digit has its angle and its box', async () => {
  const { image, centres } = await typeset(serif, '4', 40, { turns: [2] });
  const [{ digit, angle, box, confidence }] = readDigits(image, { rotated: true }).digits;
  expect(digit).toBe('4');
  expect(Math.abs(angle - 114.6)).toBeLessThan(8);
  expect(Math.abs(box.x + box.width / 2 - centres[0].x)).toBeLessThan(6);
  expect(confidence).toBeGreaterThan(0.8);
});
