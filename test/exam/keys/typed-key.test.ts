import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/base/errors.js';
import { parseKeyText } from '../../../src/exam/keys/typed-key.js';
import { parseKey } from '../../../src/exam/keys/typed/parse-key.js';
import { formatCsv } from '../../../src/io/write-table.js';
import { keyTable } from '../../../src/key/key-table.js';
import { formatAnswer } from '../../../src/key/notation.js';
import { boxesOfAnswer } from '../../../src/key/on-form.js';
import { rowsOf } from '../fixtures.js';

const FORM = [...'ABCDE'];

/** `1A 2BC*2`: each question with its boxes on a form with letters, and its points. Versions come as `A: …; B: …`. */
function shown({ drafts }) {
  const answerOf = (entry) =>
    entry.kind === 'written'
      ? '~'
      : entry.accepted
          .map((one) =>
            entry.kind === 'number'
              ? `=${formatAnswer(one)}`
              : boxesOfAnswer(one.answer, entry, FORM)?.join(''),
          )
          .join('|');
  const entryOf = (entry) =>
    `${entry.number}${answerOf(entry)}${entry.points ? `*${entry.points}` : ''}${entry.role ?? ''}`;
  return drafts
    .map(({ version, entries }) => (version ? `${version}: ` : '') + entries.map(entryOf).join(' '))
    .join('; ');
}

const TEN = '1B 2D 3A 4C 5E 6A 7A 8C 9B 10D';
const lines = (format) =>
  [...'BDACEAACBD'].map((letter, place) => format(place + 1, letter, FORM.indexOf(letter))).join('\n');
const inline = (format, between = ' ') => lines(format).replaceAll('\n', between);
const inAlphabet = (alphabet) => lines((n, _, place) => `${n}. ${[...alphabet][place]}`);
const halves = (format) =>
  [...'BDACE'].map((letter, place) => format(place + 1, letter, place + 6, 'AACBD'[place])).join('\n');

describe('one key, as teachers type it', () => {
  it.each([
    'BDACEAACBD',
    'bdaceaacbd',
    'BDACE AACBD',
    'BDACE\nAACBD',
    'BDACE-AACBD',
    'B D A C E / A A C B D',
    lines((n, a) => `${n}.\n${a}`),
    lines((n, a) => `Question ${n}\nAnswer: ${a}\n`),
    lines((n, a) => `${n}. What is ${7 * n} less one?\nA) 6\nB) 13\nANSWER: ${a}\n`),
    lines((n, a) => `${n}. The correct answer is ${a}.`),
    lines((n, a) => `${n}º) letra ${a}`),
    lines((n, a) => `__${a}__ ${n}. What is it?`),
    `Q,A,B,C,D,E\n${lines((n, a) => [n, ...FORM.map((one) => (one === a ? 'x' : ''))].join())}`,
    `Question\tA\tB\tC\tD\tE\n${lines((n, a) => [n, ...FORM.map((one) => Number(one === a))].join('\t'))}`,
    'A: 3, 6, 7\nB: 1, 9\nC: 4, 8\nD: 2, 10\nE: 5',
    'Quiz 3\na) 3 6 7\nb) 9 1\nc) 4 8\nd) 2 10\ne) 5\n10 questions in all',
    'A = Q3, Q6-7; B = Q1, Q9; C = Q4, Q8; D = Q2, Q10; E = Q5',
    'Answer,Questions\nA,"3, 6, 7"\nB,"1, 9"\nC,"4, 8"\nD,"2, 10"\nE,5',
    'questions,answer\n"3, 6, 7",A\n"1, 9",B\n"4, 8",C\n"2, 10",D\n5,E',
    'A,3,6,7\nB,1,9,\nC,4,8,\nD,2,10,\nE,5,,',
    'Answer A: questions 3, 6 and 7\nAnswer B: 1 and 9\nAnswer C: 4, 8\nAnswer D: 2, 10\nAnswer E: 5\nF: none',
    'BDAC EAAC BD',
    'B - D - A - C - E - A - A - C - B - D',
    'BDACE - AACBD',
    'KEY BDACEAACBD',
    'Answer key - B, D, A, C, E, A, A, C, B, D',
    'BDACEAACBD\n10 questions',
    '(1-5) BDACE (6-10) AACBD',
    'BDACE (1-5)\nAACBD (6-10)',
    '1-5\nBDACE\n6-10\nA A C B D',
    '1 through 5: BDACE\n6 bis 10: AACBD',
    'Part 1: 1-5 BDACE\nPart 2: 6.A 7.A 8.C 9.B 10.D',
    `Gabarito: ${inline((n, a) => `${n}-${a}`, ' / ')}`,
    lines((n, a) => `${n}/${a}`),
    lines((n, a) => `Ans ${n}. (${a})`),
    lines((n, a) => `Kysymys ${n}: ${a}`),
    lines((n, a) => `${n}. ${FORM.map((one) => (one === a ? `(${one})` : one)).join(' ')}`),
    'B D A C E A A C B D',
    'B, D, A, C, E, A, A, C, B, D.',
    'B;D;A;C;E;A;A;C;B;D',
    'B-D-A-C-E-A-A-C-B-D',
    'B|D|A|C|E|A|A|C|B|D',
    'B/D/A/C/E/A/A/C/B/D',
    'B\tD\tA\tC\tE\nA\tA\tC\tB\tD',
    'Biology quiz 3\nAnswers: BDACE AACBD',
    '1. Klausur\nBDACE AACBD',
    '答案：ＢＤＡＣＥ　ＡＡＣＢＤ',
    '["B", "D", "A", "C", "E", "A", "A", "C", "B", "D"]',
    'Part 1: BDACE\nPart 2: AACBD',
    '24135 11324',
    '2413511324',
    '2 4 1 3 5 1 1 3 2 4',
    '2,4,1,3,5\n1,1,3,2,4',
    '②④①③⑤ ①①③②④',
    '1-5: BDACE\n6-10: AACBD',
    '1-5 BDACE 6-10 AACBD',
    '1~5 B D A C E\n6~10 A A C B D',
    '1—5：BDACE；6—10：AACBD',
    'Q1-5 B,D,A,C,E Q6-10 A,A,C,B,D',
    '1-10 BDACE AACBD',
    '1 to 5: bdace\n6-7 A\n8 C\n9..10 BD',
    '1-5: 24135\n6-10: 1 1 3 2 4',
    '1-5 24135 6-10 11324',
    '1. BDACE\n6. AACBD',
    'question,answer\n1-5,BDACE\n6-10,AACBD',
    '1 2 3 4 5 6 7 8 9 10\nB D A C E A A C B D',
    '1,2,3,4,5,6,7,8,9,10\n2,4,1,3,5,1,1,3,2,4',
    'Question 1 2 3 4 5\nAnswer B D A C E\nQuestion 6 7 8 9 10\nCorrect answer A A C B D',
    '题号\t1\t2\t3\t4\t5\t6\t7\t8\n答案\tB\tD\tA\tC\tE\tA\tA\tC\n题号\t9\t10\n答案\tB\tD',
    'Câu 1,Câu 2,Câu 3,Câu 4,Câu 5\nB,D,A,C,E\n\nCâu 6,Câu 7,Câu 8,Câu 9,Câu 10\nA,A,C,B,D',
    lines((_, a) => a),
    lines((_, a) => `- ${a}`),
    lines((_, a) => `${a.toLowerCase()})`),
    lines((_, __, place) => place + 1),
    `Answer\n${lines((_, a) => a)}`,
    `Answer,Comment\n${lines((_, a) => `${a},`)}`,
    lines((n, a) => `${n}${a}`),
    lines((n, a) => `(${n}) (${a.toLowerCase()})`),
    lines((n, a) => `${n} -> ${a}`),
    lines((n, a) => `${n}.- ${a}`),
    lines((n, a) => `${n}......${a}`),
    lines((n, a) => `#${n} ${a}`),
    lines((n, a) => `Q.${n} = ${a};`),
    lines((n, a) => `Question ${n}: Answer: ${a}`),
    lines((n, a) => `Question No. ${n} ${a}`),
    lines((n, a) => `- **${n}.** ${a}`),
    lines((n, a) => `Frage ${n}: ${a})`),
    lines((n, a) => `第${n}题：${a}`),
    lines((n, a) => `${n}. ${a}) Paris, 1789`),
    lines((n, a) => `${n}. ${a} (see chapter 4)`),
    lines((n, a) => `${n}.0,${a}`),
    lines((n, a) => `${a},${n}`),
    lines((n, a) => `${n},What is it?,${a}`),
    lines((n, a) => `${n === 6 ? 'Part B\n' : ''}${n} ${a}`),
    lines((n, _, place) => `${n} ${place + 1}`),
    lines((n, _, place) => `${n}.${place + 1}`),
    lines((n, _, place) => `${n}-${place + 1}`),
    lines((n, _, place) => `${n}. (${place + 1})`),
    lines((n, _, place) => `${n},${place + 1}`),
    lines((n, _, place) => `${n}번 ${'①②③④⑤'[place]}`),
    lines((n, a) => `${n.toLocaleString('ar-EG')}- ${a}`),
    `7B Biology\n21.12.2026\n${lines((n, a) => `${n} ${a}`)}\nTotal: 10 points`,
    `1. Klausur\n${lines((n, a) => `${n} ${a}`)}`,
    `Version B\n${lines((n, a) => `${n} ${a}`)}`,
    inline((n, a) => `${n}.${a}`),
    inline((n, a) => `${n}${a}`, ''),
    inline((n, a) => `${n}-${a.toLowerCase()}`, ', '),
    inline((n, a) => `${n}) ${a}`, '; '),
    inline((n, a) => `(${n}) ${a}`),
    inline((n, a) => `Q${n}: ${a}`),
    inline((n, a) => `${n} ${a}`, ' | '),
    inline((n, a) => `${n}、${a}`, '　'),
    inline((n, a) => `"${n}": "${a}"`, ', ').replace(/.+/, '{$&}'),
    inline((n, _, place) => `${n}-${place + 1}`, ','),
    inline((n, _, place) => `${n}) ${place + 1}`),
    inline((n, _, place) => `${n}.${place + 1}`),
    inline((n, _, place) => `${n}${'①②③④⑤'[place]}`),
    halves((n, a, m, b) => `${n}. ${a}      ${m}. ${b}`),
    halves((n, a, m, b) => `${n},${a},,${m},${b}`),
    halves((n, a, m, b) => `${n}\t${FORM.indexOf(a) + 1}\t${m}\t${FORM.indexOf(b) + 1}`),
    `Question,Answer,,Question,Answer\n${halves((n, a, m, b) => `${n},${a},,${m},${b}`)}`,
    `Kysymys;Vastaus;Kysymys;Vastaus\n${halves((n, a, m, b) => `${n};${a};${m};${b}`)}`,
    `| # | Answer |\n|---|:-:|\n${lines((n, a) => `| ${n} | ${a} |`)}`,
    `Question   Answer\n${lines((n, a) => `${n}          ${a}`)}`,
    `S.No,Question,Correct option\n${lines((n, a) => `${n},What is ${n}?,Option ${a}`)}`,
    `№;Ответ\n${lines((n, _, place) => `${n};${'абвгд'[place]}`)}\nИтого;`,
    ...[
      'АВСDЕ',
      'АВСDЕ'.toLowerCase(),
      'АБВГД',
      'αβγδε',
      'אבגדה',
      'أبجده',
      'กขคงจ',
      'アイウエオ',
      'ⓐⓑⓒⓓⓔ',
      '甲乙丙丁戊',
      'ㄱㄴㄷㄹㅁ',
    ].map(inAlphabet),
  ])('%j', (text) => {
    const key = parseKeyText(text);
    expect(shown(key)).toBe(TEN);
    expect(key.notes[0]).toMatch(/^Read 10 questions/);
    expect(key.warnings.filter((warning) => !warning.includes('columns are not used'))).toEqual([]);
  });
});

describe('what a key says', () => {
  it.each([
    [
      '1 A or E\n2 a and c\n3 A/E\n4 B+D\n5 C (or D)\n6 A ou B\n7 A e C\n8 c a',
      '1A|E 2AC 3A|E 4BD 5C|D 6A|B 7AC 8AC',
    ],
    ['A\nBC\nA or D\n-\nE', '1A 2BC 3A|D 5E'],
    ['AB(CD)EA|BCC', '1A 2B 3CD 4E 5A|B 6C 7C'],
    ['A - C D', '1A 3C 4D'],
    ['A: 1, 3\nB: 2, 4', '1A 2B 3A 4B'],
    ['A: 1, 2, 3\nB: 2, 3\nA or C: 4', '1A 2AB 3AB 4A|C'],
    ['True: 1, 3, 4\nFalse: 2', '1A 2B 3A 4A'],
    ['Version A\nA: 1, 3\nB: 2\nVersion B\nA: 2\nB: 1, 3', 'A: 1A 2B 3A; B: 1B 2A 3B'],
    ['A: 3, 1, 2, 4\nB: 4, 2, 1, 3', 'A: 1C 2A 3B 4D; B: 1D 2B 3A 4C'],
    ['1-4 A BC D E', '1A 2BC 3D 4E'],
    ['1. A 2. 3. C', '1A 3C'],
    ['1,A,3,C\n2,B,4,', '1A 2B 3C'],
    ['1,A,2\n2,BC,0.5\n3,D', '1A*2 2BC*0.5 3D'],
    ['1;A;0,5;3;C;2\n2;B;1;4;D;1', '1A*0.5 2B*1 3C*2 4D*1'],
    [
      '1. A (2 points) 2. B [3] 3. C, 1,5 Punkte\n4 D bonus\n5 free\n6 dropped',
      '1A*2 2B*3 3C*1.5 4Dbonus 5free',
    ],
    ['1 True\n2 false\n3 T\n4 F\n5 C', '1A 2B 3A 4B 5C'],
    ['1 V\n2 F\n3 D', '1A 2B 3D'],
    ['1-4 √×√√\n5 错', '1A 2B 3A 4A 5B'],
    ['O X X O O', '1A 2B 3B 4A 5A'],
    ['TFFTT', '1A 2B 3B 4A 5A'],
    [
      '1 A\n2 -0.5\n3 1/2\n4. 3.14 ± 0.01\n5: 3..4 (2 pts)\n6 42\n7 0,25\n8 2 or -2',
      '1A 2=-0.5 3=1/2 4=3.14±0.01 5=3.5±0.5*2 6=42 7=0.25 8=2|=-2',
    ],
    ['1 120\n2 7\n3 55', '1=120 2=7 3=55'],
    ['1 A\n2 written 5 points\n3-4 essay (10 points)', '1A 2~*5 3~*10 4~*10'],
    ['question,answer,type,points\n1,3,number,\n2,,essay,4\n3,F,true/false,', '1=3 2~*4 3B'],
    ['Question,1,2,3\nAnswer,A,B,C\nPoints,1,2,1', '1A*1 2B*2 3C*1'],
  ])('%j', (text, meant) => {
    expect(shown(parseKeyText(text))).toBe(meant);
  });

  it.each([
    'Quiz\nVersion A\n1 A\n2 B\n3 C\n4 C\n\nVersion B\n1 D\n2 C\n3 B\n4 E',
    'Quiz 3 - Gruppe A\nABCC\nQuiz 3 - Gruppe B\nDCBE',
    'Form A: ABCC\nForm B: DCBE',
    'A: 1-A 2-B 3-C 4-C\nB: 1-D 2-C 3-B 4-E',
    'A卷\n1-4 ABCC\nB卷\n1-4 DCBE',
    'Version A,A,B,C,C\nVersion B,D,C,B,E',
    ',1,2,3,4\nVersion A,A,B,C,C\nVersion B,D,C,B,E',
    'Q 1 2 3 4\nA A B C C\nB D C B E',
    'Nr;A;B\n1;A;D\n2;B;C\n3;C;B\n4;C;E',
    'Version A,Version B\nA,D\nB,C\nC,B\nC,E',
    'Question  Form A  Form B\n1         A       D\n2         B       C\n3         C       B\n4         C       E',
    'Version A,,,Version B\n1,A,,1,D\n2,B,,2,C\n3,C,,3,B\n4,C,,4,E',
    'question,answer\nVersion A,\n1,A\n2,B\n3,C\n4,C\nVersion B,\n1,D\n2,C\n3,B\n4,E',
    'version,question,answer\nA,1,A\n,2,B\n,3,C\n,4,C\nB,1,D\n,2,C\n,3,B\n,4,E',
    'version,key\nA,ABCC\nB,DCBE',
  ])('holds two versions as %j', (text) => {
    expect(shown(parseKeyText(text))).toBe('A: 1A 2B 3C 4C; B: 1D 2C 3B 4E');
  });

  it('is written as a table that reads back the same', () => {
    const entries = [
      {
        number: 1,
        accepted: [{ answer: 'AC' }],
        choices: 4,
        topics: ["Ohm's law", 'Units'],
        item: { number: 3, labels: { A: 'B', B: 'D', C: 'A', D: 'C' } },
      },
      {
        number: 2,
        kind: 'number',
        accepted: [
          { answer: '-0.5', range: { min: -0.6, max: -0.4 }, points: 2 },
          { answer: '7', points: 1 },
        ],
      },
      { number: 3, kind: 'written', accepted: [], points: 5, lines: 8 },
      {
        number: 4,
        labels: ['T', 'F'],
        accepted: [{ answer: 'F' }],
        wrong: -1,
        blank: 0.5,
        partial: true,
        role: 'bonus',
      },
      { number: 5, accepted: [{ answer: 'F' }], choices: 6 },
    ];
    const drafts = ['A', '104556'].map((version) => ({ version, entries }));
    expect(parseKeyText(formatCsv(keyTable(drafts)))).toMatchObject({ drafts, warnings: [] });
  });
});

describe('nothing is dropped without a word', () => {
  it.each([
    ['1 A\n2 A, E', 'warnings', /question 2, "A, E" was read as needing all/],
    ['1 A\n2 A/E', 'notes', /Any one of several answers is right at question 2/],
    ['question,answer,points\n1,B,1\n41,,10', 'warnings', /points but no answer at question 41/],
    ['1 A\n2 B (C is fine too)', 'warnings', /not used at question 2/],
    ['1 A x\n2 B', 'warnings', /margin is ignored at question 1/],
    ['Midterm\n1 A\n3 B', 'notes', /line 1 \("Midterm"\).*gives no answer: question 2/s],
    ['ABCDE BADC ACEBD', 'warnings', /groups differ in length/],
    ['A\nB\nC\n\nD\nE\nA\nB', 'warnings', /empty line 4/],
    ['A,B,,D,E', 'warnings', /empty cell/],
    ['A: 1, 2, 4\nB: 2, 3', 'warnings', /Several choices list question 2/],
    ['1 А\n2 В', 'warnings', /If you meant А as A, В as C/],
    ['question,answer,type\n1,A,recall', 'warnings', /column type is not used/],
    ['question,answer\n1,A,2', 'warnings', /not used: column 3/],
  ])('%j', (text, list, message) => {
    expect(parseKeyText(text)[list].join('\n')).toMatch(message);
  });

  it.each([
    ['1-5 ABCD', /Line 1: 1 to 5 are 5 questions, but 4 answers/],
    ['1 A\n2 B\n1 C', /line 1 and again on line 3/],
    ['1 none\n2 A', /Line 1: "none" is not a set of choices/],
    ['1 A\n2 B\nl0 C', /Line 3: "l0 C" does not start with a question number/],
    ['Key\nl A\n2 B', /Line 2: "l A" does not start/],
    ['1 A\n2 Paris\n3 C', /Line 2: "Paris"/],
    ['1 A\n2 A-C', /Line 2: "C" after the answer/],
    ['ABCXE\nBADCE', /Line 1: "ABCXE" is not made of choices/],
    ['A\nB\n4\nC', /Line 4: "C" does not start with a question number/],
    ['AB\nCD\nAC', /may be one answer or several/],
    ['A,B\nC,D\nA,C\nB,B', /2 columns with no numbers/],
    ['1,A,B\n2,C,C', /C twice.*several versions/],
    ['1 2 3 4\nA B C', /Line 2: It does not have one answer for each/],
    ['1 Б\n2 С', /mix alphabets/],
    ['A: 1, 3\nB: 2, 4,\n5, 6', /Line 3: .* is not a choice with its questions/],
    ['A: 1, 3\nB: 2, 4\nC: 5, six', /Line 3: .* is not a choice with its questions/],
    ['True: 1, 2, 4\nFalse: 2, 3', /Question 2 is under both/],
    ['answer,questions,note\nA,"3, 4",easy\nB,"1, 2",hard', /column questions lists several/],
    ['1 A\n2 bonus', /"bonus" gives no answer/],
    ['1 A\n2 1,500', /decimals or thousands/],
    ['question,answer\n1,A,C', /Line 2: "A,C" may mean/],
    ['question,answer,choices\n1,E,4', /4 choices, and the answer E/],
    ['id,name\n104556,Student 01', /./],
    ['Dear colleague,\nhere it is.', /No answers were found/],
  ])('%j is refused', (text, message) => {
    expect(() => parseKeyText(text)).toThrow(message);
  });
});

describe('a workbook', () => {
  const book = (sheets) =>
    parseKey(Object.entries(sheets).map(([name, rows]) => ({ name, rows: rowsOf(...rows) })));
  const cover = ['Exported today', 'by a school'];

  it('has a version on each worksheet that is named after one', () => {
    const key = book({ 'Read me': cover, 'Version A': ['1;A', '2;B'], b: ['1;C', '2;D'] });
    expect([shown(key), key.warnings]).toEqual(['A: 1A 2B; B: 1C 2D', []]);
    expect(key.notes.join()).toContain('"Read me" holds no key');
  });

  it('joins worksheets whose numbers go on', () => {
    expect(shown(book({ First: ['1;A', '2;B'], Second: ['3;C', '4;D'] }))).toBe('1A 2B 3C 4D');
  });

  it('warns of a second key, and refuses a faulty version', () => {
    expect(book({ Sheet1: ['1;A', '2;B'], Old: ['1;C', '2;D'] }).warnings).toEqual([
      expect.stringContaining('"Old" holds answers too'),
    ]);
    expect(() => book({ A: ['1;A', '2;B'], B: ['1;C', '2;what'] })).toThrow('Worksheet "B": Line 2');
  });
});

describe('any key', () => {
  const answers = fc.array(fc.subarray(FORM, { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 60,
  });
  const format = fc.record({
    before: fc.constantFrom('', 'Q', 'Question ', '#'),
    after: fc.constantFrom(' ', '. ', ') ', ': ', '-', '\t', '.'),
    between: fc.constantFrom('\n', '\r\n\r\n', ' ', ', ', '; ', '\t'),
    small: fc.boolean(),
  });

  it('is read the same with any punctuation', () => {
    fc.assert(
      fc.property(answers, format, (drawn, { before, after, between, small }) => {
        const typed = drawn.map(
          (boxes, place) =>
            before + (place + 1) + after + (small ? boxes.join('').toLowerCase() : boxes.join('')),
        );
        expect(shown(parseKeyText(typed.join(between)))).toBe(
          drawn.map((boxes, place) => place + 1 + boxes.join('')).join(' '),
        );
      }),
      { numRuns: 150, seed: 1 },
    );
  });

  it('is read or refused, whatever was typed', () => {
    const piece = fc.constantFrom(
      ...'0123ABTx .,;:()-|/=\n\n\t"',
      'Version A',
      'Version B',
      'question',
      'answer',
      'points',
      'Б',
      '1 2 3',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (pieces) => {
        try {
          expect(parseKeyText(pieces.join('')).drafts.length).toBeGreaterThan(0);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
      { numRuns: 600, seed: 1 },
    );
  });
});

describe('an answer on a form', () => {
  const trueFalse = { labels: ['T', 'F'] };
  it.each([
    ['3', {}, 'FGHJ', 'H'],
    ['BD', {}, '1234', '24'],
    ['C', {}, 'АБВГ', 'В'],
    ['F', trueFalse, 'ABCDEF', 'B'],
    ['T', trueFalse, 'FV', 'V'],
    ['A', {}, 'FGHJ', undefined],
    ['A', {}, '0123', undefined],
    ['6', {}, 'ABCDE', undefined],
    ['3', { kind: 'number' }, 'ABCDE', undefined],
  ])('%s %j among %s is %s', (answer, question, labels, boxes) => {
    expect(boxesOfAnswer(answer, question, [...labels])?.join('')).toBe(boxes);
  });
});
