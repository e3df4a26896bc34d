/**
 * Whether a class agrees with itself more than with its key. Where an exam is merely hard, the key is still the best
 * guess at what the next student marked. Where the key is another exam's, the classmates are a far better one.
 */
import type { NamedKey } from '../scoring/choose-key.js';
import { choicesIn, isRight, isTelling } from './fit.js';
import type { Paper } from './paper.js';

/** With fewer sheets, two friends who studied together would be enough to accuse the key. */
export const FEWEST_SHEETS = 3;
/** With fewer questions, a few that mislead everyone would be. */
const FEWEST_QUESTIONS = 5;

/** Tempting wrong answers give classmates a lead of up to about this share of the answers on a hard exam. */
const LEAD_OF_TRAPS = 0.2;
/** Where the key does no better than guessing, no hard exam explains it, and this smaller lead is enough. */
const AT_GUESSING = { margin: 0.04, lead: 0.08 };
/** A lead must also exceed this many standard errors, each about the root of the number of answers. */
const STANDARD_ERRORS = 2.2;

export interface Agreement {
  /** The shares of all answers that are the key's, and that are the commonest among the other students. */
  withKey: number;
  withClass: number;
  /** The questions on which another answer is commoner than the key's, and all that were compared. */
  disputed: number[];
  questions: number;
  isWrongKey: boolean;
}

interface Votes {
  counts: Map<string, number>;
  right: number;
  guessed: number;
}

/** Adds a paper's answers to the votes, or with a `weight` of -1 takes them back. */
function vote(votes: Map<number, Votes>, { answers }: Paper, weight: 1 | -1): void {
  for (const answer of answers) {
    if (answer.answer === '' || !isTelling(answer.key) || answer.key.role === 'dropped') continue;
    let own = votes.get(answer.number);
    if (!own) votes.set(answer.number, (own = { counts: new Map(), right: 0, guessed: 0 }));
    const count = (own.counts.get(answer.answer) ?? 0) + weight;
    own.guessed += weight / choicesIn(answer);
    if (isRight(answer)) own.right += weight;
    if (count > 0) own.counts.set(answer.answer, count);
    else own.counts.delete(answer.answer);
    if (own.counts.size === 0) votes.delete(answer.number);
  }
}

/** The latest count for each key. A correction changes one paper, so the others need not be counted again. */
const latest = new WeakMap<NamedKey, { papers: Paper[]; votes: Map<number, Votes> }>();

function votesOf(papers: Paper[]): Map<number, Votes> {
  const named = papers.at(0)?.named;
  const known = named && latest.get(named);
  const { papers: before, votes } =
    known?.papers.length === papers.length ? known : { papers: [], votes: new Map<number, Votes>() };
  papers.forEach((paper, place) => {
    if (paper === before[place]) return;
    if (before[place]) vote(votes, before[place], -1);
    vote(votes, paper, 1);
  });
  if (named) latest.set(named, { papers, votes });
  return votes;
}

/** How many students gave the answer that is commonest among the others. A tie counts as its share. */
function agreeing(counts: number[]): number {
  const [top, second = 0] = counts.toSorted((a, b) => b - a);
  if (top - 1 > second) return top;
  return top - 1 === second && second > 0 ? top / (1 + counts.filter((count) => count === second).length) : 0;
}

export function agreementOf(papers: Paper[]): Agreement {
  const votes = votesOf(papers);
  const disputed: number[] = [];
  let [answers, right, guessed, agreed] = [0, 0, 0, 0];
  for (const [number, own] of votes) {
    const counts = [...own.counts.values()];
    answers += counts.reduce((total, count) => total + count);
    right += own.right;
    guessed += own.guessed;
    agreed += agreeing(counts);
    if (counts.some((count) => count > own.right)) disputed.push(number);
  }
  const [withKey, withClass] = [right / answers, agreed / answers];
  const needed = withKey <= guessed / answers + AT_GUESSING.margin ? AT_GUESSING.lead : LEAD_OF_TRAPS;
  const isWrongKey =
    papers.length >= FEWEST_SHEETS &&
    votes.size >= FEWEST_QUESTIONS &&
    withClass - withKey >= Math.max(needed, STANDARD_ERRORS / Math.sqrt(answers));
  return { withKey, withClass, disputed: disputed.sort((a, b) => a - b), questions: votes.size, isWrongKey };
}
