/** Finds the answers that still wait for a person to type or to score them. */
import { groupBy } from '../../base/collections.js';
import { counted, namedQuestions, spanned } from '../phrases.js';
import { hasWritingSpace, labelsOf } from '../scoring/question-labels.js';
import { isJudged } from '../scoring/score-answer.js';
import { pagesOf } from '../submissions/pages-of.js';
import { type Found, found, type Paper } from './paper.js';

/** On a page whose answers a person types, a question that they have not reached is not the student's blank. */
export function untypedAnswers(paper: Paper, isTyped: (page: string) => boolean): Found[] {
  const typed = pagesOf(paper.sheet).filter(({ id }) => isTyped(id));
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
      evidence: `No answer has been typed for ${namedQuestions(left, spanned)}.`,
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
