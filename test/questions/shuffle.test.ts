import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import { bankWarnings } from '../../src/questions/bank-warnings.js';
import { choiceShuffler } from '../../src/questions/choice-order.js';
import { questionsIn, Shuffler } from '../../src/questions/shuffle.js';
import { plainText, textParagraph } from '../../src/questions/text/rich-text.js';
import { versionKey } from '../../src/questions/version-key.js';
import { bankFiles, matching } from './banks.js';

const { read } = bankFiles();
const choiceQuestion = (stem) => `1. ${stem}\na) no\n*b) yes\nc) never\nd) hardly\n`;
const { groups } = await read(
  'quiz.md',
  [
    '1. essay\n____\n',
    ...['a', 'b', 'As in the previous question'].map(choiceQuestion),
    `GROUP\nText: Passage\n${['p1', 'p2', 'p3'].map(choiceQuestion).join('')}END_GROUP\n`,
    `GROUP\npick: 2\n${['d1', 'd2', 'd3'].map(choiceQuestion).join('')}END_GROUP\n`,
  ].join(''),
);
const stemsOf = (version) => questionsIn(version).map(({ question }) => plainText(question.stem));

/** The places that each choice takes in many shuffles. */
function placesOf(...texts) {
  const shuffle = choiceShuffler({ choices: texts.map((text) => ({ text: textParagraph(text), share: 0 })) });
  const orders = range(100).map((seed) => shuffle(new Random(seed)));
  return texts
    .map((_, index) => [...new Set(orders.map((order) => order.indexOf(index)))].sort().join(''))
    .join(' ');
}

describe('shuffling', () => {
  it('keeps together what belongs together, and keys every version rightly', () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const [version] = new Shuffler(groups, seed).versions(['A']);
        const stems = stemsOf(version).join();
        for (const pattern of [/p\d,p\d,p\d/, /(^|[^\d],|p\d,)d\d,d\d,(?!d)/, /b,As in/, /essay$/])
          expect(stems).toMatch(pattern);
        for (const [index, { accepted, item }] of versionKey(version).entries.slice(0, -1).entries()) {
          const { question, order } = questionsIn(version)[index];
          const [{ answer }] = accepted;
          expect(plainText(question.answer.choices[order['ABCD'.indexOf(answer)]].text)).toBe('yes');
          expect([item.number, item.labels[answer]]).toEqual([question.number, 'B']);
        }
      }),
    );
  });

  it('gives the same versions for a seed, however many follow', () => {
    const keys = (seed, names) => new Shuffler(groups, seed).versions(names).map(versionKey);
    expect(keys(7, ['A', 'B', 'C']).slice(0, 2)).toEqual(keys(7, ['A', 'B']));
    expect(keys(8, ['A'])).not.toEqual(keys(7, ['A']));
  });

  it('gives versions of a tiny bank different orders', async () => {
    const tiny = await read('quiz.md', choiceQuestion('a'));
    const versions = new Shuffler(tiny.groups, 1).versions([...'ABCDEFGHIJ']);
    expect(new Set(versions.map((version) => questionsIn(version)[0].order.join())).size).toBe(10);
  });

  it.each([
    [['x', 'y', 'z'], '012 012 012'],
    [['x', 'y', 'All of the above', 'None of the above.'], '01 01 2 3'],
    [['None of these', 'x', 'y'], '2 01 01'],
    [['x', 'y', 'z', 'Aucune de ces réponses n’est correcte.'], '012 012 012 3'],
    [['x', 'y', 'Both of the above', 'z'], '01 01 2 3'],
    [['x', 'y', 'z', 'Both A and C'], '0 1 2 3'],
    [['x', 'y', 'a) or b)'], '0 1 2'],
    [['True', 'False'], '0 1'],
    [['Vitamin A and calcium', 'All cells divide', 'None was found'], '012 012 012'],
    [['All of these cells have a nucleus', 'Any other planet', 'x'], '012 012 012'],
  ])('moves the choices %j among the places %s', (texts, places) => {
    expect(placesOf(...texts)).toBe(places);
  });
});

describe('the key of a version', () => {
  it("holds the bank's shares, penalties and ranges", async () => {
    const bank = await read(
      'quiz.gift',
      'A {=a ~%50%b ~c}\n\nB {=a ~%-25%b ~%-25%c}\n\nC {~%50%a ~b ~%50%c}\n\nD {#=3:1 =%50%9}',
    );
    expect(versionKey(new Shuffler(bank.groups, 0, false).versions(['A'])[0]).entries).toMatchObject([
      { points: 1, choices: 3, accepted: [{ answer: 'A' }, { answer: 'B', points: 0.5 }] },
      { points: 1, wrong: -0.25 },
      { partial: true, accepted: [{ answer: 'AC' }] },
      {
        kind: 'number',
        accepted: [
          { answer: '3', range: { min: 2, max: 4 } },
          { answer: '9', points: 0.5 },
        ],
      },
    ]);
  });

  it('comes with a warning where it cannot be what the bank means', async () => {
    const bank = await read(
      'quiz.gift',
      'A {=a ~a}\n\nB {=a ~%-25%b ~c}\n\nAs in question 1 {T}\n\nD {=a ~b}',
    );
    expect(bankWarnings(bank)).toEqual(
      matching(/question 1 .*are the same/, /question 2 .*cost different/, /question 3 .*by its number/),
    );
  });
});
