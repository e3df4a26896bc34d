/** The key of one version, in which each question says which item of the bank it is. */
import { definedOnly } from '../base/collections.js';
import { clamp, roundTo } from '../base/numbers.js';
import type { KeyDraft, KeyEntry } from '../key/key.js';
import { SIZE_LIMITS } from '../layout/printed/answer-shape.js';
import { type ChoiceAnswer, choiceLabel, type Question } from './bank.js';
import { type PlacedQuestion, questionsIn, type Version } from './shuffle.js';

/** A text box on a screen grows as it fills and a space on paper does not, so it is never smaller than this. */
const FEWEST_LINES = 4;

type Accepted = KeyEntry['accepted'][number];

/** Banks write a third as 33.33333%. */
const pointsFor = (share: number, { points = 1 }: Question) => roundTo(share * points, 4);

const priced = (accepted: Accepted, share: number, question: Question): Accepted =>
  share < 1 ? { ...accepted, points: pointsFor(share, question) } : accepted;

/** The points for a wrong choice, where the bank takes the same off for each. */
export function penaltyOf(question: Question): number | undefined {
  const { answer } = question;
  if (answer.kind !== 'choice' || answer.multiple) return undefined;
  const [share, ...others] = new Set(answer.choices.map((choice) => choice.share).filter((one) => one <= 0));
  return share < 0 && others.length === 0 ? pointsFor(share, question) : undefined;
}

function acceptedChoices(
  { choices, multiple }: ChoiceAnswer,
  { question, order }: PlacedQuestion,
): Accepted[] {
  const right = order
    .map((index, place) => ({ answer: choiceLabel(place), share: choices[index].share }))
    .filter(({ share }) => share > 0);
  if (multiple) return [{ answer: right.map(({ answer }) => answer).join('') }];
  return right
    .sort((a, b) => b.share - a.share)
    .map(({ answer, share }) => priced({ answer }, share, question));
}

function answerPart(placed: PlacedQuestion): Omit<KeyEntry, 'number'> {
  const { question, order } = placed;
  const { answer } = question;
  if (answer.kind === 'choice') {
    const accepted = acceptedChoices(answer, placed);
    return { accepted, choices: order.length, partial: answer.partial, wrong: penaltyOf(question) };
  }
  if (answer.kind === 'written') {
    const lines = answer.lines && clamp(Math.round(answer.lines), FEWEST_LINES, SIZE_LIMITS.written[1]);
    return { kind: 'written', accepted: [], lines };
  }
  const accepted = answer.accepted.map(({ value, min, max, share }) =>
    priced({ answer: String(value), ...(min < max && { range: { min, max } }) }, share, question),
  );
  return { kind: 'number', accepted };
}

export function keyEntry(placed: PlacedQuestion, number: number): KeyEntry {
  const { question, order } = placed;
  const part = answerPart(placed);
  const labels = Object.fromEntries(order.map((index, place) => [choiceLabel(place), choiceLabel(index)]));
  const hasShares = part.wrong !== undefined || part.accepted.some(({ points }) => points !== undefined);
  const optional = definedOnly({
    ...part,
    // Where the bank gives no points the exam's rules do, unless shares of them have to be worked out here.
    points: question.points ?? (hasShares ? 1 : undefined),
    topics: question.topics.length > 0 ? question.topics : undefined,
  });
  const item = { number: question.number, ...(order.length > 0 && { labels }), text: question.place.name };
  return { number, ...optional, accepted: part.accepted, item };
}

export function versionKey(version: Version): KeyDraft {
  return {
    version: version.name,
    entries: questionsIn(version).map((placed, index) => keyEntry(placed, index + 1)),
  };
}
