import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { questionsOf } from '../../../src/questions/bank.js';
import { inlinesOf } from '../../../src/questions/text/rich-text.js';
import { answerOf, bankFiles, matching, problemsOf, summaryOf } from '../banks.js';

const { read } = bankFiles();
const material = (text) => `<material><mattext texttype="text/html"><![CDATA[${text}]]></mattext></material>`;
const labels = [...'abc']
  .map((ident) => `<response_label ident="${ident}">${material(ident)}</response_label>`)
  .join('');
const choices = (cardinality) =>
  `<response_lid ident="r" rcardinality="${cardinality}"><render_choice>${labels}</render_choice></response_lid>`;
const blank = (type) => `<response_str ident="r"><render_fib fibtype="${type}"/></response_str>`;
const is = (ident) => `<varequal respident="r">${ident}</varequal>`;
const rule = (test, action, amount, more = '') =>
  `<respcondition ${more}><conditionvar>${test}</conditionvar><setvar action="${action}">${amount}</setvar></respcondition>`;
const item = (stem, response, rules = '') =>
  `<item ident="i"><presentation>${material(stem)}${response}</presentation><resprocessing>${rules}</resprocessing></item>`;
const essay = (stem) => item(stem, blank('String'));
const quiz = (inside, ident = 'q') =>
  `<questestinterop><assessment ident="${ident}" title="Quiz">${inside}</assessment></questestinterop>`;
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
const GOES_ON = 'continue="Yes"';

describe('QTI 1.2', () => {
  it.each([
    ['one rule that sets', choices('Single'), rule(is('b'), 'Set', 100), 'one of a | *b | c'],
    [
      'a rule for each choice',
      choices('Single'),
      rule(is('a'), 'Add', 1) + rule(is('b'), 'Add', -1) + rule(is('c'), 'Add', 2),
      'one of *a 50% | b | *c',
    ],
    [
      'a named maximum',
      choices('Single'),
      rule(is('c'), 'Set', 'SCORE.max') + rule('<other/>', 'Set', 0),
      'one of a | b | *c',
    ],
    [
      'a last rule for all else',
      choices('Single'),
      rule(is('a'), 'Set', 1, GOES_ON) + rule('<other/>', 'Set', 0, GOES_ON),
      'one of *a | b | c',
    ],
    [
      'points rounded to nothing',
      choices('Single'),
      rule(is('a'), 'Add', 0) + rule(is('b'), 'Set', 0),
      'one of a | *b | c',
    ],
    [
      'one rule for the whole set',
      choices('Multiple'),
      rule(`<and>${is('a')}<not>${is('b')}</not>${is('c')}</and>`, 'Set', 100),
      'all of *a | b | *c',
    ],
    [
      'shares that add up',
      choices('Multiple'),
      rule(is('a'), 'Add', 0) + rule(is('b'), 'Add', 50) + rule(is('c'), 'Add', 50),
      'all of a | *b | *c',
    ],
    [
      'points for leaving a choice',
      choices('Multiple'),
      rule(is('a'), 'Add', 1) + rule(`<not>${is('b')}</not>`, 'Add', 1) + rule(is('c'), 'Add', 1),
      'all of *a | b | *c',
    ],
    [
      'a value or a range',
      blank('Decimal'),
      rule(`<or>${is('2.5')}<and><vargte>2</vargte><varlte>4</varlte></and></or>`, 'Set', 100),
      '2..4',
    ],
    ['several values', blank('Decimal'), rule(`<or>${is('-7')}${is('4')}</or>`, 'Set', 100), '-7 or 4'],
    ['no rule', blank('String'), '', 'written'],
  ])('finds the key from %s', async (_, response, rules, expected) => {
    const bank = await read('quiz.xml', quiz(item('Q', response, rules)));
    expect([...problemsOf(bank), ...questionsOf(bank).map(answerOf)]).toEqual([expected]);
  });

  it('names what has no key or is of another kind', async () => {
    const items = [
      item('A', choices('Single')),
      item('B', choices('Ordered')),
      item('C', blank('String'), rule(is('x'), 'Set', 1)),
      item('D', choices('Single') + choices('Single')),
    ];
    expect(problemsOf(await read('quiz.xml', quiz(items.join('\n'))))).toEqual(
      matching(/^1 skip No choice/, /^2 skip .*ordering/, /^3 skip .*short answer/, /^4 skip .*several/),
    );
  });

  it('reads a package once, with its pictures and the banks that it draws from', async () => {
    const draw = (bank) =>
      `<section title="Pool"><selection_ordering><selection><sourcebank_ref>${bank}</sourcebank_ref><selection_number>1</selection_number><selection_extension><points_per_item>3</points_per_item></selection_extension></selection></selection_ordering></section>`;
    const pictured = essay('<img src="%24IMS-CC-FILEBASE%24/Media/caf%C3%A9.png?download=1">');
    const bank = await read(
      'course.imscc',
      zip({
        'q/assessment_qti.xml': quiz(pictured),
        'non_cc_assessments/q.xml.qti': quiz(pictured + draw('pool') + draw('absent')),
        'non_cc_assessments/pool.xml.qti': `<questestinterop><objectbank ident="pool">${essay('X')}${essay('Y')}</objectbank></questestinterop>`,
        'web_resources/Media/café.png': 'pixels',
      }),
    );
    expect(summaryOf(bank)).toEqual(['[café.png] => written', 'X => written', 'Y => written']);
    expect(String(inlinesOf(questionsOf(bank)[0].stem)[0].bytes)).toBe('pixels');
    expect(bank.groups[1]).toMatchObject({
      pick: 1,
      questions: [{ points: 3, topics: ['Pool'] }, { points: 3 }],
    });
    expect(bank.problems).toMatchObject([
      { part: 'non_cc_assessments/q.xml.qti', cause: expect.stringContaining('not in this export') },
    ]);
  });

  it('says that QTI 2 is another format', async () => {
    await expect(read('quiz.zip', zip({ 'item.xml': '<assessmentItem/>' }))).rejects.toThrow(
      /QTI 2 or 3.*Export it as QTI 1\.2/,
    );
  });
});
