import { readFileSync } from 'node:fs';
import PDFDocument from 'pdfkit';
import { describe, expect, it } from 'vitest';
import { hasSharedData, sharedData } from '../support/needs.js';
import { workspace } from './workspace.js';

/** Over all six scans. A doubted question is scored as it was read. */
const MOST_DOUBTS = 5;

const { exam, table, save } = workspace();

describe.runIf(hasSharedData())('the real scans', () => {
  const NAMES = ['a-3', 'a-27', 'b-13', 'b-27', 'c-33', 'pencil-a4'];
  const scans = NAMES.map((name) => sharedData('classic', `${name}.jpg`));
  const lines = (name) => readFileSync(sharedData('classic', name), 'utf8').trimEnd().split('\n');

  /** The labels of the marks, with the written corrections in their place. */
  function labelled(name) {
    const answers = lines(`${name}.txt`).map((line) => line.match(/[A-E]+/)?.[0] ?? '');
    for (const [sheet, question, written] of lines('written.tsv').map((line) => line.split('\t'))) {
      if (sheet === name) answers[question - 1] = written;
    }
    return answers;
  }

  function expectLabelledScores(folder) {
    const key = labelled('c-33');
    const doubted = new Set(table(folder, 'doubts.csv').map(({ sheet, about }) => `${sheet} ${about}`));
    const rows = table(folder, 'results.csv');
    expect(rows).toHaveLength(NAMES.length);
    rows.forEach((row, place) => {
      const answers = labelled(NAMES[place]).map((answer, index) =>
        doubted.has(`${row.sheet} q${index + 1}`) ? row[`q${index + 1}`] : answer,
      );
      expect(answers.map((_, index) => row[`q${index + 1}`])).toEqual(answers);
      expect(Number(row.score)).toBe(
        answers.filter((answer, index) => answer !== '' && answer === key[index]).length,
      );
    });
    expect(doubted.size).toBeLessThanOrEqual(MOST_DOUBTS);
  }

  it('score as their labels do', () => {
    exam('-o real --key', sharedData('classic', 'c-33.txt'), ...scans);
    expectLabelledScores('real');
  });

  it('score the same as one PDF', async () => {
    const pdf = new PDFDocument({ autoFirstPage: false });
    for (const scan of scans) {
      pdf.addPage({ size: scan.endsWith('a4.jpg') ? 'A4' : 'LETTER' });
      pdf.image(scan, 0, 0, { width: pdf.page.width, height: pdf.page.height });
    }
    pdf.end();
    save('real.pdf', Buffer.concat(await pdf.toArray()));
    exam('real.pdf -o real-pdf --key', sharedData('classic', 'c-33.txt'));
    expectLabelledScores('real-pdf');
    expect(table('real-pdf/results.csv')[4].sheet).toBe('real.pdf#5');
  });
});
