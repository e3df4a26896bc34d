import { describe, expect, test } from 'vitest';
import { heldOutFonts } from '../../scripts/digits/fonts.js';
import { typeset } from '../../scripts/digits/typeset.js';
import { readNumber } from '../../src/digits/read-number.js';
import { loadPage } from '../../src/io/document.js';
import { groupsOf } from '../../src/layout/groups.js';
import { loadLayout } from '../../src/exam/load-layout.js';
import { gaussianBlur } from '../../src/vision/blur.js';
import { extractPatch } from '../../src/vision/warp.js';
import { hasSharedData, sharedData } from '../support/needs.js';
import { pixelAt, shaded } from '../support/pixels.js';
import { locateSheet } from '../support/locate-sheet.js';

const fonts = heldOutFonts();

async function patchOf(font, text, heightPx) {
  const { image } = await typeset(font, text, heightPx);
  const area = {
    x: 0.6 * heightPx,
    y: image.height / 2 - 18.5,
    width: image.width - 1.2 * heightPx,
    height: 37,
  };
  return extractPatch(image, [1, 0, 0, 0, 1, 0, 0, 0, 1], area, Math.round(area.width), 37);
}

const repaint = (patch, shade) =>
  shaded(patch.width, patch.height, (x, y) => shade(pixelAt(patch, Math.floor(x), Math.floor(y)), x, y));

test.each([
  ['clean', (patch) => patch],
  ['blurred', (patch) => gaussianBlur(patch, 0.9)],
  ['faint on grey', (patch) => repaint(patch, (grey) => 130 + 0.3 * grey)],
  [
    'beside a box and under a rule',
    (patch) => repaint(patch, (grey, x, y) => (x > patch.width - 2 || y < 2 ? 0 : grey)),
  ],
])('reads numbers that are %s, in fonts that are not among the templates', async (_, spoil) => {
  for (const font of fonts) {
    for (const [text, heightPx] of [
      ['7.', 14],
      ['46)', 18],
      ['058', 22],
      ['139.', 28],
      ['20.', 22],
    ]) {
      expect(readNumber(spoil(await patchOf(font, text, heightPx))).text).toBe(text.replace(/\D/, ''));
    }
  }
});

test('does not read a number that is upside down as itself', async () => {
  for (const text of ['23', '47', '75']) {
    const patch = await patchOf(fonts[0], `${text}.`, 22);
    expect(readNumber({ ...patch, data: patch.data.toReversed() }).text).not.toBe(text);
  }
});

test('finds nothing on bare paper or in solid ink', () => {
  for (const grey of [0, 200]) {
    expect(readNumber(shaded(49, 37, () => grey))).toEqual({ text: '', confidence: 0, bounds: null });
  }
});

describe.runIf(hasSharedData())('the classic scans', () => {
  const names = 'a-3 a-27 b-13 b-27 c-33 pencil-a4 blank blank-rescan-1 blank-rescan-2'.split(' ');
  test.each(names)('%s has at most one of its 85 numbers misread', async (name) => {
    const [image, layout] = [
      await loadPage(sharedData('classic', `${name}.jpg`)),
      await loadLayout('classic'),
    ];
    const { groups } = locateSheet(image, layout);
    const right = groupsOf(layout).filter(
      ({ numberArea, question }, index) =>
        readNumber(extractPatch(image, groups[index], numberArea, 49, 37)).text === String(question),
    );
    expect(right.length).toBeGreaterThanOrEqual(84);
  });
});
