/** What every question must satisfy, whatever its format. */
import { type ChoiceAnswer, choiceLabel, MOST_CHOICES, type QuestionContent } from './bank.js';
import { Mistake, Unprintable } from './problems.js';
import { isEmpty } from './text/rich-text.js';

const MOST_POINTS = 100_000;

function checkChoices({ choices }: ChoiceAnswer): void {
  if (choices.length < 2) throw new Unprintable('It has fewer than two choices.');
  if (choices.length > MOST_CHOICES) throw new Unprintable(`It has more than ${MOST_CHOICES} choices.`);
  if (!choices.some((choice) => choice.share > 0)) throw new Unprintable('No choice is marked as right.');
  if (choices.some((choice) => !(Math.abs(choice.share) <= 1)))
    throw new Mistake('The weight of a choice is not between -100% and 100%.');
  const empty = choices.findIndex((choice) => isEmpty(choice.text));
  if (empty >= 0) throw new Unprintable(`Choice ${choiceLabel(empty)} has no text.`);
}

export function checkQuestion({ stem, answer, points = 1 }: QuestionContent): void {
  if (isEmpty(stem)) throw new Unprintable('It has no text.');
  if (!(points >= 0 && points <= MOST_POINTS))
    throw new Mistake(`Its points are not a number from 0 to ${MOST_POINTS}.`);
  if (answer.kind === 'choice') checkChoices(answer);
  if (answer.kind !== 'number') return;
  if (answer.accepted.length === 0) throw new Unprintable('No number is marked as right.');
  if (answer.accepted.some(({ min, max }) => min > max))
    throw new Mistake('Its range ends below its start. Put the lower number first.');
}
