/** Forms on which a part is easily lost or mistaken. Lengths are millimetres. */
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { printedBlank } from '../../scripts/forms/trial.js';
import { groupsOf, questionsOf } from '../../src/layout/groups.js';
import { learnLayout } from '../../src/learn/learn-layout.js';
import { temporaryFolder } from '../support/command.js';

const folder = temporaryFolder();
const PAGE = { width: 148, height: 210 };
const DIGITS = [...'0123456789'];
const STYLE = {
  font: 'Helvetica',
  outline: 'circle',
  labels: 'inside',
  ruling: 'none',
  numbering: '#',
  lineMm: 0.2,
  ink: '#000',
};
const box = { shape: 'round', width: 4, height: 4 };
const ACROSS = { choiceStep: [6, 0], groupStep: [0, 6], box };
const DOWN = { choiceStep: [0, 6], groupStep: [6, 0], box };
const questions = { first: 1, count: 10, labels: [...'ABCD'], origin: [25, 135], ...ACROSS };
const field = (name, count, x, labels = DIGITS) => ({ field: name, count, labels, origin: [x, 60], ...DOWN });

/** @param edit Gets a function that changes the greys of a rectangle, given by its centre and size. */
async function learn(blocks, style = {}, edit = () => {}) {
  const design = { style: { ...STYLE, ...style }, layout: { format: 2, name: 'form', page: PAGE, blocks } };
  const { image } = await printedBlank(design, join(folder, 'form.pdf'));
  const px = (mm) => Math.round((mm * image.width) / PAGE.width);
  edit(([x, y], [width, height], change) => {
    for (let row = px(y - height / 2); row < px(y + height / 2); row++) {
      const pixels = image.data.subarray(row * image.width).subarray(px(x - width / 2), px(x + width / 2));
      pixels.set(pixels.map(change));
    }
  });
  return learnLayout(image);
}

const [black, white] = [() => 30, () => 255];
const labelsOf = (groups) => groups.map(({ boxes }) => boxes.map(({ label }) => label).join(''));
const fieldOf = ({ layout }, name) => labelsOf(groupsOf(layout).filter((group) => group.field === name));

describe('the questions', () => {
  const table = { ...questions, box: { shape: 'square', outline: 'cell', width: 6, height: 6 } };

  it('include the last row of a table, whose lowest rule is lost', async () => {
    const { layout } = await learn([table], { outline: 'square', labels: 'header' }, (paint) =>
      paint([34, 192], [26, 1], white),
    );
    expect(labelsOf(questionsOf(layout))).toEqual(Array(10).fill('ABCD'));
  });

  it('are the cells of a sharp table, whose letters pass for brackets', async () => {
    const { layout } = await learn([table], { outline: 'square' });
    expect(labelsOf(questionsOf(layout))).toEqual(Array(10).fill('ABCD'));
  });

  it('keep a choice whose outline the scanner has dropped', async () => {
    const { layout } = await learn([questions], {}, (paint) => {
      for (const side of [-1, 1]) {
        paint([43 + 1.9 * side, 153], [1.4, 5], white);
        paint([43, 153 + 1.9 * side], [5, 1.2], white);
      }
    });
    expect(labelsOf(questionsOf(layout))).toEqual(Array(10).fill('ABCD'));
  });
});

describe('the fields', () => {
  it('get a note where a dash parts the ID', async () => {
    const learned = await learn(
      [questions, field('studentId', 5, 25), field('digits2', 4, 25 + 6.1 * 6)],
      {},
      (paint) => paint([70, 50], [26, 6], white),
    );
    expect(learned.unsure).toEqual([expect.stringContaining('Part of the ID may be in digits2')]);
  });

  it('are named by a heading above their cells for writing', async () => {
    const learned = await learn(
      [questions, field('studentId', 5, 25), field('digits2', 8, 80)],
      {},
      (paint) => {
        for (let column = 0; column < 5; column++) {
          paint([25 + 6 * column, 54.7], [5, 5], black);
          paint([25 + 6 * column, 54.7], [4.5, 4.5], white);
        }
      },
    );
    expect([fieldOf(learned, 'studentId').length, learned.unsure]).toEqual([5, []]);
  });

  it('include a version with no heading, whose letters stand close to the ID', async () => {
    const blocks = [questions, field('studentId', 5, 25), field('version', 1, 60, [...'ABCDE'])];
    const learned = await learn(blocks, { labels: 'header' }, (paint) => paint([68, 50], [22, 6], white));
    expect(fieldOf(learned, 'version')).toEqual(['ABCDE']);
  });

  it('keep the zeros of an ID in which they are all marked', async () => {
    const learned = await learn([questions, field('studentId', 4, 25)], {}, (paint) => {
      for (let column = 0; column < 4; column++) {
        paint([25 + 6 * column, 60], [5, 5], white);
        paint([25 + 6 * column, 60], [5, 2], black);
      }
    });
    expect(fieldOf(learned, 'studentId')).toEqual(Array(4).fill('0123456789'));
  });

  it('have no point in the ID, where zeros are written above it', async () => {
    const zeros = { ...field('studentId', 5, 25, ['', ...DIGITS]), origin: [25, 54] };
    const learned = await learn([questions, zeros], {}, (paint) => paint([49, 54], [5, 5], white));
    expect(fieldOf(learned, 'studentId')).toEqual(Array(5).fill('0123456789'));
  });

  it('keep the minus of a number question, where a scribble hides its box', async () => {
    const number = (x) => [
      field('digits2', 1, x, ['-', ...DIGITS]),
      { ...field('digits2', 3, x + 6), origin: [x + 6, 66] },
    ];
    const learned = await learn([questions, ...number(25), ...number(80)], {}, (paint) => {
      paint([74, 53], [148, 8], white);
      paint([90, 58], [14.5, 6], white);
      paint([35, 58], [14.5, 6], white);
      paint([80, 60], [5, 5], white);
      paint([80, 60], [4, 2], black);
    });
    expect(['q11', 'q12'].map((name) => fieldOf(learned, name)[0])).toEqual(Array(2).fill('-0123456789'));
  });
});
