import { describe, expect, it } from 'vitest';
import { gradeExam } from '../../../src/exam/grade-exam.js';
import { PAPER_SIZES_PT } from '../../../src/pdf/document.js';
import { ranked } from '../../../src/pdf/report/class-lists.js';
import { classPages } from '../../../src/pdf/report/class-pages.js';
import { histogramBars } from '../../../src/pdf/report/class-summary.js';
import { picturedDoubts } from '../../../src/pdf/report/doubt-list.js';
import { ReportRenderer } from '../../../src/pdf/report/renderer.js';
import { studentPages } from '../../../src/pdf/report/student-pages.js';
import { classOf, printedLayout } from './fixtures.js';

const PRINTER_EDGE_PT = 24;
const LONG_NAMES = ['W'.repeat(400), 'Μαρία-Ελένη Константинопольская de la Santísima Trinidad '.repeat(3)];
const nameOf = (place) => LONG_NAMES[place] ?? `Student ${place + 1}`;

const textsOf = (pages) => pages.flat().flatMap((drawing) => drawing.text ?? []);

/** Every text that passes the printable area or touches another. */
function flaws(pages, fonts, paper) {
  const { width, height } = PAPER_SIZES_PT[paper];
  return pages.flatMap((page) => {
    const boxes = page
      .filter(({ kind }) => kind === 'text')
      .map(({ text, at, style }) => {
        const length = fonts.widthPt(text, style);
        const left = at.x - length * { left: 0, centre: 0.5, right: 1 }[style.align ?? 'left'];
        return {
          text,
          left,
          right: left + length,
          top: at.y - 0.76 * style.sizePt,
          bottom: at.y + 0.2 * style.sizePt,
        };
      });
    const isOutside = (a) => Math.min(a.left, a.top, width - a.right, height - a.bottom) < PRINTER_EDGE_PT;
    const touch = (a, b) =>
      a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return boxes.filter((a) => isOutside(a) || boxes.some((b) => touch(a, b))).map(({ text }) => text);
  });
}

async function layOut(results, paper = 'letter', hideKey = false) {
  const renderer = await ReportRenderer.open({ paper });
  const pictures = new Map([...picturedDoubts(results.sheets)].map((doubt) => [doubt, null]));
  const { title, sheets } = results;
  return {
    fonts: renderer.fonts,
    teacher: classPages(renderer.flow(), results, pictures),
    students: sheets
      .slice(0, 3)
      .map((sheet) => studentPages(renderer.flow(), { title, sheet, hideKey }, [null])),
  };
}

describe.each(['letter', 'a4'])('on %s paper', (paper) => {
  it.each([
    { size: 1, questions: 1, choices: 2 },
    { size: 300, questions: 60, choices: 8, versions: ['A', 'B'] },
    { size: 6, questions: 200, choices: 4 },
  ])(
    'nothing is clipped or overprinted for $size of $questions questions',
    async ({ questions, choices, ...rest }) => {
      const results = classOf({ layout: printedLayout(questions, choices), nameOf, ...rest });
      results.title = 'A title that runs on and on. '.repeat(12);
      results.rejected = [{ name: `${'folder/'.repeat(30)}x.jpg`, reason: 'No grid was found. '.repeat(15) }];
      const { fonts, teacher, students } = await layOut(results, paper);
      expect(flaws([...teacher, ...students.flat()], fonts, paper)).toEqual([]);
      const texts = textsOf(teacher);
      expect(texts).toEqual(expect.arrayContaining(results.sheets.map(({ name }) => name)));
      expect(texts.join(' ')).not.toMatch(/NaN|undefined|null|Infinity/);
      expect(textsOf(students[0])).toContain(String(questions));
    },
  );
});

describe('what the reports say', () => {
  const layout = printedLayout(10, 4);

  it('marks each score that rests on a doubt, and no other', async () => {
    const { teacher, students } = await layOut(classOf({ layout, size: 15 }));
    expect(textsOf(teacher).filter((text) => text === 'review')).toHaveLength(3);
    expect(textsOf(teacher)).toContain('Provisional: 3 sheets with open doubts');
    expect(students.map((pages) => textsOf(pages).includes('Provisional score'))).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('names every doubted sheet when there are too many doubts to picture', async () => {
    const results = classOf({ layout, size: 40 });
    const doubts = () =>
      Array.from({ length: 10 }, (_, n) => ({
        about: 'answer',
        question: n + 1,
        reason: 'faint',
        confidence: 0,
      }));
    for (const sheet of results.sheets) sheet.doubts = doubts();
    const texts = textsOf((await layOut(results)).teacher);
    expect(texts.filter((text) => text.includes(': faint.'))).toHaveLength(300);
    expect(texts.filter((text) => text === '1, 2, 3, 4, 5, 6, 7, 8, 9, 10')).toHaveLength(10);
  });

  it('lists responses alone without a key, and copes with no sheets', async () => {
    const { sheets } = classOf({ layout, size: 2 });
    const unkeyed = await layOut(gradeExam({ title: 'Survey', sheets, keys: [] }));
    expect(textsOf(unkeyed.teacher)).toEqual(expect.arrayContaining(['No scores', 'scan-2.jpg']));
    expect(textsOf(unkeyed.students[0])).toContain('Not scored');
    expect(textsOf((await layOut(classOf({ layout, size: 0 }))).teacher)).toContain('Absent students');
  });

  it("leaves out of a student's list the blank questions that the key does not use", async () => {
    const results = classOf({ layout, size: 1 });
    Object.assign(results.sheets[0].answers[8], { key: null, verdict: 'unscored', answer: '' });
    Object.assign(results.sheets[0].answers[9], { key: null, verdict: 'unscored', answer: 'A' });
    const texts = textsOf((await layOut(results)).students[0]);
    expect(['8', '9', '10'].filter((number) => texts.includes(number))).toEqual(['8', '10']);
  });

  it('gives tied students one rank, and unscored sheets none', () => {
    const entries = ranked([50, null, 80, -10, 80].map((percent) => ({ percent })));
    expect(entries.map(({ sheet, rank }) => [sheet.percent, rank])).toEqual([
      [80, 1],
      [80, 1],
      [50, 3],
      [-10, 4],
      [null, null],
    ]);
  });

  it('counts scores past either end in the end bins of the histogram', () => {
    const sheets = [-5, 9.9, 10, 89.99, 100, 110, null].map((percent) => ({ percent, status: 'ok' }));
    expect(histogramBars(sheets).map(({ value }) => value)).toEqual([2, 1, 0, 0, 0, 0, 0, 0, 1, 2]);
  });
});
