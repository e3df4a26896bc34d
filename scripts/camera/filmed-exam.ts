/** An exam with a key and a roster, and a film of its students' sheets. */
import { join } from 'node:path';
import { range } from '../../src/base/numbers.js';
import { Exam } from '../../src/exam/exam.js';
import type { Truth } from '../../src/synth/truth.js';
import { writeFilm } from './film.js';
import { type FilledSheet, filledSheet, printedForm } from './sheets.js';

export interface FilmedExam {
  folder: string;
  film: string;
  filmMs: number;
  /** In the film's order. */
  students: { id: string; name: string; truth: Truth }[];
}

/** The fifth student gives the very same answers as the fourth. */
const COPIER = 4;

/** Everything is made inside `root`. The key is the first student's answers. */
export async function filmedExam(root: string, count: number): Promise<FilmedExam> {
  const form = await printedForm(root);
  const students = range(count).map((place) => ({
    id: `${20_260_101 + 37 * place}`,
    name: `Student ${place + 1}`,
  }));
  const sheets: FilledSheet[] = [];
  for (const [place, { id }] of students.entries()) {
    const copied = place === COPIER && { answers: sheets[place - 1].truth.answers };
    sheets.push(filledSheet(form, place, { ...copied, fields: { studentId: id } }));
  }
  const entries = sheets[0].truth.answers.map(({ number, marked, written }) => ({
    number,
    accepted: [{ answer: written || marked || 'A' }],
  }));
  const [folder, film] = [join(root, 'exam'), join(root, 'film.mjpeg')];
  await new Exam(folder).update({
    settings: { title: 'Quiz', keys: [{ version: null, entries }], roster: { students } },
  });
  const filmMs = await writeFilm(
    film,
    sheets.map(({ paper }) => paper),
    1,
  );
  return {
    folder,
    film,
    filmMs,
    students: students.map((student, place) => ({ ...student, truth: sheets[place].truth })),
  };
}
