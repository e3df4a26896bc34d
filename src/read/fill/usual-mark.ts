/**
 * The model judges each box alone, and is unsure of shapes that it never saw. But a shape that stands in one box of
 * question after question, under varied letters, is this student's mark, whatever it looks like.
 */
import { groupBy } from '../../base/collections.js';
import { clamp, sum } from '../../base/numbers.js';
import { chanceOfMark, type Chances, CONTENTS } from './box-model.js';
import { fullestOf, standingsOf } from './habit.js';
import { markFilter, type Match } from './mark-filter.js';
import type { MeasuredBox } from './measure-boxes.js';
import { MOST_RISK } from './verdict.js';

/** With fewer unsure boxes than this, the model knows the student's marks, and the sheet is spared the work. */
const FEWEST_UNSURE = 3;
/** A streak or uneven print can give many look-alikes too, but all in one choice. */
const EXAMPLES = { fewest: 12, mostInOneChoice: 0.67 };
/** A box is clearly empty below the first strength, and clearly marked above the second if it is this alike. */
const CLEAR = { empty: 0.2, marked: 0.4, likeness: 0.6 };
/** The shape parts the marked boxes from the others if it leaves at most this many unclear for each example. */
const MOST_UNCLEAR = 0.15;
/** A shape is unfamiliar if this share of the examples leave the model unsure, or lie outside their boxes. */
const UNFAMILIAR_SHARE = 0.2;
/**
 * A box that matches is up to `factor` times likelier to be marked, as its likeness and strength rise over these
 * ranges. An unfamiliar shape counts for more, and keeps a `least` chance wherever it is glimpsed.
 */
const FAMILIAR = { factor: 50, likeness: [0.6, 0.85], strength: [0.4, 0.75], least: 0 };
const UNFAMILIAR = { factor: 3000, likeness: [0.46, 0.7], strength: [0.08, 0.4], least: 0.05 };
/** The edge of a neighbour's unfamiliar mark is this much less likely to be one than the model thinks. */
const NEIGHBOUR_FACTOR = 1 / 150;
/** The edges of the neighbours' marks can add up to the shape, but they do not go all round the box. */
const AIMED = [0, 0.25];
/** An erased mark keeps its shape. Over this range of depths, the shape comes to speak for an erasure as much. */
const PALE = [0.9, 0.6];

const ramp = (value: number, [from, to]: number[]) => clamp((value - from) / (to - from), 0, 1);
const isUnsure = (own: Chances) => Math.abs(chanceOfMark(own) - 0.5) < 0.5 - MOST_RISK;

function normalised(odds: Chances): Chances {
  const total = sum(Object.values(odds));
  return Object.fromEntries(CONTENTS.map((content) => [content, odds[content] / total])) as Chances;
}

function weighed(own: Chances, match: Match, { ink }: MeasuredBox, trust: typeof FAMILIAR): Chances {
  const share = ramp(match.likeness, trust.likeness) * ramp(match.strength, trust.strength);
  if (share > 0) {
    const factor = trust.factor ** (share * ramp(match.aim, AIMED));
    const [marked, struck] = [factor * Math.max(own.marked, trust.least), factor * own.struck];
    return normalised({ ...own, marked, struck, erased: own.erased * factor ** ramp(match.depth, PALE) });
  }
  if (trust === FAMILIAR || match.strength > CLEAR.empty || ink.fill + ink.ring >= ink.around) return own;
  return normalised({ ...own, marked: NEIGHBOUR_FACTOR * own.marked, odd: NEIGHBOUR_FACTOR * own.odd });
}

/** The chances of all boxes, by group, with the evidence of the student's usual mark added where there is one. */
export function withUsualMark(groups: MeasuredBox[][], chances: Chances[][]): Chances[][] {
  if (sum(chances.map((group) => group.filter(isUnsure).length)) < FEWEST_UNSURE) return chances;
  const chancesOf = ({ place }: MeasuredBox) => chances[place.group.index][place.choice];
  const isEmpty = (box: MeasuredBox) => chanceOfMark(chancesOf(box)) <= MOST_RISK;
  const questions = groups.filter(([{ place }]) => place.group.question !== undefined);
  const examples = questions
    .map(fullestOf)
    .filter((box, index) => !isEmpty(box) && standingsOf(questions[index]).lead > box.ink.amount / 2);
  const choices = [...groupBy(examples, ({ place }) => place.choice).values()];
  const areVaried = choices.every(({ length }) => length <= EXAMPLES.mostInOneChoice * examples.length);
  if (examples.length < EXAMPLES.fewest || !areVaried) return chances;
  const matchOf = markFilter(examples, questions.flat().filter(isEmpty));
  if (!matchOf) return chances;
  const matches = groups.map((boxes) => boxes.map(matchOf));
  const unclear = questions
    .flatMap(([{ place }]) => matches[place.group.index].filter(({ strength }) => strength > CLEAR.empty))
    .filter(({ strength, likeness }) => strength < CLEAR.marked || likeness < CLEAR.likeness);
  if (unclear.length > MOST_UNCLEAR * examples.length) return chances;
  const strange = examples.filter((box) => isUnsure(chancesOf(box)) || box.ink.around > 2 * box.ink.fill);
  const trust = strange.length > UNFAMILIAR_SHARE * examples.length ? UNFAMILIAR : FAMILIAR;
  return groups.map((boxes, index) =>
    boxes.map((box, choice) => weighed(chancesOf(box), matches[index][choice], box, trust)),
  );
}
