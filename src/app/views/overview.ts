/** The little that every view needs, and that the page asks for every two seconds. */
import type { Change } from '../../exam/change.js';
import { ownerOf } from '../../pdf/report/wording.js';
import type { ExamSession } from '../exam-session.js';
import type { LiveExam } from '../live-exam.js';
import type { Overview } from '../protocol.js';
import { writtenItems } from './written.js';

/** For the Undo button, where the correction was made in another tab or on another day. */
function describeChange(change: Change, live: LiveExam): string {
  if (change.kind === 'key') return `the change to the key of question ${change.question}`;
  if (change.kind === 'settled') return change.value ? 'accepting a finding' : 'opening a finding again';
  if (change.kind === 'removed') return change.value ? 'taking a page out' : 'putting a page back';
  if (change.kind === 'points') return `the points for an answer to question ${change.question}`;
  const sheet = live.sheet(change.sheet);
  const what =
    change.kind === 'answer'
      ? `question ${change.question}`
      : change.kind === 'student'
        ? 'the student'
        : 'the sheet';
  return `the change to ${what}${sheet ? ` (${ownerOf(sheet)})` : ''}`;
}

export function overviewOf(session: ExamSession): Overview {
  const { live, jobs, steps } = session;
  const revision = live.revision() + jobs.finished;
  const results = live.results();
  const { settings, corrections, lastCorrection } = live.exam;
  const removals = corrections.flatMap(({ change }) => (change.kind === 'removed' ? [change] : []));
  const isRemoved = new Map(removals.map(({ sheet, value }) => [sheet, value]));
  const latest = corrections.findLast(({ id }) => !steps.ownCorrections.has(id)) ?? null;
  return {
    revision,
    lastCorrection,
    title: results.title,
    sheets: results.sheets.length,
    refused: session.refused().length,
    removed: [...isRemoved.keys()].filter((id) => isRemoved.get(id)),
    queued: session.queue().length,
    keys: settings.keys.map(({ entries }) => entries.length),
    isShuffled: settings.keys[0]?.entries.some(({ item }) => item) ?? false,
    students: settings.roster?.students.length ?? null,
    layout: settings.layout?.name ?? null,
    hasWritten: writtenItems(results).length > 0,
    latest,
    latestInWords: latest && describeChange(latest.change, live),
    step: steps.latest,
    jobs: jobs.latest,
  };
}
