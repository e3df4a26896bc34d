/** Learns a real form of the public data's `world` folder with no edit, and compares its sheets with their labels. */
import { SheetRefused } from '../../src/base/errors.js';
import { loadPage } from '../../src/io/document.js';
import type { Layout } from '../../src/layout/layout.js';
import { learnLayout } from '../../src/learn/learn-layout.js';
import { readSheet } from '../../src/read/read-sheet.js';
import type { Reading } from '../../src/read/reading.js';
import { publicData } from '../public-data.js';
import { asLetters, type LabelledSheet, truthOf } from './world-labels.js';

export interface Verdict {
  outcome: 'right' | 'noisy' | 'refused' | 'wrong';
  /** Empty for a right form. */
  fault: string;
  unsure: string[];
}

/** A sheet is noisy with doubts about more than this share of its questions, and more than this many. */
const [MOST_DOUBTED_SHARE, MOST_DOUBTED] = [0.05, 2];

/** What is read otherwise than it is labelled, with no doubt. */
function misreadings(
  { questions, fields }: Reading,
  { answers = {}, values = [], studentId }: LabelledSheet,
): string[] {
  const all = [...Object.values(fields), ...questions.map(({ marked, doubt }) => ({ value: marked, doubt }))];
  const isMet = (wanted: string, read?: { value: string; doubt: string | null }) =>
    read !== undefined && (read.doubt !== null || read.value.replaceAll(' ', '') === wanted);
  const isAnswered = ([number, wanted]: [string, string]) =>
    questions.some(
      (read) => read.number === Number(number) && isMet(wanted, { ...read, value: asLetters(read.marked) }),
    );
  const isHeld = (wanted: string) =>
    all.some((read) => read.value.length >= wanted.length - 1 && isMet(wanted, read));
  return [
    ...Object.entries(answers).flatMap((answer) => (isAnswered(answer) ? [] : `question ${answer[0]}`)),
    ...values.filter((wanted) => !isHeld(wanted)),
    ...(studentId === undefined || isMet(studentId, fields.studentId) ? [] : ['the ID']),
  ];
}

async function faultWith(layout: Layout, name: string): Promise<Omit<Verdict, 'unsure'>> {
  const { sheets, questions } = truthOf(name);
  let verdict: Omit<Verdict, 'unsure'> = { outcome: 'right', fault: '' };
  for (const sheet of sheets) {
    const { reading } = readSheet(await loadPage(publicData('world', name, sheet.file), sheet), layout);
    const count = reading.questions.length;
    if (count !== (questions ?? count))
      return { outcome: 'wrong', fault: `${count} questions, not ${questions}` };
    const misread = misreadings(reading, sheet);
    if (misread.length > 0)
      return { outcome: 'wrong', fault: `${sheet.file}: ${misread.slice(0, 4).join(', ')}` };
    const doubts = [...reading.questions, ...Object.values(reading.fields)].filter(
      ({ doubt }) => doubt,
    ).length;
    if (doubts > Math.max(MOST_DOUBTED + (sheet.unclear ?? 0), MOST_DOUBTED_SHARE * count))
      verdict = { outcome: 'noisy', fault: `${sheet.file}: ${doubts} doubts` };
  }
  return verdict;
}

export async function judgeForm(name: string): Promise<Verdict> {
  const [file, ...flags] = truthOf(name).learn ?? [];
  const page = flags.includes('--page') ? Number(flags[flags.indexOf('--page') + 1]) : undefined;
  const image = await loadPage(publicData('world', name, file), { page });
  let unsure: string[] = [];
  try {
    const learned = learnLayout(image, { marking: flags.includes('cross') ? 'cross' : 'fill' });
    unsure = learned.unsure;
    return { ...(await faultWith(learned.layout, name)), unsure };
  } catch (error) {
    if (!(error instanceof SheetRefused)) throw error;
    return { outcome: 'refused', fault: error.problem, unsure };
  }
}
