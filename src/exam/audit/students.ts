/** Checks that each sheet has a student, and each student one sheet. */
import { groupBy } from '../../base/collections.js';
import { listed, sentence } from '../phrases.js';
import type { Student } from '../results.js';
import { foldId } from '../roster/identify.js';
import { type Found, found, outOf, type Paper, removalOf, type Way } from './paper.js';

/** Among more sheets with one ID than this, nobody picks the one to keep from a list. */
const MOST_TO_CHOOSE_FROM = 5;

const nameOf = ({ id, name }: Student) => (name ? `${name} (${id})` : id);

export function whoseSheet(paper: Paper): Found[] {
  const { student, suggestion, candidates, doubt } = paper.identity;
  if (doubt === undefined) return [];
  const giveTo = (action: Way[0], one: Student): Way => [
    action,
    `Give it to ${nameOf(one)}`,
    [{ kind: 'student', sheet: paper.sheet.id, value: one.id }],
  ];
  const others = candidates ?? (suggestion ? [suggestion] : []);
  return [
    found(student ? 'unsure-student' : 'no-student', [paper], {
      about: 'student',
      field: paper.fields.studentId?.doubt ? 'studentId' : undefined,
      evidence: sentence(doubt),
      ways: [
        ...(student ? [giveTo('accept', student)] : []),
        ...others.map((one) => giveTo('choose-student', one)),
        ['choose-student', 'Choose its student'],
        ['remove', 'Take it out', removalOf(paper)],
      ],
    }),
  ];
}

export function sharedStudents(papers: Paper[]): Found[] {
  const claims = groupBy(papers, ({ identity: { student } }) => student && foldId(student.id));
  return [...claims]
    .filter(([, own]) => own.length > 1)
    .map(([id, own]) => {
      const keepOnly = (kept: Paper): Way => [
        'remove',
        `Keep only ${kept.sheet.name}${kept.score === null ? '' : ` (${outOf(kept)})`}`,
        own.filter((paper) => paper !== kept).flatMap(removalOf),
      ];
      const spelled = own.map(({ answers }) => answers.map(({ answer }) => answer).join());
      const alike =
        new Set(spelled).size === 1 ? ' Their answers are the same, so they may be scans of one paper.' : '';
      return found('shared-student', own, {
        about: 'student',
        basis: id,
        evidence: `${own.length} sheets have the student ID ${own[0].identity.student?.id}: ${listed(own.map(({ sheet }) => sheet.name))}.${alike}`,
        ways: [
          ['choose-student', 'Give one to another student'],
          ...(own.length > MOST_TO_CHOOSE_FROM ? [] : own.map(keepOnly)),
        ],
      });
    });
}
