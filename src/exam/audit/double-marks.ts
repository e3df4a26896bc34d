/**
 * Finds two marks on a question that wants one. Where other questions want several, two marks may be an honest answer:
 * they are a slip only if the students knew which questions take one, and the class's wrong answers show whether they did.
 */
import { choicesOf } from '../../base/spelling.js';
import type { QuestionKey } from '../../key/key.js';
import type { ScoredAnswer } from '../results.js';
import { isJudged } from '../scoring/score-answer.js';
import { type Found, found, type Paper, type Way } from './paper.js';

/** Students who know that one box is wanted mark several in fewer of their wrong answers than this. */
const RARE_SHARE = 0.05;

/** The key's own share of answers with several boxes counts as this many wrong answers, and so decides in a small class. */
const WEIGHT_OF_KEY = 10;

const hasSeveral = (answer: string, labels: string[]) =>
  answer.length > 1 && (choicesOf(answer, labels)?.length ?? 0) > 1;

type AnswerTest = (one: ScoredAnswer) => boolean;

/** Tells whether a question's key has an answer of several boxes. Every sheet asks, so it remembers. */
function severalTest(): AnswerTest {
  const byKey = new Map<QuestionKey, { labels: string[]; isSeveral: boolean }>();
  return ({ key, labels }) => {
    if (!key) return false;
    const known = byKey.get(key);
    if (known?.labels === labels) return known.isSeveral;
    const isSeveral = key.accepted.some(({ answer }) => hasSeveral(answer, labels));
    byKey.set(key, { labels, isSeveral });
    return isSeveral;
  };
}

const isScoredChoice = ({ key, labels }: ScoredAnswer) => labels.length > 0 && isJudged(key);

/** The class's wrong answers to questions that want one box, and how many of those have several. */
function countWrong(papers: Paper[], takesSeveral: AnswerTest): { wrong: number; doubled: number } {
  let [wrong, doubled] = [0, 0];
  for (const { answers } of papers) {
    for (const one of answers) {
      if (one.verdict !== 'wrong' || !isScoredChoice(one) || takesSeveral(one)) continue;
      wrong++;
      if (hasSeveral(one.answer, one.labels)) doubled++;
    }
  }
  return { wrong, doubled };
}

/** A double mark holds its sheet if one of the marks is right. If none is, the score is the same whichever was meant. */
function doubleMark(paper: Paper, { number: question, answer, labels, key }: ScoredAnswer): Found {
  const marks = choicesOf(answer, labels) ?? [];
  const holds = key?.accepted.some((right) => marks.includes(right.answer)) ?? false;
  const choices = marks.map((value): Way => [
    'correct-answer',
    `Take ${value}`,
    [{ kind: 'answer', sheet: paper.sheet.id, question, value }],
  ]);
  return found('double-mark', [paper], {
    about: 'answer',
    question,
    holds,
    evidence: `Question ${question} has ${marks.join(' and ')} marked, where one answer is wanted. ${holds ? 'It counts as wrong, though one of them is right.' : 'None of them is right.'}`,
    ways: [['accept', 'Count it as wrong'], ...choices],
  });
}

export function doubleMarks(papers: Paper[]): Found[] {
  const takesSeveral = severalTest();
  const isDoubled = (one: ScoredAnswer) =>
    one.answer.length > 1 && isJudged(one.key) && !takesSeveral(one) && hasSeveral(one.answer, one.labels);
  let counts: ReturnType<typeof countWrong> | undefined;
  const isSlip = ({ answers }: Paper) => {
    const choices = answers.filter(isScoredChoice);
    const shareInKey = choices.filter(takesSeveral).length / choices.length;
    if (shareInKey === 0) return true;
    const { wrong, doubled } = (counts ??= countWrong(papers, takesSeveral));
    // The mark in question is no evidence about itself.
    return doubled - 1 + WEIGHT_OF_KEY * shareInKey <= RARE_SHARE * (wrong - 1 + WEIGHT_OF_KEY);
  };
  return papers.flatMap((paper) => {
    const open = paper.answers.filter(
      (one) => isDoubled(one) && one.source !== 'corrected' && !one.doubt && !one.awarded,
    );
    return open.length > 0 && isSlip(paper) ? open.map((one) => doubleMark(paper, one)) : [];
  });
}
