/**
 * How well a sheet's answers fit a key, as a likelihood. A student knows an answer with some probability, which may
 * be anything from that of guessing to near certainty, and otherwise picks a wrong box at random. Averaging over that
 * ability gives a Bayes factor between two keys (Kass and Raftery, 1995) that a weak student does not inflate.
 */
import { range, sum } from '../../base/numbers.js';
import type { QuestionKey } from '../../key/key.js';
import type { ScoredAnswer } from '../results.js';

/** The natural log of 15 to 1. At these odds about one sheet in 200 is held for nothing, and at 10 to 1 one in 140. */
export const TELLING_EVIDENCE = Math.log(15);

const ABILITY_STEPS = 24;
/** Even the best student slips now and then. */
const HIGHEST_ABILITY = 0.97;
/** A number has no boxes. Two guesses at one agree about as often as among this many. */
const CHOICES_OF_NUMBER = 10;

/** The answered questions of a sheet that can tell one key from another. */
export interface Tally {
  answered: number;
  right: number;
  /** Their mean number of choices. */
  choices: number;
}

/** Whether the key names right answers to the question. That holds also where it is dropped or free. */
export const isTelling = (key: QuestionKey | null | undefined): key is QuestionKey =>
  Boolean(key?.accepted.length) && key?.kind !== 'written';

export const choicesIn = ({ labels }: ScoredAnswer) => Math.max(2, labels.length || CHOICES_OF_NUMBER);

export const accepts = (key: QuestionKey | null | undefined, answer: string) =>
  key?.accepted.some((one) => one.answer === answer && one.points >= key.points) ?? false;

export const isRight = ({ verdict, key, answer }: ScoredAnswer) =>
  key?.role === 'scored' ? verdict === 'right' : accepts(key, answer);

export function tallyOf(answers: ScoredAnswer[]): Tally {
  let [answered, right, choices] = [0, 0, 0];
  for (const answer of answers) {
    if (answer.answer === '' || !isTelling(answer.key)) continue;
    answered++;
    choices += choicesIn(answer);
    if (isRight(answer)) right++;
  }
  return { answered, right, choices: answered === 0 ? 2 : Math.round(choices / answered) };
}

const known = new Map<string, number>();

/** The log of how much likelier these answers are from a student who sat this key's exam than from guessing. */
export function evidenceFor({ answered, right, choices }: Tally): number {
  const name = `${answered}/${right}/${choices}`;
  let evidence = known.get(name);
  if (evidence === undefined) {
    const logs = range(ABILITY_STEPS).map((step) => {
      const ability = 1 / choices + ((HIGHEST_ABILITY - 1 / choices) * step) / (ABILITY_STEPS - 1);
      const wrong = (1 - ability) / (choices - 1);
      return right * Math.log(ability * choices) + (answered - right) * Math.log(wrong * choices);
    });
    const top = Math.max(...logs);
    evidence = top + Math.log(sum(logs.map((log) => Math.exp(log - top))) / ABILITY_STEPS);
    known.set(name, evidence);
  }
  return evidence;
}

/** The answers of several sheets as if they were one student's. */
export function pooledTally(sheets: { answers: ScoredAnswer[] }[]): Tally {
  const tallies = sheets.map(({ answers }) => tallyOf(answers));
  const answered = sum(tallies.map((tally) => tally.answered));
  const boxes = sum(tallies.map((tally) => tally.answered * tally.choices));
  const right = sum(tallies.map((tally) => tally.right));
  return { answered, right, choices: answered === 0 ? 2 : boxes / answered };
}
