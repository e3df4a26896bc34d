import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { classicLayout } from '../../../src/layout/built-in.js';
import { questionsOf } from '../../../src/layout/groups.js';
import { readMarks } from '../../../src/read/fill/read-marks.js';
import { readSheet } from '../../../src/read/read-sheet.js';
import { makeSheet } from '../../../src/synth/make-sheet.js';
import { RARE_STYLES } from '../../../src/synth/paint/styles.js';
import { FlatPage } from '../../../src/vision/flat-page.js';
import { grow } from '../../../src/vision/geometry.js';
import { project } from '../../../src/vision/homography.js';
import { paintOver } from '../../support/sheets.js';
import { QUIZ } from '../../synth/forms.js';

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

const OWN_SHAPES = {
  'bars at both sides': (x, y) => Math.abs(Math.abs(x) - 0.7) < 0.08 && Math.abs(y) < 0.8,
  'blots in a corner': (x, y) => Math.hypot(x + 0.6, y + 0.6) < 0.3,
  'squares around the box': (x, y) => Math.abs(Math.max(Math.abs(x), Math.abs(y)) - 1.28) < 0.06,
};

const allA = () => makeSheet({ seed: 3, style: 'pen', answers: answersOf(() => 'A') });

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

  it.each(RARE_STYLES.filter((style) => style !== 'underline'))(
    'reads a habit of %s marks, with few doubts',
    async (style) => {
      const sheet = await makeSheet({
        seed: 5,
        style,
        answers: answersOf((index) => 'ABCDE'[(index * index) % 7] ?? ''),
      });
      const questions = read(sheet);
      expect(marksOf(questions)).toEqual(marksOf(sheet.truth.answers));
      expect(doubted(questions).length).toBeLessThanOrEqual(2);
    },
  );

  it.each(Object.keys(OWN_SHAPES))(
    'reads a habit of %s, which the model was not trained on',
    async (shape) => {
      const sheet = await makeSheet({ seed: 3, answers: answersOf(() => '') });
      const answers = answersOf((index) => 'ABCDE'[(index * index) % 7] ?? '');
      for (const { number, marked } of answers)
        if (marked) draw(sheet, number, 'ABCDE'.indexOf(marked), OWN_SHAPES[shape], 60);
      const questions = read(sheet);
      expect(marksOf(questions)).toEqual(marksOf(answers));
      expect(doubted(questions).length).toBeLessThanOrEqual(2);
    },
  );

  it('takes no box for empty on a short quiz whose every box is pencilled', async () => {
    for (const count of [1, 3, 5]) {
      // The ID's boxes are of another size, so they do not show what an empty answer box looks like.
      const id = { ...QUIZ.blocks[1], count: 5, box: { shape: 'round', width: 3.6, height: 3.6 } };
      const short = { ...QUIZ, blocks: [{ ...QUIZ.blocks[0], count }, id] };
      for (const seed of range(4)) {
        const sheet = await makeSheet({ seed, layout: short, style: 'pencil', conditions: ['all-full'] });
        const marks = readMarks(new FlatPage(sheet.image, 70), short, sheet.placement).slice(0, count);
        expect(marks.filter(({ labels, doubt }) => labels.length < 4 && !doubt)).toEqual([]);
      }
    }
  });

  it('reads underlines where the rows leave room, and is not silently wrong where they lie between two', async () => {
    const roomy = await makeSheet({ seed: 5, layout: QUIZ, style: 'underline' });
    expect(marksOf(read(roomy, QUIZ))).toEqual(marksOf(roomy.truth.answers));
    const tight = await makeSheet({ seed: 5, style: 'underline' });
    const wrong = read(tight).filter(({ marked }, index) => marked !== tight.truth.answers[index].marked);
    expect(wrong.filter(({ doubt }) => !doubt)).toEqual([]);
  });

  it('does not count a fill that is struck out, and doubts its question', async () => {
    const sheet = await allA();
    const numbers = [3, 30, 31, 77];
    const arms = (x, y) => Math.abs(x) < 1.7 && Math.abs(Math.abs(x) - Math.abs(y)) < 0.13;
    numbers.forEach((number, index) => draw(sheet, number, index + 1, (x, y) => inBox(x, y) || arms(x, y)));
    const questions = read(sheet);
    expect(marksOf(questions)).toEqual(range(85).map(() => 'A'));
    expect(doubted(questions)).toEqual(numbers);
    expect(questions[2].doubt).toBe('B seems to be struck out');
  });

  it('reads a sheet the same whatever was read before it', async () => {
    const sheet = await makeSheet({ seed: 6, style: 'tick', conditions: ['erasures'] });
    const unused = { ...layout };
    const first = read(sheet, unused);
    read(await makeSheet({ seed: 7, conditions: ['heavy-print', 'all-full'] }), unused);
    expect(read(sheet, unused)).toEqual(first);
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

  it('judges an erasure by the darkness of the marks beside it, and doubts it on the way from empty to marked', async () => {
    const sheet = await makeSheet({ seed: 3, conditions: ['faint-toner'], answers: answersOf(() => '') });
    for (const index of range(85)) draw(sheet, index + 1, index % 4, inBox, 160);
    const greys = [246, 236, 228, 222, 216, 210, 200, 170];
    greys.forEach((grey, index) => draw(sheet, 1 + 10 * index, 4, inBox, grey));
    const questions = read(sheet);
    const outcomes = greys.map((_, index) => questions[10 * index]);
    const story = outcomes.map(({ marked, doubt }) => (doubt ? '?' : marked.includes('E') ? 'E' : '-'));
    expect(story.join('')).toMatch(/^-+\?+E+$/);
    expect(doubted(questions)).toEqual(doubted(outcomes));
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
