/** What students and teachers get wrong though every box is then read right. Each returns false where it cannot happen. */
import { range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import { type InventedClass, type Sitting, VERSION_NAMES } from './invent-class.js';

type SheetSlip = (sitting: Sitting, exam: InventedClass, random: Random) => boolean;
type ClassSlip = (exam: InventedClass, random: Random) => boolean;

/** Gives the sheet another ID, wherever the class has its IDs. */
function giveId({ sheet }: Sitting, { hasIdBoxes }: InventedClass, id?: string): boolean {
  if (id === undefined) return false;
  if (hasIdBoxes) sheet.id = id;
  else sheet.fileName = `quiz_${id}_late.jpg`;
  return true;
}

function markVersion({ sheet }: Sitting, { rightAnswers }: InventedClass, version: string): boolean {
  if (rightAnswers.length > 1) sheet.version = version;
  return rightAnswers.length > 1;
}

/** Adds a sheet that is no student's work on this exam. */
function addStray(exam: InventedClass, random: Random, sheet: Partial<Sitting['sheet']>): boolean {
  const { version } = exam.keys[0];
  const fileName = `extra_${random.integer(1, 99)}.jpg`;
  exam.sittings.push({
    ...{ student: null, version: 0, answers: [] },
    sheet: { fileName, id: '', version: version ?? '', marks: [], ...sheet },
  });
  return true;
}

const guesses = (count: number, { labels }: InventedClass, random: Random) =>
  range(count).map(() => random.pick(labels));

export const SHEET_SLIPS: Record<string, SheetSlip> = {
  'An ID that nobody has': (sitting, exam) => giveId(sitting, exam, `9${sitting.student?.slice(1)}`),
  'The ID of a classmate who came': (sitting, exam, random) => {
    const others = exam.sittings.filter((other) => other !== sitting && other.student && !other.slip);
    const other = others.length > 0 ? random.pick(others) : undefined;
    if (other) other.slip = 'A classmate gave this ID';
    return giveId(sitting, exam, other?.student ?? undefined);
  },
  'The ID of a classmate who is absent': (sitting, exam) => giveId(sitting, exam, exam.absent.pop()),
  'No ID': (sitting, exam) => giveId(sitting, exam, ''),
  'The wrong version': (sitting, exam, random) => {
    const count = exam.rightAnswers.length;
    return markVersion(
      sitting,
      exam,
      VERSION_NAMES[(sitting.version + random.integer(1, count - 1)) % count],
    );
  },
  'No version': (sitting, exam) => markVersion(sitting, exam, ''),
  'A version that has no key': (sitting, exam) => markVersion(sitting, exam, 'H'),
  'A skipped row': ({ sheet }, _, random) => {
    const row = random.integer(0, Math.floor(sheet.marks.length / 2));
    sheet.marks = sheet.marks.toSpliced(row, 0, '').slice(0, -1);
    return true;
  },
  'A second mark beside the answer': ({ sheet }, { labels }, random) => {
    const row = random.integer(0, sheet.marks.length - 1);
    if (sheet.marks[row] === '') return false;
    const other = random.pick(labels.filter((label) => label !== sheet.marks[row]));
    sheet.marks = sheet.marks.with(row, [sheet.marks[row], other].sort().join(''));
    return true;
  },
  'Marks too faint to be found': ({ sheet }) => {
    sheet.marks = sheet.marks.map(() => '');
    return true;
  },
  'A sheet from another exam': ({ sheet }, exam, random) => {
    sheet.marks = guesses(sheet.marks.length + 10, exam, random);
    return true;
  },
};

export const STRAYS: Record<string, ClassSlip> = {
  'An unused spare': (exam, random) => addStray(exam, random, { marks: exam.rightAnswers[0].map(() => '') }),
  'The key among the sheets': (exam, random) => addStray(exam, random, { marks: exam.rightAnswers[0] }),
  'A sheet scanned twice': (exam, random) => {
    const twice = exam.sittings.find(({ slip }) => !slip);
    if (!twice) return false;
    twice.slip = 'A sheet scanned twice';
    return addStray(exam, random, { ...twice.sheet, fileName: `again ${twice.sheet.fileName}` });
  },
};

/** These touch every sheet of the class. */
export const TEACHER_SLIPS: Record<string, ClassSlip> = {
  "Another exam's key": (exam, random) => {
    for (const key of exam.keys) key.answers = guesses(key.answers.length, exam, random);
    return true;
  },
  'The keys of two versions swapped': ({ keys }) => {
    if (keys.length > 1) [keys[0].answers, keys[1].answers] = [keys[1].answers, keys[0].answers];
    return keys.length > 1;
  },
  'One key for all versions': (exam) => {
    if (exam.keys.length === 1) return false;
    exam.keys = [{ version: null, answers: exam.keys[0].answers }];
    return true;
  },
  'A key that stops short': ({ keys }, random) => {
    const lost = random.integer(1, 8);
    for (const key of keys) key.answers = key.answers.slice(0, -lost);
    return true;
  },
  'A key that lacks a line, so that the rest moves up': ({ keys }, random) => {
    for (const key of keys) key.answers = key.answers.toSpliced(random.integer(0, 9), 1);
    return true;
  },
  "A scanner's counter, where IDs count from 001": (exam, random) => {
    if (exam.hasIdBoxes) return false;
    const counted = (place: number) => String(place + 1).padStart(3, '0');
    const ids = new Map(exam.roster.map((id, place) => [id, counted(place)]));
    const prefix = random.pick(['SCAN_', 'IMG_', 'midterm-', 'Room 4 ', '']);
    exam.roster = [...ids.values()];
    exam.sittings.forEach((sitting, place) => {
      sitting.student = ids.get(sitting.student ?? '') ?? null;
      sitting.sheet.fileName = `${prefix}${counted(place)}.jpg`;
    });
    return true;
  },
};
