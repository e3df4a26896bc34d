/** The columns of a key's table that say more about a question than its answer. */
import { InputError } from '../../../base/errors.js';
import { TRUE_FALSE } from '../../../key/key.js';
import { parsePoints, parseWorth } from '../../../key/notation.js';
import { letters } from '../../../layout/layout.js';
import { Vocabulary } from '../../vocabulary.js';
import { quoted, type TypedQuestion } from './typed-question.js';
import { KINDS, meaningOf, POINTS, ROLES, TOPICS } from './words.js';

type Details = NonNullable<TypedQuestion['details']>;

export interface DetailColumn {
  headers: Vocabulary;
  /** What a cell adds to what the columns before it have said. */
  parse(cell: string, known: Details): Details;
  /** For a header that teachers also use for notes of their own: a cell that is not understood only gets a warning. */
  lenient?: boolean;
  /** Whether its cells are the teacher's own words, which are kept as they were typed. */
  verbatim?: boolean;
}

const MOST_CHOICES = 26;
/** A space of more lines than this would not fit on a page. */
const MOST_LINES = 40;
const HIGHEST_ITEM = 1_000_000;

const CREDITS = new Map([
  ['partial', new Vocabulary('partial, yes, true')],
  ['exact', new Vocabulary('exact, no, false')],
]);

function oneOf<T>(cell: string, meanings: Map<T, Vocabulary>): T {
  const meaning = meaningOf(cell, meanings);
  if (meaning !== undefined) return meaning;
  throw new InputError(
    `${quoted(cell)} is not understood here.`,
    `Write one of ${[...meanings.keys()].join(', ')}.`,
  );
}

function wholeNumber(cell: string, least: number, most: number): number {
  const number = Number(cell.replace(',', '.'));
  if (Number.isInteger(number) && number >= least && number <= most) return number;
  throw new InputError(
    `${quoted(cell)} is not understood here.`,
    `Write a whole number from ${least} to ${most}.`,
  );
}

/** `4` or `A-D`. */
function choiceCount(cell: string): number {
  const last = /^a ?(?:-|\.\.) ?([b-z])$/i.exec(cell)?.[1];
  return last ? letters(MOST_CHOICES).indexOf(last.toUpperCase()) + 1 : wholeNumber(cell, 2, MOST_CHOICES);
}

function kindOf(cell: string): Details {
  const kind = oneOf(cell, KINDS);
  return kind === 'truefalse' ? { labels: TRUE_FALSE } : { kind };
}

/** `CADB`: the source's label of each printed choice. */
function withOrder(cell: string, { item }: Details): Details {
  const sources = [...cell.toUpperCase().replace(/[ ,]/g, '')];
  const printed = letters(sources.length);
  if (item && sources.toSorted().join() === printed.join())
    return {
      item: { ...item, labels: Object.fromEntries(printed.map((label, place) => [label, sources[place]])) },
    };
  throw new InputError(
    `${quoted(cell)} is not an order of choices.`,
    'Write it like CADB, beside an item column.',
  );
}

/** `2 points` as `2`. */
const withoutUnit = (cell: string) =>
  cell.replace(/(?<=\d) ?(\p{L}+)\.?$/u, (all, unit: string) => (POINTS.has(unit) ? '' : all));

export const ITEM_COLUMN: DetailColumn = {
  headers: new Vocabulary('item, source question, original question'),
  parse: (cell) => ({ item: { number: wholeNumber(cell, 1, HIGHEST_ITEM) } }),
  lenient: true,
};

export const ORDER_COLUMN: DetailColumn = {
  headers: new Vocabulary('order, choice order'),
  parse: withOrder,
  lenient: true,
};

export const DETAIL_COLUMNS: DetailColumn[] = [
  { headers: POINTS, parse: (cell) => ({ points: parseWorth(withoutUnit(cell)) }) },
  {
    headers: new Vocabulary('penalty, negative, negative marks, wrong, incorrect'),
    parse: (cell) => ({ wrong: 0 - Math.abs(parsePoints(cell)) }),
  },
  { headers: new Vocabulary('blank, unmarked, unanswered'), parse: (cell) => ({ blank: parsePoints(cell) }) },
  {
    headers: new Vocabulary('credit, partial, partial credit'),
    parse: (cell) => ({ partial: oneOf(cell, CREDITS) === 'partial' }),
  },
  { headers: new Vocabulary('role, rule, status'), parse: (cell) => ({ role: oneOf(cell, ROLES) }) },
  { headers: new Vocabulary('type, kind, question type'), parse: kindOf, lenient: true },
  {
    headers: new Vocabulary('choices, options, number of choices'),
    parse: (cell) => ({ choices: choiceCount(cell) }),
    lenient: true,
  },
  { headers: new Vocabulary('labels'), parse: (cell) => ({ labels: cell.split(/[ ,;/]+/) }), lenient: true },
  {
    headers: new Vocabulary('lines'),
    parse: (cell) => ({ lines: wholeNumber(cell, 1, MOST_LINES) }),
    lenient: true,
  },
  {
    headers: TOPICS,
    parse: (cell) => ({
      topics: [
        ...new Set(
          cell
            .split(/[;|；\n]/)
            .map((topic) => topic.trim())
            .filter(Boolean),
        ),
      ],
    }),
    verbatim: true,
  },
  ITEM_COLUMN,
  ORDER_COLUMN,
];
