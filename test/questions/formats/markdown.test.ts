import { describe, expect, it } from 'vitest';
import { questionsOf } from '../../../src/questions/bank.js';
import { plainText } from '../../../src/questions/text/rich-text.js';
import { bankFiles, matching, problemsOf, summaryOf } from '../banks.js';

const { read } = bankFiles();
const readLines = (...lines) => read('quiz.md', lines.join('\n'));

describe("Markdown in text2qti's style", () => {
  it('reads every kind of answer, and passes over feedback and comments', async () => {
    const bank = await readLines(
      ...['Quiz title: Sums', 'Shuffle answers: true', '% a comment', 'COMMENT', '1. Hidden', 'END_COMMENT'],
      ...[
        'Title: First',
        'Points: 2',
        '1.  What is 2+3?',
        '... General.',
        '+   Good.',
        'a)  6',
        '... No.',
        '*b) 5',
      ],
      ...[
        '1. Primes?',
        '[*] 2',
        '[ ] 4',
        '[*] 5',
        '3. Root?',
        '=   1.4142 +- 0.0001',
        '4. Range?',
        '= [1.2598, 1.26]',
      ],
      ...['5. Share?', '= -200 +- 5%', '6. Big?', '= 1_000', '7. Why?', '____'],
    );
    expect(summaryOf(bank)).toEqual([
      'What is 2+3? => one of 6 | *5',
      'Primes? => all of *2 | 4 | *5',
      'Root? => 1.4141..1.4143',
      'Range? => 1.2598..1.26',
      'Share? => -210..-190',
      'Big? => 1000',
      'Why? => written',
    ]);
    expect([bank.title, bank.problems]).toEqual(['Sums', []]);
    expect(
      questionsOf(bank)
        .map(({ points }) => points)
        .slice(0, 2),
    ).toEqual([2, undefined]);
  });

  it.each([
    ['indented', '1. Pick\n   a) x\n   *b) y'],
    ['aligned', '1. Pick\n a) x\n*b) y'],
    ['with capitals and points', '1) Pick\n\nA. x\n\n*B. y'],
    ['without a space', '1. Pick\na)x\n*b)y'],
    ['with spaces that do not break', '1.\u00a0Pick\na)\u00a0x\n*b)\u00a0y'],
    ['in a file that is all indented', '    1. Pick\n    a) x\n    *b) y'],
  ])('takes choices that are typed %s', async (_, text) => {
    expect(summaryOf(await readLines(text))).toEqual(['Pick => one of x | *y']);
  });

  it('keeps lists and code in the question, even where they look like choices', async () => {
    const choices = ['a) x', '*b) y'];
    const bank = await readLines(
      ...['1. List', '    1. first', '    a) not a choice', ...choices],
      ...['2. Fence', '```', '*c) code', '2. more', '```', ...choices],
      ...['3.  Indent', '', '        a * b * c', ...choices],
    );
    expect(summaryOf(bank).map((line) => line.replace(' => one of x | *y', ''))).toEqual([
      'List first a) not a choice',
      'Fence *c) code 2. more',
      'Indent a * b * c',
    ]);
    expect(questionsOf(bank).map(({ stem }) => stem[1].kind)).toEqual(['list', 'code', 'code']);
  });

  it('prints a short choice as typed, though Markdown would make a list or a quotation of it', async () => {
    const bank = await readLines('1. Which?', 'a) 1984.', 'b) > 7', '*c) -', 'd) #', 'e) - 5');
    expect(summaryOf(bank)).toEqual(['Which? => one of 1984. | > 7 | *- | # | - 5']);
  });

  it('groups questions under a passage, up to a heading, a divider or the end of a group', async () => {
    const question = (name) => `1. ${name}\n____`;
    const bank = await readLines(
      ...[
        '# Title',
        'Good luck.',
        '## Cells',
        'Text: One',
        question('a'),
        question('b'),
        '---',
        question('c'),
      ],
      ...[
        'Text: Two',
        question('d'),
        '## Genes',
        question('e'),
        'Text: Three',
        'GROUP',
        'pick: 1',
        'points per question: 3',
      ],
      ...[question('f'), question('g'), 'END_GROUP', question('h')],
    );
    const groups = bank.groups.map(({ passages, questions }) =>
      [...passages.map(({ text }) => text), ...questions.map(({ stem }) => stem)].map(plainText).join(),
    );
    expect(groups).toEqual(['One,a,b', 'c', 'Two,d', 'e', 'Three,f,g', 'h']);
    expect([bank.title, plainText(bank.introduction[0].text), bank.groups[4].pick]).toEqual([
      'Title',
      'Good luck.',
      1,
    ]);
    expect(
      questionsOf(bank)
        .map(({ topics, points }) => `${topics}${points ?? ''}`)
        .join(),
    ).toBe('Cells,Cells,Cells,Cells,Genes,Genes3,Genes3,Genes');
  });

  it('reports all mistakes with their lines, and counts the questions that have them', async () => {
    const bank = await readLines(
      ...[
        '1. No key',
        'a) x',
        'b) y',
        '2. Bad number',
        '= five',
        '3. Short',
        '* word',
        '4. Stray',
        '*a) x',
        'b) y',
        'c - z',
      ],
      ...['5. Nothing', '6. Comma', '= 1,500', 'GROUP', '7. Fine', '____'],
    );
    expect(problemsOf(bank)).toEqual(
      matching(
        /^1 mend No choice/,
        /^5 mend "five" is not/,
        /^6 skip .*short answer/,
        /^11 mend "c - z"/,
        /^12 mend It has no answer/,
        /^14 mend The comma/,
        /^15 mend .*no END_GROUP/,
      ),
    );
    expect(questionsOf(bank).map(({ number }) => number)).toEqual([4, 7]);
  });

  it('refuses code that asks to be run, wherever it stands', async () => {
    const run = '```{.python .run}\nprint(1)\n```';
    expect(problemsOf(await readLines(run, '1. Why?', '____', run))).toEqual(
      matching(/^1 mend .*never run/, /^6 mend .*never run/),
    );
  });
});
