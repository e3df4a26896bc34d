/** The one list of what is left to do. */
import { groupBy } from '../../base/collections.js';
import { sum } from '../../base/numbers.js';
import { counted, listed } from '../../exam/phrases.js';
import type { ExamResults } from '../../exam/results.js';
import type { ExamSettings } from '../../exam/store/manifest.js';
import type { ExamSession } from '../exam-session.js';
import type { Entry, Section, Task, TodoView } from '../protocol.js';
import { printedFiles } from '../setup/print.js';
import { ownerOfFinding, titleOf } from './findings.js';
import { writtenItems } from './written.js';

/** Of the findings that were accepted, so many are listed. */
const MOST_ACCEPTED = 50;

const QUEUE_TASKS: Record<Exclude<Section, 'points'>, (count: number) => [title: string, detail: string]> = {
  finding: (count) => [
    `Settle ${counted(count, 'finding')}`,
    'Every box may be read right, and the grade still be wrong.',
  ],
  doubt: (count) => [`Settle ${counted(count, 'doubt')}`, 'The reader was not sure what is marked.'],
  written: (count) => [
    `Confirm ${counted(count, 'handwritten correction')}`,
    'Writing in the margin replaces the boxes.',
  ],
  unmatched: (count) => [
    `Find the student of ${counted(count, 'sheet')}`,
    'Nobody on the roster fits for sure.',
  ],
  refused: (count) => [
    `Look at ${counted(count, 'refused page')}`,
    'Help the reader, type the answers, or take the page out.',
  ],
  warning: (count) => [
    `Read ${counted(count, 'warning')}`,
    'The scores may be right, but something looks odd.',
  ],
};

function keyTask({ keys, sealed }: ExamSettings, { sheets }: ExamResults): Task {
  const task = { link: 'key', action: 'Open the key' };
  if (sealed) return { ...task, state: 'done', title: 'The key', detail: 'Each sheet carries its own.' };
  if (keys.length === 0)
    return {
      ...task,
      state: 'left',
      title: 'Give the key',
      detail: 'Click it, type it, or scan a sheet that you filled in.',
      action: 'Add the key',
    };
  const [{ version, entries }] = keys;
  if (
    keys.length === 1 &&
    version !== null &&
    sheets.length > 0 &&
    sheets.every(({ keyId }) => keyId === null)
  )
    return {
      ...task,
      state: 'left',
      title: 'Check the version of the key',
      detail: `The only key is for version ${version}, and no sheet is of that version.`,
    };
  const versions =
    keys.length > 1 ? `, in ${keys.length} versions` : version === null ? '' : `, for version ${version}`;
  return {
    ...task,
    state: 'done',
    title: 'The key',
    detail: `${counted(entries.length, 'question')}${versions}.`,
  };
}

function rosterTask({ roster }: ExamSettings): Task {
  return roster
    ? {
        state: 'done',
        title: 'The roster',
        detail: `${counted(roster.students.length, 'student')}.`,
        link: 'roster',
        action: 'Open the roster',
      }
    : {
        state: 'optional',
        title: 'Add a roster',
        detail: 'It puts names to the scores, and shows who has no sheet.',
        link: 'roster',
        action: 'Add the roster',
      };
}

function printTask(isPrinted: boolean): Task {
  return isPrinted
    ? {
        state: 'done',
        title: 'The sheets to print',
        detail: 'They are ready.',
        link: 'print',
        action: 'Get the PDFs',
      }
    : {
        state: 'optional',
        title: 'Print answer sheets or booklets',
        detail: 'Skip this if your students have a form already.',
        link: 'print',
        action: 'Make the sheets',
      };
}

function scansTask({ sheets }: ExamResults, isReading: boolean): Task {
  const task = { link: 'add', action: 'Add scans' };
  if (isReading)
    return {
      ...task,
      state: 'left',
      title: 'The scans are being read',
      detail: 'You can go on meanwhile.',
      action: 'See how far',
    };
  return sheets.length > 0
    ? { ...task, state: 'done', title: 'The scans', detail: `${counted(sheets.length, 'sheet')} read.` }
    : {
        ...task,
        state: 'left',
        title: 'Add the filled sheets',
        detail: 'From a scanner, from photos or with a camera.',
      };
}

function queueTasks(queue: Entry[], results: ExamResults): Task[] {
  const tasks = Array.from(
    groupBy(queue, ({ section }) => section),
    ([section, entries]): Task => {
      if (section === 'points') {
        const waiting = sum(writtenItems(results).map((item) => item.waiting));
        return {
          state: 'left',
          title: `Score ${counted(waiting, 'written answer')}`,
          detail: 'One question at a time, with the names hidden.',
          link: 'written',
          action: 'Score them',
        };
      }
      const [title, detail] = QUEUE_TASKS[section](entries.length);
      return { state: 'left', title, detail, link: `queue/${section}`, action: 'Open the queue' };
    },
  );
  if (tasks.length > 0 || results.groups.length === 0) return tasks;
  // The queue should hold every reason. Should one ever be missing from it, the exam is still not called finished.
  const held = results.sheets.filter(({ status, score }) => status !== 'ok' || score === null);
  if (held.length === 0) return [];
  const detail = `No final score yet: ${listed(held.map(({ name }) => name))}.`;
  return [
    {
      state: 'left',
      title: `Look at ${counted(held.length, 'sheet')}`,
      detail,
      link: `sheets/${held[0].id}`,
      action: 'Open the sheet',
    },
  ];
}

export function todoView(session: ExamSession): TodoView {
  const { live, jobs } = session;
  const results = live.snapshot();
  const { settings, folder } = live.exam;
  const isPrinted = printedFiles(folder).length > 0;
  const tasks = [
    keyTask(settings, results),
    rosterTask(settings),
    ...(isPrinted || results.sheets.length === 0 ? [printTask(isPrinted)] : []),
    scansTask(results, jobs.isWorking('scans', 'layout')),
    ...queueTasks(session.queue(), results),
  ];
  return {
    finished: tasks.every(({ state }) => state !== 'left'),
    tasks,
    absent:
      results.sheets.length > 0 && results.absent.length > 0
        ? listed(results.absent.map(({ id, name }) => name || id))
        : null,
    accepted: results.settled.slice(0, MOST_ACCEPTED).map((finding) => ({
      id: finding.id,
      title: titleOf(finding),
      owner: ownerOfFinding(finding, live),
      evidence: finding.evidence,
    })),
    lastCorrection: results.lastCorrection,
  };
}
