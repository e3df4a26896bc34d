/** Grades made-up classes with and without slips, and counts the wrong scores that the audit lets through. */
import { range } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import { gradeExam } from '../../src/exam/grade-exam.js';
import type { ReadSheet } from '../../src/exam/results.js';
import { applyRules } from '../../src/key/rules.js';
import { classicLayout } from '../../src/layout/built-in.js';
import type { Layout } from '../../src/layout/layout.js';
import { inventClass, type InventedClass, type Sitting } from './invent-class.js';
import { SHEET_SLIPS, STRAYS, TEACHER_SLIPS } from './slips.js';

/** The shares of the sheets with a student's slip, and of the classes with a stray of each kind or a teacher's slip. */
const SHARES = { sheet: 0.08, stray: 0.15, teacher: 0.3 };

const NO_SLIP = 'No slip';

/** What became of one sheet. */
export interface Outcome {
  slip: string;
  isHeld: boolean;
  /** Whether its row of the results has another student or score than the work deserves. */
  isWrong: boolean;
  /** The score that it got and the one that it deserves, in percent. */
  percents: [got: number, deserved: number];
  classSize: number;
}

const layouts = new Map<string, Layout>();

function layoutOf(count: number, labels: string[]): Layout {
  const name = `${count}x${labels.length}`;
  const classic = classicLayout();
  if (!layouts.has(name))
    layouts.set(name, { ...classic, name, blocks: [{ ...classic.blocks[0], count, labels }] });
  return layouts.get(name) as Layout;
}

function scanOf({ sheet }: Sitting, place: number, { labels }: InventedClass): ReadSheet {
  const layout = layoutOf(sheet.marks.length, labels);
  const plain = { margin: false, written: null, confidence: 1, doubt: null };
  const questions = sheet.marks.map((marked, row) => ({ number: row + 1, marked, ...plain }));
  const fields = {
    studentId: { value: sheet.id, doubt: null },
    version: { value: sheet.version, doubt: null },
  };
  const { fileName } = sheet;
  return {
    ...{ id: `sheet${place}`, name: `${place}/${fileName}`, fileName, layout },
    scan: { path: fileName, page: 1, placement: '' },
    reading: { format: 1, layout: layout.name, fields, questions },
  };
}

function outcomesOf(exam: InventedClass): Outcome[] {
  const drafts = exam.keys.map(({ version, answers }) => ({
    version,
    entries: answers.map((answer, place) => ({ number: place + 1, accepted: [{ answer }] })),
  }));
  const { sheets } = gradeExam({
    title: '',
    sheets: exam.sittings.map((sitting, place) => scanOf(sitting, place, exam)),
    keys: applyRules(drafts, {}),
    roster: { students: exam.roster.map((id) => ({ id, name: '' })) },
  });
  return exam.sittings.map(({ student, version, answers, slip = NO_SLIP }, place) => {
    const right = exam.rightAnswers[version];
    const deserved = answers.filter((answer, row) => answer === right[row]).length;
    const graded = sheets[place];
    return {
      slip,
      isHeld: graded.status === 'review',
      isWrong:
        graded.student?.id !== student || graded.score !== deserved || graded.maxScore !== right.length,
      percents: [graded.percent ?? 0, (100 * deserved) / right.length],
      classSize: exam.sittings.length,
    };
  });
}

function addSlips(exam: InventedClass, random: Random): void {
  for (const sitting of exam.sittings.filter(() => random.chance(SHARES.sheet))) {
    const [name, slip] = random.pick(Object.entries(SHEET_SLIPS));
    if (!sitting.slip && slip(sitting, exam, random)) sitting.slip = name;
  }
  for (const [name, add] of Object.entries(STRAYS)) {
    if (random.chance(SHARES.stray) && add(exam, random)) exam.sittings[exam.sittings.length - 1].slip = name;
  }
  const [name, slip] = random.pick(Object.entries(TEACHER_SLIPS));
  if (random.chance(SHARES.teacher) && slip(exam, random)) {
    for (const sitting of exam.sittings) sitting.slip ??= name;
  }
}

/** The same classes, first as they are and then with slips mixed in. */
export function simulate(classes: number, seed: number): { clean: Outcome[]; slipped: Outcome[] } {
  const run = (withSlips: boolean) =>
    range(classes).flatMap((place) => {
      const random = new Random(seed, place);
      const exam = inventClass(random);
      if (withSlips) addSlips(exam, random);
      return outcomesOf(exam);
    });
  return { clean: run(false), slipped: run(true) };
}
