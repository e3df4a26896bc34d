/** Finds the sheets that seem to be no student's work on this exam. They stay out of the statistics until settled. */
import { groupBy } from '../../base/collections.js';
import type { Layout } from '../../layout/layout.js';
import { counted } from '../phrases.js';
import { hasWritingSpace, labelsOf } from '../scoring/question-labels.js';
import { tallyOf } from './fit.js';
import { type Found, found, outOf, type Paper, removalOf } from './paper.js';

/** A full score on fewer questions than this is too common to mean anything. */
const FEWEST_FOR_KEY = 5;
const NAMED_AS_KEY =
  /(?<!\p{L})(?:(?:answer)?keys?(?:sheet)?|master|solutions?|lösung(?:en)?|corrigé|clave|gabarito)(?!\p{L})/iu;
/** What teachers mark in the ID boxes of their own sheet. */
const PLACEHOLDER_ID = /^(?:0+|9{3,})$/;

const isNamed = ({ identity, fields }: Paper) =>
  Boolean(identity.student ?? (fields.studentId?.value || fields.name?.value));

function withoutAnswers(paper: Paper, isTyped: boolean): Found | null {
  const { answers, form, missing } = paper;
  if (missing.length > 0 || answers.some(({ answer, awarded }) => answer !== '' || awarded)) return null;
  if ([...labelsOf(form).keys()].every((number) => hasWritingSpace(form, number))) return null;
  const remove = removalOf(paper);
  if (!isTyped && !isNamed(paper)) {
    return found('spare', [paper], {
      about: 'student',
      evidence: 'It has no answer and no student, so it seems to be an unused sheet.',
      ways: [
        ['remove', 'Take it out', remove],
        ['accept', "It is a student's sheet"],
      ],
    });
  }
  return found('no-answers', [paper], {
    about: 'answer',
    evidence: isTyped
      ? 'Its answers have not been typed yet.'
      : 'No answer was found on it. The student may have been absent, or the marks too faint to read.',
    ways: [
      ['correct-answer', 'Enter its answers'],
      ['remove', 'Take it out', remove],
      ['accept', 'The student answered nothing'],
    ],
  });
}

/** `mostAreNamed`: in a stack where hardly a sheet has a student, one without is nothing special. */
function keySheet(paper: Paper, mostAreNamed: boolean, hasRoster: boolean): Found | null {
  const { identity, sheet, answers } = paper;
  if (identity.student && (hasRoster || !PLACEHOLDER_ID.test(identity.student.id))) return null;
  const isCalledKey = NAMED_AS_KEY.test(sheet.fileName ?? '');
  if (!isCalledKey && !mostAreNamed) return null;
  const { answered, right } = tallyOf(answers);
  const isPerfect = right === answered && answers.every(({ verdict }) => verdict !== 'blank');
  if (!isPerfect || answered < FEWEST_FOR_KEY) return null;
  return found('key-sheet', [paper], {
    about: 'student',
    evidence: `It has every answer right (${outOf(paper)}) and names no student${hasRoster ? ' on the roster' : ''}, so it may be the key.`,
    ways: [
      ['remove', 'Take it out', removalOf(paper)],
      ['choose-student', 'Choose its student'],
      ['accept', "It is a student's sheet"],
    ],
  });
}

const shapes = new WeakMap<Layout, string>();

/** Forms with the same questions and boxes are the same to a key, whatever their paper and their way of naming. */
function shapeOf(form: Layout): string {
  const shape = shapes.get(form) ?? JSON.stringify([...labelsOf(form)]);
  shapes.set(form, shape);
  return shape;
}

/** Among the sheets of one key, the usual form is the commonest, and in a tie the one nearest to the key in length. */
function otherForms(papers: Paper[]): Found[] {
  const size = ([{ form }]: Paper[]) => labelsOf(form).size;
  const offKey = (own: Paper[]) => Math.abs(size(own) - (own[0].named?.key.questions.length ?? 0));
  const [usual, ...others] = [...groupBy(papers, ({ form }) => shapeOf(form)).values()].sort(
    (a, b) => b.length - a.length || offKey(a) - offKey(b),
  );
  const describe = (own: Paper[]) => {
    const choices = Math.max(...Array.from(labelsOf(own[0].form).values(), ({ length }) => length));
    return `${counted(size(own), 'question')} with up to ${choices} choices`;
  };
  return others.flatMap((own) =>
    own.map((paper) =>
      found('other-form', [paper], {
        about: 'key',
        evidence: `Its form has ${describe(own)}, but that of ${counted(usual.length, 'other sheet')} has ${describe(usual)}. It may be from another exam.`,
        ways: [
          ['remove', 'Take it out', removalOf(paper)],
          ['accept', 'It belongs to this exam'],
        ],
      }),
    ),
  );
}

export function oddSheets(papers: Paper[], hasRoster: boolean, isTyped: (page: string) => boolean): Found[] {
  const empty = papers.map((paper) => withoutAnswers(paper, isTyped(paper.sheet.id)));
  const answered = papers.filter((_, place) => !empty[place]);
  const named = answered.filter(({ identity }) => identity.student).length;
  const mostAreNamed = named > 0 && 2 * named >= answered.length;
  const whole = answered.filter(({ missing }) => missing.length === 0);
  const byKey = groupBy(whole, (paper) => (paper.named && !paper.named.own ? paper.named : null));
  return [
    ...empty.flatMap((one) => one ?? []),
    ...whole.flatMap((paper) => keySheet(paper, mostAreNamed, hasRoster) ?? []),
    ...[...byKey.values()].flatMap(otherForms),
  ];
}
