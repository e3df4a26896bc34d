import fc from 'fast-check';
import { parse } from 'gift-pegjs';
import { describe, expect, it } from 'vitest';
import { questionsOf } from '../../../src/questions/bank.js';
import { inlinesOf, plainText } from '../../../src/questions/text/rich-text.js';
import { bankFiles, matching, problemsOf, summaryOf } from '../banks.js';

const { read } = bankFiles();
const readGift = (text) => read('quiz.gift', text);

describe('GIFT', () => {
  it.each(['\r', '\r\n', '\r\r\n'])('is parted by empty lines where lines end in %j', async (end) => {
    const bank = await readGift('One? {T}\n\nTwo?\n{F}'.replaceAll('\n', end));
    expect(summaryOf(bank)).toEqual(['One? => one of *True | False', 'Two? => one of True | *False']);
  });

  it.each([
    ['::T:: Pick {=a#good ~b#bad ####general}', 'Pick => one of *a | b'],
    ['Solve: if x = 2, what is C#? {~a =b}', 'Solve: if x = 2, what is C#? => one of a | *b'],
    ['Pick {\n~x = 1\n=x = 2 # since 1+1 = 2\n\n~x >= 3\n}', 'Pick => one of x = 1 | *x = 2 | x >= 3'],
    ['Pick {=a ~b\n~c ~d}', 'Pick => one of *a | b | c | d'],
    ['Pick {~%50%a ~%50%b ~%-100%c}', 'Pick => all of *a | *b | c'],
    ['Pick {~%50%a =b ~c}', 'Pick => one of *a 50% | *b | c'],
    ['Pick {=a =b ~c}', 'Pick => one of *a | *b | c'],
    ['It {=is ~are} so.', 'It ________ so. => one of *is | are'],
    ['So? {false#no#yes}', 'So? => one of True | *False'],
    ['When? {#=1822:0 =%50%1822:2 ~#no}', 'When? => 1822 or 1820..1824 50%'],
    ['Size? {#1e3:0,5}', 'Size? => 999.5..1000.5'],
    ['Between? {#-5..-1#fine}.', 'Between? => -5..-1'],
    ['Why?\n\n{}', 'Why? => written'],
    ['Tag for a break? {=<br> ~List<T> ~a && b}', 'Tag for a break? => one of *<br> | List<T> | a && b'],
    ['[html]<p style="x">It&#39;s <b>so</b></p>{=a&#39;s ~b}', "It's so => one of *a's | b"],
    ['Set \\{1\\}\\: \\\\n? {=\\= ~\\~}', 'Set {1}: \\n? => one of *= | ~'],
  ])('reads %j', async (text, expected) => {
    const bank = await readGift(text);
    expect([...problemsOf(bank), ...summaryOf(bank)]).toEqual([expected]);
  });

  it('keeps formulas whole, whether their control characters are escaped or not', async () => {
    const bank = await readGift(
      'Is $$\\frac{1}{2} \\neq x$$ or \\\\(\\\\frac\\{1\\}\\{3\\}\\\\)? {=$$x=1$$ ~\\(x=2\\)}',
    );
    const [{ stem }] = questionsOf(bank);
    expect(inlinesOf(stem).flatMap(({ source }) => source ?? [])).toEqual([
      '\\frac{1}{2} \\neq x',
      '\\frac{1}{3}',
    ]);
    expect(summaryOf(bank)[0]).toMatch(/one of \*x=1 \| x=2$/);
  });

  it('takes topics from categories and passages from descriptions', async () => {
    const bank = await readGift(
      '$CATEGORY: $course$/top/Maps//Charts\nLook at this.\n\nA?{T}\n\n// note\nB?{F}\n\n$CATEGORY: top\n\nC?{T}',
    );
    expect(
      bank.groups.map(({ passages, questions }) => [
        passages.length,
        questions.map(({ topics }) => topics.join()),
      ]),
    ).toEqual([
      [1, ['Maps/Charts', 'Maps/Charts']],
      [0, ['']],
    ]);
  });

  it('names each question that it cannot print or that is mistyped', async () => {
    const bank = await readGift(
      [
        'A{=x =y}',
        'B{=a->1 =b->2}',
        'C{~a ~b}',
        'D{=a ~b',
        'E{=x = 1 ~x = 2}',
        'F{T}\nG{F}',
        'H {1:MC:=a~b}',
        'I{T}',
      ].join('\n\n'),
    );
    expect(problemsOf(bank)).toEqual(
      matching(
        /^1 skip .*short answer/,
        /^3 skip .*matching/,
        /^5 mend No choice/,
        /^7 mend Its braces/,
        /^9 mend .*meant as text/,
        /^11 mend .*more than one pair/,
        /^14 skip .*embedded/,
      ),
    );
    expect(summaryOf(bank)).toEqual(['I => one of *True | False']);
  });

  it('agrees with gift-pegjs on questions that are escaped by the book', async () => {
    const word = fc
      .stringMatching(/^[a-z][a-z~=#{}:]{0,6}[a-z]$/)
      .map((text) => text.replace(/[~=#{}:]/g, '\\$&'));
    const question = fc.tuple(
      word,
      fc.array(word, { minLength: 2, maxLength: 5 }),
      fc.nat(),
      fc.constantFrom(' ', '\n'),
    );
    const asGift = ([stem, choices, right, space]) =>
      `${stem} {${choices.map((text, index) => `${index === right % choices.length ? '=' : '~'}${text}`).join(space)}}`;
    await fc.assert(
      fc.asyncProperty(fc.array(question, { minLength: 1, maxLength: 5 }), async (questions) => {
        const text = questions.map(asGift).join('\n\n');
        const ours = questionsOf(await readGift(text)).map(({ stem, answer }) => [
          plainText(stem),
          answer.choices.map((one) => [plainText(one.text), one.share > 0]),
        ]);
        expect(ours).toEqual(
          parse(text).map(({ stem, choices }) => [
            stem.text,
            choices.map((one) => [one.text.text, one.isCorrect]),
          ]),
        );
      }),
      { numRuns: 40 },
    );
  });
});
