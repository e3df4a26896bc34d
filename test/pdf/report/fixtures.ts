import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../../../src/base/numbers.js';
import { Random } from '../../../src/base/random.js';
import { gradeExam } from '../../../src/exam/grade-exam.js';
import { applyRules } from '../../../src/key/rules.js';
import { encodeImage } from '../../../src/io/encode-image.js';
import { questionsOf } from '../../../src/layout/groups.js';
import { planSheet } from '../../../src/layout/printed/plan.js';
import { makeSheet } from '../../../src/synth/make-sheet.js';

export const printedLayout = (questions, choices, more = {}) =>
  planSheet({ paper: 'letter', kind: 'open', questions, choices, idDigits: 0, versions: 1, ...more }).layout;

/** A key whose answer to each question is `answerOf(labels, number)`. */
export function keyOf(layout, answerOf, version = null) {
  const entries = questionsOf(layout).map(({ question: number, block }) => ({
    number,
    accepted: [answerOf(block.labels, number)].flat().map((answer) => ({ answer })),
  }));
  return applyRules([{ version, entries }], {})[0];
}

export const cyclingAnswer = (labels, number) => labels[number % labels.length];

/** `doubts` holds question numbers. */
export function readingOf(layout, answers, fields = {}, doubts = []) {
  const questions = answers.map(({ number, marked, margin = false, written = null }) => {
    const doubt = doubts.includes(number) ? 'a faint mark' : null;
    return { number, marked, margin, written, confidence: doubt ? 0.3 : 1, doubt };
  });
  const named = Object.entries(fields).map(([name, value]) => [name, { value, doubt: null }]);
  return { format: 1, layout: layout.name, fields: Object.fromEntries(named), questions };
}

/** A generated scan in `folder`, with the true reading and placement. */
export async function scannedSheet(folder, name, options, doubts = []) {
  const { image, layout, placement, truth } = await makeSheet(options);
  const path = join(folder, name);
  writeFileSync(path, await encodeImage(image, name.endsWith('.png') ? 'png' : 'jpeg'));
  const reading = readingOf(layout, truth.answers, truth.fields, doubts);
  return { id: name, name, scan: { path, page: 1, placement }, layout, reading };
}

/** A class whose students are right more often the later they come. All share `scan`; every seventh has a doubt. */
export function classOf({
  layout,
  scan,
  size,
  nameOf = (place) => `Student ${place + 1}`,
  versions = [null],
}) {
  const random = new Random(size);
  const students = range(size + 1).map((place) => ({ id: String(1001 + place), name: nameOf(place) }));
  const sheets = students.slice(0, size).map(({ id }, place) => {
    const answers = questionsOf(layout).map(({ question: number, block: { labels } }) => {
      const knows = number !== 3 && random.chance(0.3 + (0.7 * place) / size);
      return { number, marked: knows ? cyclingAnswer(labels, number) : random.pick([...labels, '']) };
    });
    const fields = { studentId: id, version: versions[place % versions.length] ?? '' };
    const reading = readingOf(layout, answers, fields, place % 7 === 0 ? [1] : []);
    return { id, name: `scan-${place + 1}.jpg`, scan, layout, reading };
  });
  const keys = versions.map((version) => keyOf(layout, cyclingAnswer, version));
  const bands = [90, 75, 50, 0].map((from, place) => ({ grade: 'ABCF'[place], from }));
  return gradeExam({ title: 'Test exam', sheets, keys, roster: { students }, bands });
}

/** The text of each page of a PDF's bytes, by poppler. */
export const pageTexts = (pdf) =>
  execFileSync('pdftotext', ['-layout', '-', '-'], { input: pdf, encoding: 'utf8' }).split('\f').slice(0, -1);
