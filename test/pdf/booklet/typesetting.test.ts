import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { loadPage } from '../../../src/io/document.js';
import { packagePath } from '../../../src/io/package-files.js';
import { sharp } from '../../../src/io/sharp.js';
import { makeBooklets } from '../../../src/pdf/booklet/api.js';
import { paginate } from '../../../src/pdf/booklet/paginate.js';
import { heightOf } from '../../../src/pdf/booklet/set/strip.js';
import { bankFiles, matching } from '../../questions/banks.js';
import { hasProgram } from '../../support/needs.js';
import { pagesOf, questionsOn } from './printed-text.js';

const { root, save } = bankFiles();

function print(text, options = {}, beside = {}) {
  const path = save('quiz.md', text, beside);
  return makeBooklets(path, join(dirname(path), 'exam'), { shuffle: false, ...options });
}
const essays = (...stems) => stems.map((stem) => `1. ${stem}\n____\n`).join('');

describe('pagination', () => {
  it('loses nothing, overfills no page, and parts only a block that no page holds', () => {
    const heights = fc.array(fc.array(fc.integer({ min: 5, max: 90 }), { minLength: 1, maxLength: 9 }));
    fc.assert(
      fc.property(heights, (all) => {
        const blocks = all.map((block) => ({
          strips: block.map((height) => ({ height, width: 0, draw() {} })),
        }));
        const pages = paginate(blocks, 300, 10);
        expect(pages.flat().filter((strip) => strip.draw)).toEqual(blocks.flatMap((block) => block.strips));
        for (const page of pages) expect(heightOf(page)).toBeLessThanOrEqual(300);
        for (const { strips } of blocks.filter((block) => heightOf(block.strips) <= 300))
          expect(pages.some((page) => strips.every((strip) => page.includes(strip)))).toBe(true);
      }),
    );
  });
});

describe.skipIf(!hasProgram('pdftotext'))('a booklet', () => {
  it('has the sample bank as text that can be selected, formulas included', async () => {
    const { files } = await makeBooklets(packagePath('examples', 'questions.txt'), join(root, 'sample'), {
      shuffle: false,
    });
    const pages = pagesOf(files[0]).slice(0, -1);
    const questions = questionsOn(pages);
    expect(questions.map(({ number }) => number)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
    expect(questions[0].choices).toEqual({ A: 's=1/2at²', B: 's=at', C: 's=√2at', D: 'None of the above' });
    expect(pages.join()).toMatch(
      /For questions 3 and 4[^]*Speed \(m\/s\) +0 +4 +4 +0[^]*Mark all that apply/,
    );
    expect(pages.join()).toMatch(/^( +)for n in range\(4\):\n\1 {2,}total \+= n$/m);
  });

  it('keeps long words, code and tables within the margins, and every word on the page', async () => {
    const words = range(900).map((index) => `w${index}`);
    const row = (cell) => `    |${range(9).map(cell).join('|')}|`;
    const table = [row((index) => `heading${index}`), row(() => '-'), row(() => 'some longer words')].join(
      '\n',
    );
    const { files, booklets } = await print(
      essays(
        'x'.repeat(300),
        `Code\n\n    \`\`\`\n    ${'y'.repeat(300)}\n    \`\`\``,
        `Table\n\n${table}`,
        words.join(' '),
      ),
    );
    const boxes = execFileSync(
      'pdftotext',
      ['-bbox', '-l', String(booklets[0].sheetPage - 1), files[0], '-'],
      { encoding: 'utf8' },
    );
    expect(Math.max(...[...boxes.matchAll(/xMax="([\d.]+)"/g)].map(([, x]) => Number(x)))).toBeLessThan(
      612 - 55,
    );
    expect([...boxes.matchAll(/>(w\d+)</g)].map(([, word]) => word)).toEqual(words);
    expect(boxes.match(/y{2,}/g).join('')).toHaveLength(300);
  });

  it('draws each formula and picture as itself', async () => {
    const black = await sharp({ create: { width: 96, height: 48, channels: 3, background: 'black' } })
      .png()
      .toBuffer();
    const inkOf = async (stem) => {
      const { data, width } = await loadPage(
        (await print(essays(stem), {}, { 'black.png': black })).files[0],
        { page: 1 },
      );
      return data.filter((grey) => grey < 128).length * (612 / width) ** 2;
    };
    const bare = await inkOf('Why');
    expect(Math.abs((await inkOf('Why ![](black.png)')) - bare - 72 * 36)).toBeLessThan(150);
    // Two squares of one and two ems, where an em is 11.7 points.
    expect(
      Math.abs((await inkOf('Why $\\rule{1em}{1em}$ $\\rule{2em}{2em}$')) - bare - 5 * 11.7 ** 2),
    ).toBeLessThan(100);
  });

  it('sets the TeX that science exams use', async () => {
    const formulas = String.raw`\mathbb{R}\mathcal{L}\mathfrak{g} \text{é};\begin{array}{c|c}a&b\\\hline c&d\end{array};\ce{A <=> B ->[x] C};\SI{5}{\micro m};\begin{align}a&=b\tag{1}\end{align};\cancel{x}\boxed{y}\color{red}z`;
    expect((await print(essays(...formulas.split(';').map((tex) => `$${tex}$`)))).questions).toBe(6);
  });

  it("names all that cannot be set, together with the bank's mistakes", async () => {
    const stems = [
      '$\\nosuch$',
      '$\\href{x}{y}$',
      '$\\def\\a{\\a}\\a$',
      `$${'x+'.repeat(200)}x$`,
      '![](bad.png)',
      '![](linked.svg)',
      '漢字',
    ];
    const beside = {
      'bad.png': 'no picture',
      'linked.svg':
        '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="../x.png"/></svg>',
    };
    const error = await print(
      `${essays(...stems)}1. Huge\n= 6.02214076123456e123\n1. Keyless\na) x\nb) y`,
      {},
      beside,
    ).catch((thrown) => thrown);
    expect(error.problems.map(({ line, cause }) => `${line} ${cause}`)).toEqual(
      matching(
        /^1 .*Undefined control/,
        /^3 .*Undefined control/,
        /^5 .*macro/i,
        /^7 .*too large/,
        /^9 .*cannot be decoded/,
        /^11 .*uses other files/,
        /^13 .*漢, 字\. Install/,
        /^15 .*more digits/,
        /^17 No choice/,
      ),
    );
  });
});
