/** Checks of single answers that only the key can tell to be open. */
import { groupBy } from '../../base/collections.js';
import { choicesOf } from '../../base/spelling.js';
import type { Key } from '../../key/key.js';
import type { Layout } from '../../layout/layout.js';
import { counted, spanned } from '../phrases.js';
import type { ScoredAnswer } from '../results.js';
import { fitKey } from '../scoring/fit-key.js';
import { hasWritingSpace, labelsOf } from '../scoring/question-labels.js';
import { isJudged } from '../scoring/score-answer.js';
import { type Found, found, type Paper, type Way } from './paper.js';

const singleChoice = new WeakMap<object, boolean>();

const marksIn = ({ answer, labels }: Pick<ScoredAnswer, 'answer' | 'labels'>) =>
  answer.length < 2 ? [answer] : (choicesOf(answer, labels) ?? []);

/** Where any answer has several boxes, students cannot know which do, and two marks are an answer like any other. */
function wantsOneMark(key: Key, form: Layout): boolean {
  const fitted = fitKey(key, form);
  const wants =
    singleChoice.get(fitted) ??
    [...fitted.questions.values()].every(({ number, accepted }) =>
      accepted.every(
        ({ answer }) => marksIn({ answer, labels: labelsOf(form).get(number) ?? [] }).length < 2,
      ),
    );
  singleChoice.set(fitted, wants);
  return wants;
}

/** A double mark holds its sheet if one of the marks is right. If none is, the score is the same whichever was meant. */
export function doubleMarks(paper: Paper): Found[] {
  const { answers, named, form, sheet } = paper;
  if (!named || !wantsOneMark(named.key, form)) return [];
  const doubled = answers.filter(
    (one) =>
      one.answer.length > 1 &&
      marksIn(one).length > 1 &&
      isJudged(one.key) &&
      one.source !== 'corrected' &&
      !one.doubt &&
      !one.awarded,
  );
  return doubled.map((one) => {
    const [marks, question] = [marksIn(one), one.number];
    const holds = one.key?.accepted.some(({ answer }) => marks.includes(answer)) ?? false;
    const choices = marks.map((value): Way => [
      'correct-answer',
      `Take ${value}`,
      [{ kind: 'answer', sheet: sheet.id, question, value }],
    ]);
    return found('double-mark', [paper], {
      about: 'answer',
      question,
      holds,
      evidence: `Question ${question} has ${marks.join(' and ')} marked, where one answer is wanted. ${holds ? 'It counts as wrong, though one of them is right.' : 'None of them is right.'}`,
      ways: [['accept', 'Count it as wrong'], ...choices],
    });
  });
}

/** On a page whose answers a person types, a question that they have not reached is not the student's blank. */
export function untypedAnswers(paper: Paper, isTyped: (page: string) => boolean): Found[] {
  const typed = (paper.sheet.pages ?? [paper.sheet]).filter(({ id }) => isTyped(id));
  if (typed.length === 0) return [];
  const left = paper.answers
    .filter(({ source, key }) => source !== 'corrected' && (!paper.named || isJudged(key)))
    .map(({ number }) => number)
    .filter((number) =>
      typed.some(({ layout }) => labelsOf(layout).has(number) && !hasWritingSpace(layout, number)),
    );
  if (left.length === 0) return [];
  return [
    found('untyped-answers', [paper], {
      about: 'answer',
      question: left[0],
      basis: typed.map(({ id }) => id),
      evidence: `No answer has been typed for ${left.length > 1 ? 'questions' : 'question'} ${spanned(left)}.`,
      ways: [
        ['correct-answer', 'Go on typing'],
        ['accept', 'The student gave no answer there'],
      ],
    }),
  ];
}

/** One finding for each written question that waits for points. Shuffled versions give it a number each. */
export function unscoredAnswers(papers: Paper[]): Found[] {
  const waiting = papers.flatMap((paper) =>
    paper.answers
      .filter(({ key, verdict }) => verdict === 'unscored' && isJudged(key))
      .map(({ number }) => ({ number, paper })),
  );
  return [...groupBy(waiting, ({ number }) => number)]
    .sort(([a], [b]) => a - b)
    .map(([question, own]) =>
      found(
        'unscored-answer',
        own.map(({ paper }) => paper),
        {
          about: 'answer',
          question,
          basis: question,
          evidence: `The written answer to question ${question} has no points yet${own.length > 1 ? ` on ${counted(own.length, 'sheet')}` : ''}.`,
          ways: [['give-points', 'Give points']],
        },
      ),
    );
}
