import { describe, expect, it } from 'vitest';
import { range } from '../../src/base/numbers.js';
import { classicLayout } from '../../src/layout/built-in.js';
import { questionsOf } from '../../src/layout/groups.js';
import { readSheet } from '../../src/read/read-sheet.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { compareReading, isSilentError } from '../../src/synth/validate/compare.js';
import { grow } from '../../src/vision/geometry.js';
import { project } from '../../src/vision/homography.js';
import { paintOver } from '../support/sheets.js';

const layout = classicLayout();
const answersOf = (marked) =>
  range(85).map((index) => ({ number: index + 1, marked: marked(index), margin: false }));
const read = ({ image }, form = layout) => readSheet(image, form).reading.questions;
const marksOf = (questions) => questions.map((question) => question.marked);
const doubted = (questions) =>
  questions.filter((question) => question.doubt).map((question) => question.number);

/** Inks box `choice` of a question where `isInk(x, y)`, in half sides from its centre. */
function draw(sheet, question, choice, isInk, grey = 25) {
  const { rect, centre } = questionsOf(sheet.layout)[question - 1].boxes[choice];
  paintOver(sheet, question, grow(rect, 2.5 * rect.width), ({ x, y }) =>
    isInk((2 * (x - centre.x)) / rect.width, (2 * (y - centre.y)) / rect.height) ? grey : null,
  );
}

const inBox = (x, y) => Math.max(Math.abs(x), Math.abs(y)) < 0.9;
const SHAPES = {
  'half fill': (x, y) => inBox(x, y) && x < 0,
  cross: (x, y) => inBox(x, y) && Math.abs(Math.abs(x) - Math.abs(y)) < 0.13,
  'broad cross': (x, y) => inBox(x, y) && Math.abs(Math.abs(x) - Math.abs(y)) < 0.25,
  tick: (x, y) => inBox(x, y) && x > -0.7 && Math.abs(y - 0.65 + 1.4 * Math.abs(x + 0.2)) < 0.15,
};

/** Neither leaves ink where the fill is counted. */
const ODD_SHAPES = {
  dot: (x, y) => Math.hypot(x, y) < 0.5,
  ring: (x, y) => Math.abs(Math.hypot(x, y) - 1.35) < 0.09,
};

describe('reading marks', () => {
  it.each(['pen', 'pencil', 'scribble', 'cross', 'tick'])(
    'reads all 32 combinations in %s',
    async (style) => {
      const answers = answersOf((index) => [...'ABCDE'].filter((_, bit) => (index >> bit) & 1).join(''));
      const questions = read(await makeSheet({ seed: 1, style, answers }));
      expect(marksOf(questions)).toEqual(marksOf(answers));
      expect(doubted(questions).length).toBeLessThanOrEqual(2);
    },
  );

  it.each([
    ['pen', ''],
    ['pen', 'ABCDE'],
    ['cross', 'ABCDE'],
    ['tick', 'ABCDE'],
    ['pencil', 'B'],
    ['tick', 'D'],
  ])('reads %s in "%s" all the way down, on heavy print too', async (style, marked) => {
    for (const conditions of [[], ['heavy-print']]) {
      const answers = answersOf(() => marked);
      expect(marksOf(read(await makeSheet({ seed: 2, style, answers, conditions })))).toEqual(
        marksOf(answers),
      );
    }
  });

  it.each([
    ['tick', 'all-full speckle'],
    ['tick', 'all-full photocopy'],
    ['tick', 'one-letter blur photo-white'],
    ['tick', 'folds'],
    ['tick', 'erasures dither'],
    ['cross', 'erasures dither'],
    ['tick', 'erasures dither jpeg'],
    ['pen', 'all-empty erasures dither'],
    ['pen', 'all-empty coloured-paper dither'],
    ['pen', 'all-empty hairline erasures'],
    ['pen', 'all-empty folds streaks'],
  ])('is never silently wrong for %s under %s', async (style, names) => {
    for (const seed of range(2)) {
      const sheet = await makeSheet({ seed, style, conditions: names.split(' ') });
      const sure = read(sheet).filter((question) => !question.doubt);
      expect(sure.length).toBeGreaterThan(65);
      expect(marksOf(sure)).toEqual(sure.map(({ number }) => sheet.truth.answers[number - 1].marked));
    }
  });

  it.each([
    ['a tick in line with print, beside a streak', [3, 657], 'streaks'],
    ['a tick under two streaks', [23, 1147], 'streaks'],
    ['a tick in a box that is mostly streaks', [200, 498], 'tick streaks'],
    ['a letter whose stem lies on a streak', [3, 947], 'tick streaks speckle'],
    ['a clump of speckle that is like the marked letter', [4, 880], 'unequal-scale blur speckle'],
    ['a dithered hole in a margin', [4, 1883], 'punch-holes dither'],
    ['the shade of a crease on faint print', [6, 1929], 'hairline all-empty folds'],
    ['a tick on the edge of a shadow, in speckle', [7, 248], 'photocopy hard-shadow speckle'],
    ['a lone faint tick in speckle', [10, 1943], 'heavy-print print-scale speckle'],
    ['ticks in line with heavy print', 9, 'tick speckle heavy-print'],
    ['a B whose bowls lie on a streak', 7, 'cross streaks'],
    ['a pale clump of speckle beside two marks', [9, 1744], 'blur speckle'],
    ['a sheet of dithered erasures', [5, 1328], 'all-empty erasures dither'],
    ['a B with a streak through its bowls', [11, 1716], 'faint-toner streaks'],
    ['an erasure on a crease, among crosses', [11, 1803], 'erasures folds high-resolution'],
    ['the black crumbs of an erasure, among crosses', [17, 675], 'erasures folds threshold'],
    ['a tick that lies along a heavy letter', [12, 345], 'heavy-print speckle'],
    ['a tick beside blurred print that passes for a line', [101, 668], 'tick photocopy jpeg blur'],
    ['a broken crease along a row of crosses', [18, 1441], 'one-letter folds'],
    ['a small dithered shadow', [12, 1170], 'cross hard-shadow dither'],
    ['marks on the back, in empty questions', [12, 505], 'show-through'],
    ['pencil that merges with a shadow', [2, 1185], 'heavy-print hard-shadow dither'],
    ['a tick that merges with a shadow', [6, 1866], 'unequal-scale hard-shadow speckle'],
    ['pencil, where a few boxes are far lighter than empty', [77, 6], 'pencil hard-shadow heavy-print blur'],
    ['ticks whose fill drowns in noise', [77, 44], 'tick hard-shadow speckle'],
    ['a blank sheet of faint print in speckle', [100, 1640], 'all-empty speckle hairline'],
    ['a blank sheet of rough print', [77, 1], 'all-empty heavy-print threshold low-resolution'],
  ])('is not silently wrong about %s', async (_, seed, names) => {
    const sheet = await makeSheet({ seed, conditions: names.split(' ') });
    const findings = compareReading(sheet.truth, readSheet(sheet.image, layout).reading);
    expect(findings.filter(isSilentError)).toEqual([]);
    expect(findings.length).toBeLessThan(10);
  });

  it.each([
    ['one neat tick all the way down', [100, 1217], 'tick heavy-print threshold one-letter'],
    ['thin ticks on heavy, blurred print', [26, 736], 'heavy-print soft-shadow blur'],
    ['a blank sheet with an erasure on a crease', [20, 967], 'all-empty erasures folds'],
    ['boxes half under a black shadow', [100, 1690], 'pen heavy-print soft-shadow threshold'],
    ['pencil that is black in a shadow and fading outside', [100, 548], 'pencil threshold hard-shadow folds'],
  ])('doubts what it cannot read of %s', async (_, seed, names) => {
    const sheet = await makeSheet({ seed, conditions: names.split(' ') });
    const findings = compareReading(sheet.truth, readSheet(sheet.image, layout).reading);
    expect(findings.filter(isSilentError)).toEqual([]);
  });

  it('takes the print of a box that lies aside for no tick', async () => {
    const sheet = await makeSheet({ seed: 3, style: 'tick', answers: answersOf(() => 'A') });
    const before = sheet.image.data.slice();
    const { rect } = questionsOf(layout)[39].boxes[2];
    const mapping = sheet.placement.groups[39];
    paintOver(sheet, 40, grow(rect, 0.15 * rect.width), (point) => {
      const { x, y } = project(mapping, point);
      return before[Math.floor(y) * sheet.image.width + Math.floor(x) - 3];
    });
    const questions = read(sheet);
    expect([questions[39].marked, doubted(questions)]).toEqual(['A', []]);
  });

  const allA = () => makeSheet({ seed: 3, style: 'pen', answers: answersOf(() => 'A') });

  it.each(Object.keys(SHAPES))('doubts a %s among solid fills', async (shape) => {
    const sheet = await allA();
    draw(sheet, 12, 2, SHAPES[shape]);
    const questions = read(sheet);
    expect(doubted(questions)).toEqual([12]);
    expect(questions[11].confidence).toBeLessThan(0.5);
    expect(questions[10].confidence).toBeGreaterThan(0.5);
  });

  it.each(Object.keys(ODD_SHAPES))('doubts a %s among solid fills, alone or beside one', async (shape) => {
    const answers = answersOf((index) => (index % 2 ? '' : 'A'));
    const sheet = await makeSheet({ seed: 3, style: 'pen', answers });
    const numbers = [4, 11, 18, 25, 36, 43, 50, 67];
    numbers.forEach((number, index) => draw(sheet, number, 1 + (index >> 1), ODD_SHAPES[shape]));
    expect(doubted(read(sheet))).toEqual(numbers);
  });

  it.each(Object.keys(ODD_SHAPES))(
    'takes no question for unanswered when a student gives each a %s',
    async (shape) => {
      const sheet = await makeSheet({ seed: 3, answers: answersOf(() => '') });
      const answers = answersOf((index) => 'ABCDE'[(3 * index) % 5]);
      for (const { number, marked } of answers)
        draw(sheet, number, 'ABCDE'.indexOf(marked), ODD_SHAPES[shape]);
      const wrong = read(sheet).filter(({ marked }, index) => marked !== answers[index].marked);
      expect(wrong.filter(({ doubt }) => !doubt)).toEqual([]);
      expect(wrong.length).toBeLessThan(43);
    },
  );

  it('leaves no question unanswered and sure when dots are so small that some hide on their letters', async () => {
    const sheet = await makeSheet({ seed: 3, answers: answersOf(() => '') });
    for (const index of range(85)) draw(sheet, index + 1, index % 5, (x, y) => Math.hypot(x, y) < 0.3);
    expect(read(sheet).filter(({ marked, doubt }) => marked === '' && !doubt)).toEqual([]);
  });

  it('passes over an erasure, a dot and a stroke that runs through a box', async () => {
    const sheet = await allA();
    draw(sheet, 5, 1, (x, y) => inBox(x, y) && Math.hypot(x, y) > 0.5, 215);
    draw(sheet, 40, 3, (x, y) => Math.hypot(x - 0.5, y - 0.5) < 0.13);
    draw(sheet, 70, 2, (x, y) => Math.abs(x - 0.3 * y - 0.3) < 0.07 && Math.abs(y) < 3.6);
    const questions = read(sheet);
    expect(marksOf(questions)).toEqual(range(85).map(() => 'A'));
    expect(doubted(questions).filter((number) => number < 69 || number > 71 || number === 70)).toEqual([]);
  });

  it.each([
    ['beside pale marks', 190, 218],
    ['as dark as very pale marks', 215, 217],
  ])('doubts what may be an erasure %s', async (_, markGrey, erasureGrey) => {
    const sheet = await makeSheet({ seed: 3, conditions: ['faint-toner'], answers: answersOf(() => '') });
    for (const index of range(85)) draw(sheet, index + 1, index % 4, inBox, markGrey);
    draw(sheet, 12, 4, inBox, erasureGrey);
    expect(doubted(read(sheet))).toEqual([12]);
  });

  it('doubts a box that is hidden, in white or in black', async () => {
    const sheet = await allA();
    draw(sheet, 20, 0, (x, y) => Math.max(Math.abs(x), Math.abs(y)) < 1.4, 255);
    draw(sheet, 50, 4, (x, y) => Math.max(Math.abs(x), Math.abs(y)) < 1.5, 0);
    const questions = read(sheet);
    expect([questions[19].doubt, questions[49].doubt]).toEqual(['A is missing', 'E is covered']);
  });

  it('doubts marks whose labels run together into that of another box', async () => {
    const labels = ['1', '2', '3', '4', '12'];
    const numeric = { ...layout, blocks: layout.blocks.map((block) => ({ ...block, labels })) };
    const sheet = await allA();
    draw(sheet, 7, 1, inBox);
    draw(sheet, 8, 4, inBox);
    const questions = read(sheet, numeric);
    expect(doubted(questions)).toEqual([7]);
    expect(marksOf(questions).slice(5, 8)).toEqual(['1', '12', '112']);
  });

  it('lets a fill cancel a cross where the layout says so', async () => {
    const crossed = { ...layout, marking: 'cross' };
    const sheet = await makeSheet({ seed: 4, layout: crossed, answers: answersOf(() => 'B') });
    draw(sheet, 9, 1, inBox);
    draw(sheet, 9, 3, SHAPES.cross);
    expect(marksOf(read(sheet, crossed)).slice(7, 10)).toEqual(['B', 'D', 'B']);
  });
});
