/** An exam with a key and a roster, and its students' sheets. */
import { join } from 'node:path';
import { range } from '../../src/base/numbers.js';
import { Exam } from '../../src/exam/exam.js';
import { type FilledSheet, filledSheet, printedForm } from './sheets.js';

export interface SampleExam {
  folder: string;
  students: ({ id: string; name: string } & FilledSheet)[];
}

/** The fifth student gives the very same answers as the fourth. */
const COPIER = 4;

/** Everything is made inside `root`. The key is the first student's answers, and no sheet is scanned yet. */
export async function sampleExam(root: string, count: number): Promise<SampleExam> {
  const form = await printedForm(root);
  const students: SampleExam['students'] = [];
  for (const place of range(count)) {
    const id = `${20_260_101 + 37 * place}`;
    const copied = place === COPIER && { answers: students[place - 1].truth.answers };
    const sheet = filledSheet(form, place, { ...copied, fields: { studentId: id } });
    students.push({ id, name: `Student ${place + 1}`, ...sheet });
  }
  const entries = students[0].truth.answers.map(({ number, marked, written }) => ({
    number,
    accepted: [{ answer: written || marked || 'A' }],
  }));
  const roster = { students: students.map(({ id, name }) => ({ id, name })) };
  const folder = join(root, 'exam');
  await new Exam(folder).update({ settings: { title: 'Quiz', keys: [{ version: null, entries }], roster } });
  return { folder, students };
}
