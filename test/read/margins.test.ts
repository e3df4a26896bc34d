import { describe, expect, it } from 'vitest';
import { eightChoiceLayout } from '../../scripts/training/margin-sheets.js';
import { Random } from '../../src/base/random.js';
import { classicLayout } from '../../src/layout/built-in.js';
import { questionsOf } from '../../src/layout/groups.js';
import { findMarginInk } from '../../src/read/margins/margin-ink.js';
import { readMargins } from '../../src/read/margins/read-margins.js';
import { readPage } from '../../src/read/read-page.js';
import { drawForm } from '../../src/synth/form/draw-form.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { strokeOf } from '../../src/synth/paint/curves.js';
import { drawStrokes, solid } from '../../src/synth/paint/ink.js';
import { wordStrokes } from '../../src/synth/paint/letters.js';
import { flattenPage } from '../../src/vision/flat-page.js';
import { boundsOf } from '../../src/vision/geometry.js';
import { chain, translation } from '../../src/vision/homography.js';
import { createImage } from '../../src/vision/image.js';

const classic = classicLayout();

/** The margins that are anything but plainly empty. */
function notable({ image, layout, placement }, marked = []) {
  const margins = readMargins(flattenPage(image), layout, placement, new Map(marked));
  return Object.fromEntries([...margins].filter(([, { margin, doubt }]) => margin || doubt));
}

/** A blank form to draw on, in millimetres from the middle of the right edge of a question's margin. */
async function form(layout = classic) {
  const page = await drawForm(layout);
  const random = new Random(7);
  const draw = (question, strokes, pen = solid(0.85, 0.35)) => {
    const { x, y, width, height } = questionsOf(layout)[question - 1].marginArea;
    const toImage = chain(translation(x + width, y + height / 2), page.placement.page);
    drawStrokes(page.image, strokes, toImage, pen, random);
  };
  const write = (question, letters, { right = -1.5, down = 0, size = 4, pen = undefined } = {}) => {
    const strokes = wordStrokes([...letters], random);
    const word = boundsOf(strokes.flat());
    const place = ({ x, y }) => ({ x: right + size * (x - word.x - word.width), y: down + size * (y - 0.5) });
    draw(question, strokes.map((stroke) => stroke.map(place)), pen); // prettier-ignore
  };
  return { ...page, draw, write };
}

const read = (written) => ({ margin: true, written, doubt: null, confidence: expect.any(Number) });
const doubt = (words) => expect.objectContaining({ written: null, doubt: expect.stringContaining(words) });

describe('writing', () => {
  it('is read wherever it stands in its own row', async () => {
    const sheet = await form();
    sheet.write(1, 'B');
    sheet.write(4, 'D', { right: 1.5 });
    sheet.write(12, 'A', { size: 7.5 });
    sheet.write(20, 'E', { down: 1.7 });
    sheet.write(33, 'C', { right: -10 });
    sheet.write(40, 'ABCD', { right: -0.8, size: 3.3 });
    sheet.write(70, 'DB');
    sheet.write(85, 'E', { size: 2.6 });
    expect(notable(sheet)).toEqual({
      1: read('B'),
      4: read('D'),
      12: read('A'),
      20: read('E'),
      33: read('C'),
      40: read('ABCD'),
      70: read('BD'),
      85: read('E'),
    });
  });

  it('is read up to H where the question has that many choices, and is a doubt where it has not', async () => {
    const [eight, five] = [await form(eightChoiceLayout()), await form()];
    for (const sheet of [eight, five]) {
      ['F', 'G', 'H', 'BH'].forEach((letters, place) => sheet.write(10 + 3 * place, letters));
    }
    expect(notable(eight)).toEqual({ 10: read('F'), 13: read('G'), 16: read('H'), 19: read('BH') });
    expect(Object.values(notable(five))).toEqual(Array(4).fill(doubt('not be read')));
  });

  it('is divided when it touches the writing of the next row', async () => {
    const sheet = await form();
    for (const question of [44, 45, 46]) sheet.write(question, 'E', { size: 5.6 });
    expect(Object.entries(notable(sheet)).map(([number, { margin }]) => [number, margin])).toEqual([
      ['44', true],
      ['45', true],
      ['46', true],
    ]);
  });

  it('is read in two rows that nearly touch', async () => {
    const sheet = await form();
    sheet.write(72, 'C', { size: 3.6, down: 0.85 });
    sheet.write(73, 'BE', { size: 3.6, down: -0.5 });
    expect(notable(sheet)).toEqual({ 72: read('C'), 73: read('BE') });
  });

  it('is read through a streak and a fold', async () => {
    const sheet = await form();
    sheet.write(40, 'AC');
    sheet.draw(40, [strokeOf(-2.4, -100, -2.6, 100)], solid(0.7, 0.25));
    sheet.write(10, 'B');
    sheet.draw(10, [strokeOf(-23, -12, 17, 12)], solid(0.4, 0.25));
    expect(notable(sheet)).toEqual({ 10: read('B'), 40: read('AC') });
  });
});

describe('a doubt', () => {
  it('goes to both rows when the writing is halfway between them', async () => {
    const sheet = await form();
    sheet.write(50, 'B', { down: 2.6 });
    const margins = notable(sheet);
    expect(margins).toEqual({ 50: doubt('between two rows'), 51: doubt('between two rows') });
    expect(Object.values(margins).filter(({ margin }) => margin)).toHaveLength(1);
  });

  it('is raised by writing that is no answer', async () => {
    const sheet = await form();
    sheet.write(5, 'HT');
    sheet.write(15, 'AA');
    sheet.write(25, 'B');
    sheet.draw(25, [strokeOf(-5.5, -2, -0.5, 2), strokeOf(-5.5, 2, -0.5, -2)]);
    const margins = notable(sheet);
    expect(margins).toEqual({ 5: doubt('not be read'), 15: doubt('not be read'), 25: doubt('not be read') });
    for (const { margin, confidence } of Object.values(margins)) {
      expect(margin).toBe(true);
      expect(confidence).toBeLessThan(0.5);
    }
  });

  it('is raised by one upright stroke as tall as a letter, unless it is as pale as a crease', async () => {
    const sheet = await form();
    sheet.draw(12, [strokeOf(-3, -2, -3.4, 2)]);
    sheet.draw(22, [strokeOf(-3, -2, -3.4, 2)], solid(0.3, 0.35));
    expect(notable(sheet)).toEqual({ 12: doubt('may be writing') });
  });

  it('is raised by a letter that runs into the number, as its rest might make it another', async () => {
    const sheet = await form();
    sheet.write(40, 'D', { right: 1 });
    expect(notable(sheet)).toEqual({ 40: doubt('not be read') });
  });

  it('is raised beside a marked letter that the reader does not know', async () => {
    const sheet = await form();
    sheet.write(40, 'E');
    expect(notable(sheet, [[40, 'EJ']])).toEqual({ 40: doubt('not be read') });
  });

  it('is raised by a hidden margin only beside several marks', async () => {
    const sheet = await form();
    sheet.draw(10, [strokeOf(-12, -300, -12, 300)], solid(1, 21));
    const marked = [[10, 'AB'], [11, 'A'], [40, 'AB']]; // prettier-ignore
    expect(notable(sheet, marked)).toEqual({ 10: doubt('hidden') });
  });
});

it('finds no writing in blemishes', async () => {
  const sheet = await form();
  sheet.draw(3, [strokeOf(-4, 0, -3.6, 0.4)], solid(0.9, 0.8));
  sheet.draw(8, [strokeOf(-8, 0, -8, 0)], solid(0.9, 6.5));
  sheet.draw(14, [strokeOf(-11, 4, -3, -4)], solid(0.8, 0.6));
  sheet.draw(20, [strokeOf(-7, 0, -3, 0.5)], solid(0.25, 3));
  sheet.write(25, 'A', { pen: solid(0.12, 0.35) });
  sheet.draw(35, [strokeOf(-18, 0, -16.5, 2, -10.5, -3)]);
  sheet.draw(42, [strokeOf(-18, -2, -12.5, -1.5, -18, 0, -12.5, 0.5, -18, 2)]);
  sheet.draw(60, [strokeOf(-6, -20, -5, 200)], solid(0.9, 0.4));
  expect(notable(sheet)).toEqual({});
});

it('sees a small letter in light pencil beside a dot', async () => {
  const sheet = await form();
  sheet.draw(40, [strokeOf(-8, 0, -7.6, 0.4)], solid(0.9, 0.8));
  sheet.write(40, 'C', { size: 2.4, pen: solid(0.45, 0.3) });
  expect(Object.keys(notable(sheet))).toEqual(['40']);
});

it.each([
  'pencil speckle',
  'pencil blur',
  'pencil low-resolution',
  'heavy-print show-through',
  'faint-toner streaks',
  'folds rotation',
  'soft-shadow dither',
  'hard-shadow jpeg',
  'tick punch-holes',
  'photo-cluttered',
])('finds exactly the written margins under %s', async (names) => {
  const written = { 2: 'A', 17: 'CE', 30: 'D', 58: 'B', 71: 'C' };
  const answers = questionsOf(classic).map(({ question: number }) => ({
    number,
    marked: number in written ? 'ABCDE' : 'E',
    margin: number in written,
    written: written[number],
  }));
  const margins = notable(await makeSheet({ seed: 3, conditions: names.split(' '), answers }));
  expect(Object.keys(margins)).toEqual(Object.keys(written));
  for (const [number, reading] of Object.entries(margins)) {
    expect(reading).toMatchObject({ margin: true, written: reading.doubt ? null : written[number] });
  }
  expect(Object.values(margins).filter(({ doubt }) => doubt).length).toBeLessThanOrEqual(1);
});

describe('grain', () => {
  const isGrainy = (noise, numberDarkness) => {
    const ink = createImage(90, 70);
    const margin = { x: 20, y: 22, width: 50, height: 26 };
    const view = { picture: createImage(90, 70, 255), ink, noise, margin, pitchPx: 33, print: [] };
    return findMarginInk(view, numberDarkness).grainy;
  };

  it('may hide writing where blur has left the print little darker than it, and not beside clear print', () => {
    expect([isGrainy(28, 65), isGrainy(28, 150), isGrainy(5, 12)]).toEqual([true, false, false]);
  });
});

it('takes no pale clump of speckle for a letter, however much it looks like one', async () => {
  // Beside question 24, specks happen to form a C.
  const sheet = await makeSheet({ seed: [83, 1882], conditions: ['print-scale', 'speckle', 'dither'] });
  const { reading } = await readPage(sheet.image);
  const written = reading.questions.filter((question) => question.written).map(({ number }) => number);
  const corrected = sheet.truth.answers.filter(({ margin }) => margin).map(({ number }) => number);
  expect(corrected).toEqual(expect.arrayContaining(written));
  expect(reading.questions[23]).toMatchObject({ marked: 'D', margin: false });
});

it('takes no B for an E where a streak hides its bowls and a letter follows', async () => {
  const sheet = await makeSheet({ seed: [87, 1007], conditions: ['streaks'] });
  expect(sheet.truth.answers[43].written).toBe('BD');
  const { written, doubt } = (await readPage(sheet.image)).reading.questions[43];
  expect(written === 'BD' || doubt !== null).toBe(true);
});
