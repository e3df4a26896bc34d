import { describe, expect, it } from 'vitest';
import { heldOutFonts } from '../../../scripts/digits/fonts.js';
import { loadFaces, printBox } from '../../../scripts/digits/label-samples.js';
import { stack, typeset } from '../../../scripts/digits/typeset.js';
import { range } from '../../../src/base/numbers.js';
import { Random } from '../../../src/base/random.js';
import { findHeadings } from '../../../src/digits/labels/headings.js';
import { NOTHING } from '../../../src/digits/labels/label-network.js';
import { rankLabels } from '../../../src/digits/labels/rank-labels.js';
import { readText } from '../../../src/digits/labels/read-text.js';
import { scoreCharacter, scoreCharacterBeside } from '../../../src/digits/labels/score-character.js';
import { gaussianBlur } from '../../../src/vision/blur.js';
import { createImage } from '../../../src/vision/image.js';
import { mapLevels } from '../../../src/vision/levels.js';

const [slab, sans] = heldOutFonts();
const faces = await loadFaces([slab, sans]);
const printed = async (text, font = sans, heightPx = 13) =>
  gaussianBlur((await typeset(font, text, heightPx)).image, 0.7);

describe('labels in boxes, in fonts that the model has not seen', () => {
  const scoresOf = (labels, random) =>
    [...labels].map((label) =>
      range(3).map(() => scoreCharacter(printBox(random.pick(faces), random, label).image)),
    );

  it.each(['ABCD', 'DCBA', 'abcde', 'FGHJ', '1234', '0123456789', '1234567890', 'TF', 'YN', 'AB'])(
    'tells %s',
    (labels) => {
      const [best, second] = rankLabels(scoresOf(labels, new Random(1)));
      expect(best.labels.join('')).toBe(labels.toUpperCase());
      expect(best.support).toBeGreaterThan(second.support + 0.1);
    },
  );

  it('supports no sequence in boxes that have no labels', () => {
    expect(rankLabels(scoresOf(NOTHING.repeat(4), new Random(2)))[0].support).toBeLessThan(0.1);
  });
});

it('scores a label that stands anywhere in its patch, and none on bare paper', async () => {
  expect(scoreCharacterBeside(await printed('  B)', slab, 20)).best).toBe('B');
  expect(scoreCharacterBeside(createImage(40, 30, 230)).of('')).toBe(1);
});

describe('lines of print', () => {
  it('are read from the top', async () => {
    const { image } = stack(await typeset(sans, 'Part 2', 22), await typeset(slab, 'Q17', 12), 44);
    expect(readText(image).map(({ text }) => text)).toEqual(['Part 2', 'Q17']);
  });

  it('have one letter for each m', async () => {
    expect(readText(await printed('Exam number')).map(({ text }) => text)).toEqual(['Exam number']);
  });

  it.each([
    ['Nombre', 'name'],
    ['STUDENT ID NUMBER', 'id'],
    ['Roll No.', 'id'],
    ['Nº de matrícula', 'id'],
    ['Test ID', 'version'],
    ['KEY', 'version'],
    ['Last name:', 'name'],
    ['Date', 'other'],
  ])('say that "%s" heads a field of the role %s, also white on black', async (text, role) => {
    const image = await printed(text);
    for (const patch of [image, mapLevels(image, (grey) => 255 - grey)])
      expect(findHeadings(patch)[0]?.role).toBe(role);
  });

  it('hold no heading inside a longer word', async () => {
    expect(findHeadings(await printed('Avoid monkeys and offset formulas'))).toEqual([]);
  });

  it('are not found in patches of no size to speak of', () => {
    for (const patch of [createImage(1, 1), createImage(300, 2, 255)]) expect(readText(patch)).toEqual([]);
  });
});
