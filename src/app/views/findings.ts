/** The audit's findings as entries of the queue. */
import type { AuditFinding, FindingKind } from '../../exam/audit/finding.js';
import { counted } from '../../exam/phrases.js';
import { ownerOf } from '../../pdf/report/wording.js';
import type { LiveExam } from '../live-exam.js';
import { forThePage } from '../messages.js';
import type { Entry } from '../protocol.js';

/** So many sheets fit side by side on a laptop's screen. */
const MOST_SHOWN = 4;

const TITLES: Partial<Record<FindingKind, string>> = {
  'shared-student': 'One student, several sheets',
  'no-key': 'Which version?',
  'better-key': 'Another version fits better',
  'one-key-for-versions': 'One key for several versions',
  'key-fits-nobody': 'The key fits nobody',
  'key-stops-short': 'The key stops short',
  'key-misfit': 'The key does not fit the form',
  'key-file-changed': "The key's file has changed",
  'rule-across-versions': 'One rule for several versions',
  spare: 'An unused sheet?',
  'key-sheet': 'The key itself?',
  'other-form': 'A sheet of another exam?',
  'no-answers': 'No answers',
  'row-off': 'Answers a row off',
  'double-mark': 'Two marks',
  'untyped-answers': 'Answers still to type',
  'missing-page': 'A page is missing',
  'doubled-page': 'A page is there twice',
  'page-order': 'Pages out of order',
  'scanned-again': 'Scanned again',
  'merge-conflict': 'Merged folders disagree',
};

/** Where a finding has one of these kinds, the queue asks through an entry of another sort. */
const ASKED_OTHERWISE: FindingKind[] = ['no-student', 'unsure-student', 'key-in-doubt', 'unscored-answer'];

/** Whether the finding is about the key, and so about all the sheets that it scores and not one of them. */
const isAboutKey = ({ remedies, kind }: AuditFinding) =>
  kind !== 'no-key' && remedies.some(({ action, changes }) => action === 'change-key' && !changes);

export const titleOf = ({ kind }: AuditFinding) => TITLES[kind] ?? 'To be checked';

export function ownerOfFinding(finding: AuditFinding, live: LiveExam): string {
  const { sheets, kind } = finding;
  const first = live.sheet(sheets[0]);
  if (!first) return 'the whole exam';
  return kind === 'shared-student' || (sheets.length === 1 && !isAboutKey(finding))
    ? ownerOf(first)
    : counted(sheets.length, 'sheet');
}

/** Two wrong marks score the same whichever was meant, so nobody is asked about them. */
export function findingEntries(live: LiveExam): Entry[] {
  return live
    .results()
    .findings.filter(
      ({ kind, holds }) => !ASKED_OTHERWISE.includes(kind) && (holds || kind !== 'double-mark'),
    )
    .map((finding) => {
      const { id, kind, holds, sheets, question, evidence, remedies } = finding;
      return {
        id,
        section: holds ? 'finding' : 'warning',
        title: titleOf(finding),
        owner: ownerOfFinding(finding, live),
        reason: forThePage(evidence),
        about: 'finding',
        kind,
        sheets: isAboutKey(finding) ? [] : sheets.slice(0, MOST_SHOWN),
        question,
        remedies,
      };
    });
}
