import { describe, expect, it } from 'vitest';
import { questionsOf } from '../../../src/questions/bank.js';
import { inlinesOf } from '../../../src/questions/text/rich-text.js';
import { bankFiles, matching, problemsOf, summaryOf } from '../banks.js';

const { read } = bankFiles();
const answer = (fraction, text, more = '') =>
  `<answer fraction="${fraction}"><text>${text}</text>${more}<feedback><text>secret</text></feedback></answer>`;
const question = (type, text, rest = '', files = '') =>
  `<question type="${type}"><questiontext format="html"><text><![CDATA[${text}]]></text>${files}</questiontext>${rest}</question>`;
const readQuiz = (...questions) =>
  read('quiz.xml', `<?xml version="1.0"?>\n<quiz>\n${questions.join('\n')}\n</quiz>`);

describe('Moodle XML', () => {
  it('reads every kind that prints, and names the others by their lines', async () => {
    const bank = await readQuiz(
      question(
        'multichoice',
        'One',
        `<defaultgrade>2.50</defaultgrade><shuffleanswers>0</shuffleanswers>${answer(0, 'a &amp;lt; b')}${answer(100, 'c')}${answer(0, '')}`,
      ),
      question(
        'multichoice',
        'Many',
        `<single>false</single>${answer(50, 'a')}${answer(-50, 'b')}${answer(50, 'c')}`,
      ),
      question('truefalse', 'So', answer(100, 'false') + answer(0, 'true')),
      question('matching', 'Pairs'),
      question('numerical', 'Size', answer(100, '2.5', '<tolerance>0.1</tolerance>') + answer(0, '*')),
      question('essay', 'Why'),
      question('essay', 'Listen <audio src="a.mp3"></audio>'),
    );
    expect(summaryOf(bank)).toEqual([
      'One => one of a < b | *c',
      'Many => all of *a | b | *c',
      'So => one of True | *False',
      'Size => 2.4..2.6',
      'Why => written',
    ]);
    expect(problemsOf(bank)).toEqual(matching(/^6 skip .*"matching"/, /^9 skip .*<audio>/));
    expect(questionsOf(bank)[0]).toMatchObject({ points: 2.5, answer: { keepOrder: true } });
  });

  it('gives each question its own picture, though both have one name', async () => {
    const withFile = (content) =>
      question(
        'essay',
        '<img src="@@PLUGINFILE@@/a%20b.png?time=1">',
        '',
        `<file name="a b.png" path="/" encoding="base64">${btoa(content)}</file>`,
      );
    const bank = await readQuiz(withFile('first'), withFile('second'));
    expect(questionsOf(bank).map(({ stem }) => String(inlinesOf(stem)[0].bytes))).toEqual([
      'first',
      'second',
    ]);
  });
});
