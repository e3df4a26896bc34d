/** An exam of generated scans whose readings are given, so that its doubts do not depend on the reader. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { examPaths } from '../../src/exam/store/folder.js';
import { hashOfText } from '../../src/exam/store/hash.js';
import { emptyManifest, saveManifest } from '../../src/exam/store/manifest.js';
import { pageId, PageStore, scanPath } from '../../src/exam/store/pages.js';
import { encodeImage } from '../../src/io/encode-image.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { chain } from '../../src/vision/homography.js';
import { draftOf } from '../exam/fixtures.js';

export const HOSTILE_NAME = '<img src=x onerror="window.attacked=1">';
export const HOSTILE_FILE = '<b onclick=1>two.jpg';

const box = { shape: 'square', width: 4.5, height: 4.5 };
const rows = { choiceStep: [8, 0], groupStep: [0, 7], box };
const columns = { labels: [...'0123'], choiceStep: [0, 7], groupStep: [7, 0], box };

/** Questions 1 to 3 have letters, 4 has words, and 5 is a number of two digits. */
export const LAYOUT = {
  format: 1,
  name: 'quiz',
  page: { width: 100, height: 120 },
  nameArea: { x: 5, y: 3, width: 90, height: 15 },
  blocks: [
    {
      first: 1,
      count: 3,
      labels: [...'ABC'],
      origin: [30, 70],
      ...rows,
      margin: { x: -24, y: -3, width: 14, height: 6 },
    },
    { first: 4, count: 1, labels: ['yes', 'no'], origin: [30, 98], ...rows },
    { field: 'q5', count: 2, origin: [75, 70], ...columns },
    { field: 'studentId', count: 3, origin: [30, 30], ...columns },
    { field: 'version', count: 1, labels: [...'AB'], origin: [75, 30], ...rows },
  ],
};

const RIGHT = ['A', 'B', 'C', 'yes', '12'];
const doubt = (marked, reason, confidence) => ({ marked, doubt: reason, confidence });
const sure = (value) => ({ value, doubt: null });

/** A sheet with nothing in doubt. `answers` are those that differ from the key of version A. */
export const plainSheet = (origin, id, version, answers = {}) => ({
  origin,
  answers: Object.fromEntries(Object.entries(answers).map(([number, marked]) => [number, { marked }])),
  fields: { studentId: sure(id), version: sure(version) },
});

export const TWO_KEYS = [
  { ...draftOf(RIGHT), version: 'A' },
  { ...draftOf(['C', 'A', 'B', 'no', '21']), version: 'B' },
];

/** Two sheets with one ID, and one that has no version and two marks at question 3. */
export const ODD_SHEETS = [
  plainSheet('first.jpg', '101', 'A'),
  plainSheet('second.jpg', '101', 'A', { 1: 'B', 2: 'A' }),
  plainSheet('unversioned.jpg', '102', '', { 1: 'C', 2: 'A', 3: 'BC', 4: 'no' }),
];

const SHEETS = [
  {
    origin: 'one.jpg',
    answers: {
      2: doubt('BC', 'C is faint', 0.3),
      3: { marked: 'AC', margin: true, written: 'C', confidence: 0.8 },
      4: doubt('no', 'yes is faint', 0.4),
      5: doubt('13', 'position 2: 2 is faint', 0.45),
    },
    fields: { studentId: sure('101'), version: sure('A') },
  },
  {
    origin: HOSTILE_FILE,
    answers: { 1: { ...doubt('AB', 'the writing in the margin could not be read', 0.1), margin: true } },
    fields: {
      studentId: { value: '102', doubt: 'position 3: 3 is faint' },
      version: { value: 'B', doubt: 'A is faint' },
    },
  },
  {
    origin: 'three.jpg',
    answers: { 1: { marked: 'B' } },
    fields: { studentId: sure('333'), version: sure('A') },
  },
];

function readingOf({ answers, fields }) {
  const plain = { margin: false, written: null, confidence: 1, doubt: null };
  const questions = RIGHT.map((marked, place) => ({
    number: place + 1,
    marked,
    ...plain,
    ...answers[place + 1],
  }));
  return { format: 1, layout: LAYOUT.name, fields, questions };
}

function upsideDown({ image, placement }) {
  const turned = (mapping) => chain(mapping, [-1, 0, image.width, 0, -1, image.height, 0, 0, 1]);
  return {
    image: { ...image, data: image.data.toReversed() },
    placement: { ...placement, page: turned(placement.page), groups: placement.groups.map(turned) },
  };
}

/** Returns the IDs of its sheets, which were fed in upside down. One more page is refused: a copy of the last. */
export async function storeExam(folder, settings = {}, sheets = SHEETS) {
  const paths = examPaths(folder);
  for (const part of ['scans', 'readings', 'placements', 'layouts'])
    mkdirSync(paths[part], { recursive: true });
  const store = new PageStore(paths);
  const files = [...sheets, { origin: 'torn.jpg' }].map(({ origin }) => ({
    hash: hashOfText(origin),
    origin,
  }));
  for (const [place, sheet] of sheets.entries()) {
    const reading = readingOf(sheet);
    const scene = await makeSheet({
      seed: place,
      layout: LAYOUT,
      style: 'pen',
      answers: reading.questions
        .slice(0, 4)
        .map((answer) => ({ ...answer, written: answer.written ?? undefined })),
      fields: {
        studentId: sheet.fields.studentId.value,
        version: sheet.fields.version.value,
        q5: reading.questions[4].marked,
      },
    });
    const { image, placement } = upsideDown(scene);
    const jpeg = await encodeImage(image, 'jpeg');
    for (const file of [files[place], files.at(-1)]) writeFileSync(scanPath(paths, file), jpeg);
    await store.save(
      pageId(files[place], 1),
      { kind: 'sheet', pageCount: 1, layout: LAYOUT, reading },
      placement,
    );
  }
  await store.save(pageId(files.at(-1), 1), {
    kind: 'refused',
    pageCount: 1,
    reason: 'Rows are cut off. Scan it again.',
  });
  const manifest = emptyManifest('Quiz');
  const students = [
    { id: '101', name: 'Student 01' },
    { id: '102', name: HOSTILE_NAME },
    { id: '203', name: 'Étudiant 03' },
  ];
  const keys = [{ ...draftOf(RIGHT), version: 'A' }];
  await saveManifest(paths.manifest, {
    ...manifest,
    settings: { ...manifest.settings, keys, roster: { students }, ...settings },
    files,
  });
  return files.slice(0, -1).map((file) => pageId(file, 1));
}
