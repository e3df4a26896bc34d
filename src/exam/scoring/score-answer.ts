import { roundTo, sum } from '../../base/numbers.js';
import { choicesOf } from '../../base/spelling.js';
import type { AcceptedAnswer, Key, QuestionKey } from '../../key/key.js';
import { acceptsNumber } from '../../key/number-answer.js';
import type { Verdict } from '../results.js';

/** Sums of thirds and tenths carry a tiny rounding error, which must not break a tie or miss a grade band. */
export function roundScore(value: number): number {
  // Adding 0 turns -0 into 0.
  return roundTo(value, 9) + 0;
}

/** Whether the answer that is given can change the score. */
export function isJudged(question: QuestionKey | null): boolean {
  return question?.role === 'scored' || question?.role === 'bonus';
}

export function maxPointsOf(question: QuestionKey): number {
  return question.role === 'scored' || question.role === 'free' ? question.points : 0;
}

export function maxScoreOf(key: Key): number {
  return roundScore(sum(key.questions.map(maxPointsOf)));
}

/** Each right box earns its share of an accepted answer, and each wrong box takes one share back. */
function partialPoints(answer: string, labels: string[], question: QuestionKey): number {
  const chosen = choicesOf(answer, labels) ?? [];
  const earned = question.accepted.map((accepted) => {
    const right = choicesOf(accepted.answer, labels) ?? [];
    const hits = chosen.filter((label) => right.includes(label)).length;
    return hits === 0 ? 0 : (accepted.points * (hits - (chosen.length - hits))) / right.length;
  });
  return Math.max(0, ...earned);
}

/** The accepted answer that the student gave. Ranges of numbers may overlap, and then the best paid one counts. */
function matchOf(answer: string, labels: string[], question: QuestionKey): AcceptedAnswer | undefined {
  const isNumber = labels.length === 0 || question.accepted.some(({ range }) => range);
  const matches = question.accepted.filter(
    (accepted) => accepted.answer === answer || (isNumber && acceptsNumber(accepted, answer)),
  );
  return isNumber ? matches.sort((a, b) => b.points - a.points)[0] : matches[0];
}

export function verdictOfPoints(points: number, question: QuestionKey): Verdict {
  return points >= question.points ? 'right' : points > 0 ? 'partial' : 'wrong';
}

function judge(
  answer: string,
  labels: string[],
  question: QuestionKey,
): { verdict: Verdict; points: number } {
  if (answer === '') return { verdict: 'blank', points: question.blank };
  const match = matchOf(answer, labels, question);
  if (match) return { verdict: verdictOfPoints(match.points, question), points: match.points };
  const points = question.partial ? partialPoints(answer, labels, question) : 0;
  return points > 0 ? { verdict: 'partial', points } : { verdict: 'wrong', points: question.wrong };
}

/** `answer` and the accepted answers are spelled alike: see `fitKey`. */
export function scoreAnswer(
  answer: string,
  labels: string[],
  question: QuestionKey | null,
): { verdict: Verdict; points: number } {
  if (!question || question.role === 'dropped') return { verdict: 'unscored', points: 0 };
  if (question.role === 'free') return { verdict: 'right', points: question.points };
  if (question.kind === 'written') return { verdict: 'unscored', points: 0 };
  const { verdict, points } = judge(answer, labels, question);
  return { verdict, points: question.role === 'bonus' ? Math.max(0, points) : points };
}
