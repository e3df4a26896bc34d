/** A folder of scans beside an exam's folder. The scans are stand-ins whose readings are stored as if they had been read. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Exam } from '../../src/exam/exam.js';
import { examPaths } from '../../src/exam/store/folder.js';
import { hashOfText } from '../../src/exam/store/hash.js';
import { pageId, PageStore } from '../../src/exam/store/pages.js';
import { idOf, KEY_A } from './classes.js';
import { draftOf, readingOf, rosterOf, shortLayout } from './fixtures.js';

export const SETTINGS = { keys: [draftOf(KEY_A)], roster: rosterOf(...[0, 1, 2, 3].map(idOf)) };

export function station(root, name) {
  const [folder, scans] = [join(root, name), join(root, `${name}-scans`)];
  const store = new PageStore(examPaths(folder));
  mkdirSync(scans, { recursive: true });
  return {
    folder,
    scans,
    open: () => new Exam(folder),
    /** Returns the page's ID. Another `take` is another scan of the same paper. */
    async scan(file, answers, studentId = '', take = 1) {
      const content = JSON.stringify([answers, studentId, take]);
      const id = pageId({ hash: hashOfText(content) }, 1);
      writeFileSync(join(scans, file), content);
      await store.makeFolders();
      const reading = readingOf(answers, { studentId });
      await store.save(id, { kind: 'sheet', pageCount: 1, layout: shortLayout(answers.length), reading });
      return id;
    },
    grade: (settings = SETTINGS, more = {}) =>
      new Exam(folder).update({ scans: [scans], settings, ...more }, { jobs: 1 }),
  };
}

/** Each sheet as `student score status`, by student. */
export const rowsIn = (exam) =>
  exam
    .results()
    .sheets.map(({ student, score, status }) => `${student?.id ?? 'nobody'} ${score} ${status}`)
    .sort();
