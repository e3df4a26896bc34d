/**
 * Matches composed, spoiled strips of IDs and names to invented rosters. The hands were not trained on.
 * Usage: tsx scripts/training/evaluate-roster.ts [SHEETS_OF_EACH_KIND] [test|tuning]
 */
import '../../src/io/node-platform.js';
import { groupBy } from '../../src/base/collections.js';
import { roundTo } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import { type HandwrittenSheet, matchHandwriting } from '../../src/exam/handwritten/match-roster.js';
import type { Student } from '../../src/exam/results.js';
import type { Group } from '../../src/layout/groups.js';
import type { Handwriting } from '../../src/read/cells/read-cells.js';
import { readFields } from '../../src/read/fields.js';
import { CELLS, pickWriter, readStrip, type StripForm } from './compose-strip.js';
import { type Course, inventClass } from './invent-class.js';
import { loadWriters } from './scanned-digits.js';
import type { Part } from './unipen.js';

const sheetCount = Number(process.argv[2] ?? 2000);
const hands = await loadWriters((process.argv[3] ?? 'test') as Part);
const random = new Random(5);
/** The share of the sheets with a grid whose marks name a classmate. */
const MISMARKED_SHARE = 0.15;

async function writeId({ id }: Student) {
  const form: StripForm = { characters: 'digits', count: id.length, cell: random.pick(Object.values(CELLS)) };
  return (await readStrip([id], form, pickWriter(hands, 'digits', random), random)).handwriting;
}

async function writeName({ name }: Student) {
  const form: StripForm = { characters: 'letters', count: 16, cell: CELLS.alone };
  const lines = random.shuffled(name.split(' '));
  return (await readStrip(lines, form, pickWriter(hands, 'letters', random), random)).handwriting;
}

/** A sheet with this handwriting, on which the boxes of `marked` are clearly filled. */
function sheetOf(field: string, handwriting: Handwriting | null, marked = '') {
  const group = { field, block: {}, boxes: [{ label: '0' }] } as Group;
  const marks = [...marked].map((label) => ({ group, labels: [label], confidence: 1, doubt: null }));
  return readFields(marks, new Map([[field, handwriting]]));
}

/** The classmate whose ID differs least, which is the hardest slip to notice. */
function likestClassmate({ id }: Student, { students }: Course['roster']) {
  const differences = (other: Student) =>
    [...id].filter((digit, place) => digit !== other.id[place]).length || Infinity;
  return random
    .shuffled(students)
    .reduce((best, other) => (differences(other) < differences(best) ? other : best));
}

type Counts = Record<'sheets' | 'matched' | 'review' | 'to another', number>;
const counts = new Map<string, Counts>();

/** `kindOf` names the row of the table that a sheet counts in. Two sheets of one student are held by the exam. */
function tally(sheets: HandwrittenSheet[], { roster, writers }: Course, kindOf: (sheet: number) => string) {
  const ids = matchHandwriting(sheets, roster).map((match, sheet) =>
    match ? match.student?.id : sheets[sheet].fields.studentId?.value,
  );
  const sheetsOf = groupBy(ids, (id) => id);
  ids.forEach((id, sheet) => {
    const kind = roster.students.includes(writers[sheet]) ? kindOf(sheet) : 'not on the roster';
    const row = counts.get(kind) ?? { sheets: 0, matched: 0, review: 0, 'to another': 0 };
    row.sheets++;
    row[
      !id || sheetsOf.get(id)?.length !== 1 ? 'review' : id === writers[sheet].id ? 'matched' : 'to another'
    ]++;
    counts.set(kind, row);
  });
}

async function forClasses(
  consecutive: boolean,
  total: number,
  write: (student: Student) => Promise<Handwriting | null>,
  measure: (course: Course, writing: (Handwriting | null)[]) => void,
) {
  for (let done = 0; done < total;) {
    const course = inventClass(consecutive, random);
    const writing = [];
    for (const student of course.writers) writing.push(await write(student));
    measure(course, writing);
    done += writing.length;
  }
}

for (const kind of ['scattered', 'consecutive']) {
  await forClasses(kind === 'consecutive', sheetCount, writeId, (course, writing) => {
    const { roster, writers } = course;
    tally(writing.map((each) => sheetOf('studentId', each)), course, () => `${kind} IDs, written only`); // prettier-ignore
    const marked = writers.map((student) =>
      random.chance(MISMARKED_SHARE) ? likestClassmate(student, roster) : student,
    );
    const sheets = writing.map((each, sheet) => sheetOf('studentId', each, marked[sheet].id));
    tally(
      sheets,
      course,
      (sheet) => `${kind} IDs, marks ${marked[sheet] === writers[sheet] ? 'agree' : 'name a classmate'}`,
    );
  });
}
await forClasses(false, sheetCount / 2, writeName, (course, writing) => {
  tally(writing.map((each) => sheetOf('name', each)), course, () => 'names'); // prettier-ignore
});

const withShare = ([kind, row]: [string, Counts]) => [
  kind,
  { ...row, 'matched, %': roundTo((100 * row.matched) / row.sheets, 1) },
];
console.table(Object.fromEntries([...counts].sort().map(withShare)));
