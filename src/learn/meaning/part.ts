/** A grid with its meaning: which way its choices run, and whether they are answers, digits or letters. */
import { range } from '../../base/numbers.js';
import { letters, plainLabels } from '../../layout/layout.js';
import { isCaptioned } from '../grids/gather-lists.js';
import {
  boxesOf,
  type Direction,
  DIRECTIONS,
  type Grid,
  isBlock,
  isBox,
  lengthOf,
  linesOf,
  OTHER,
  type Place,
} from '../grids/grid.js';
import { READ_SUPPORT, UNUSED, withSigns } from '../print/labels.js';
import type { PrintedNumbers } from '../print/printed-numbers.js';
import type { View } from '../view.js';
import type { Inspected } from './inspect.js';

/** One question, or one character of a field. */
export interface Line {
  boxes: Place[];
  labels: string[];
  /** What the areas of its number and its margin are measured from. */
  start: Place;
}

export interface Part {
  grid: Grid;
  /** `choices`: each line is a question, or a choice such as the version. `list`: all the boxes are one, each with a caption. */
  kind: 'choices' | 'list' | 'digits' | 'letters';
  way: Direction;
  lines: Line[];
  /** Beside the lines. */
  numbers: PrintedNumbers;
  /** How well the print supports the labels, from 0 where they are assumed to 1. */
  support: number;
  marks: number;
}

const DIGITS = [...'0123456789'];
const ALPHABET = 26;
/** Letters above one block that are read this well hold for its like. */
const SURE_SUPPORT = 0.8;
/** No ID has more digits. */
const MOST_PLACES = 16;
/** Without numbers, a longer line than this is taken for questions and not for choices. */
const MOST_CHOICES = 8;
/** More rows than this, with words between the boxes, are questions with their letters beside the boxes. */
const MOST_LIST_ROWS = 3;

function linesWith(grid: Grid, way: Direction, labels: string[]): Line[] {
  return linesOf(grid, way).map((line) => {
    const used = range(line.length).filter((place) => isBox(line[place]) && labels[place] !== UNUSED);
    return {
      boxes: used.map((place) => line[place]),
      labels: used.map((place) => labels[place]),
      start: line[0],
    };
  });
}

function partOf(
  found: Inspected,
  kind: Part['kind'],
  way: Direction,
  labels: string[],
  support: number,
): Part {
  const { grid, numbers, marks } = found;
  return { grid, kind, way, lines: linesWith(grid, way, labels), numbers: numbers[way], support, marks };
}

const isRead = ({ labels }: Inspected, way: Direction) => labels[way].support >= READ_SUPPORT;

const isRagged = ({ grid }: Inspected, way: Direction) => linesOf(grid, way).some((line) => !isBox(line[0]));

/** The digits 0 to 9, or 1 to 9 and 0, that the number reader saw beside the grid. */
function digitsBeside(found: Inspected, way: Direction): string[] | null {
  const { sequence, values } = found.numbers[OTHER[way]];
  const count = values.length;
  if (sequence?.increment !== 1 || count < 10) return null;
  if (count === 10 && sequence.first === 1 && values[9] === 0) return [...DIGITS.slice(1), '0'];
  const labels = range(count).map((place) => DIGITS[sequence.first + place] ?? UNUSED);
  const isDigits = sequence.first <= 0 && count <= 14 && labels.includes('9') && !values.includes(10);
  return isDigits ? labels : null;
}

/** A field whose digits or alphabet can be read. */
function evidentField(found: Inspected): Part | null {
  for (const way of ['down', 'across'] as const) {
    const { labels, support, scores, where } = found.labels[way];
    if (found.lettersRun === OTHER[way] && !(where === 'inside' && isRead(found, way))) continue;
    if (
      found.labels[OTHER[way]].where === 'inside' &&
      found.labels[OTHER[way]].support > Math.max(support, READ_SUPPORT)
    )
      continue;
    // Beside a block of ten questions stand 1 to 10, whose last number ends in a 0.
    const areNumbers = where === 'beside' && labels[0] === '1' && found.numbers[OTHER[way]].values[9] !== 0;
    const read = isRead(found, way) && !areNumbers ? labels : null;
    const digits = read?.includes('0') && read.includes('9') ? read : digitsBeside(found, way);
    if (digits)
      return partOf(
        found,
        'digits',
        way,
        withSigns(digits, scores, isRagged(found, way)),
        Math.max(support, READ_SUPPORT),
      );
    if (read?.includes('Z')) return partOf(found, 'letters', way, read, support);
  }
  return null;
}

/** Whether the count beside the lines that run `way` labels a question's choices, rather than the questions. */
function labelsChoices(found: Inspected, way: Direction, all: Inspected[]): boolean {
  const { first, increment } = found.numbers[way].sequence ?? {};
  if (first !== 1 || increment !== 1) return false;
  if (isRead(found, way) && /[A-Z]/.test(found.labels[way].labels[0])) return false;
  if (found.lettersRun) return found.lettersRun !== way;
  // Beside bare boxes, question numbers go on in other blocks, while labels begin again.
  const startsAlong = (run: Direction) => all.flatMap(({ numbers }) => numbers[run].sequence?.first ?? []);
  if (startsAlong(way).some((start) => start > 1)) return false;
  if (startsAlong(OTHER[way]).some((start) => start > 1)) return true;
  const repeats = startsAlong(way).filter((start) => start === 1).length > 1;
  return way === 'down' && (repeats || found.grid.rows.length >= found.grid.rows[0].length);
}

/** The way in which the grid's own print shows its choices to run. */
function evidentWay(found: Inspected, all: Inspected[]): Direction | undefined {
  const long = DIRECTIONS.filter((way) => lengthOf(found.grid, way) > 1);
  const inside = long
    .filter((way) => isRead(found, way) && found.labels[way].where === 'inside')
    .sort((a, b) => found.labels[b].support - found.labels[a].support);
  const numbered = long.filter(
    (way) =>
      found.numbers[way].sequence && lengthOf(found.grid, way) < ALPHABET && !labelsChoices(found, way, all),
  );
  // Scribbles can pass for letters in the boxes, so letters that head a like block count first.
  const headed = long.filter((way) =>
    all.some(
      ({
        grid,
        labels: {
          [way]: { labels, support, where },
        },
      }) =>
        isBlock(grid) &&
        where === 'beside' &&
        support > SURE_SUPPORT &&
        labels[0] === 'A' &&
        labels.length === lengthOf(found.grid, way) &&
        labels.length <= MOST_CHOICES,
    ),
  );
  return (
    inside[0] ?? numbered[0] ?? (long.length === 1 ? long[0] : (headed[0] ?? found.lettersRun ?? undefined))
  );
}

function choices(found: Inspected, way: Direction): Part {
  const { labels, support } = found.labels[way];
  const count = lengthOf(found.grid, way);
  const { sequence } = found.numbers[OTHER[way]];
  if (isRead(found, way) && !labels.includes(UNUSED)) return partOf(found, 'choices', way, labels, support);
  const isCounted =
    sequence?.increment === 1 && [0, 1].includes(sequence.first) && found.grid.rows[0].length > 1;
  return isCounted
    ? partOf(
        found,
        'choices',
        way,
        range(count).map((place) => `${sequence.first + place}`),
        READ_SUPPORT,
      )
    : partOf(found, 'choices', way, plainLabels(count), 0);
}

function list(found: Inspected): Part {
  const boxes = boxesOf(found.grid);
  const way = found.grid.rows[0].length > 1 ? 'across' : 'down';
  const numbers = { area: null, texts: [''], values: [NaN], sequence: null };
  const lines = [{ boxes, labels: plainLabels(boxes.length), start: boxes[0] }];
  return {
    ...partOf(found, 'list', way, [], 0),
    lines,
    numbers: found.grid.rows.length === 1 ? found.numbers.across : numbers,
  };
}

/** A field that is known only by its size: ten digits, perhaps under a sign and a point, or an alphabet. */
function fieldBySize(found: Inspected, usualWay: Direction, usualCount: number | undefined): Part | null {
  for (const way of ['down', 'across'] as const) {
    const count = lengthOf(found.grid, way);
    const isLikeQuestions = lengthOf(found.grid, OTHER[way]) === usualCount && OTHER[way] === usualWay;
    const isNumbered = found.numbers[OTHER[way]].area !== null || isRead(found, OTHER[way]);
    if (found.lettersRun === OTHER[way] || found.numbers[way].sequence) continue;
    if (found.lettersRun !== way && isLikeQuestions && (isNumbered || way === 'down')) continue;
    if (count === 10 || (count > 10 && count <= 13 && (isRagged(found, way) || found.lettersRun === way))) {
      const labels = range(count).map((place) => DIGITS[place - count + 10] ?? UNUSED);
      return partOf(
        found,
        'digits',
        way,
        withSigns(labels, found.labels[way].scores, isRagged(found, way)),
        0,
      );
    }
    if (count === ALPHABET || count === ALPHABET + 1)
      return partOf(found, 'letters', way, [...(count > ALPHABET ? [UNUSED] : []), ...letters(ALPHABET)], 0);
  }
  return null;
}

/** Boxes in one column, each beside its own numbered statement, are each a question. */
function isChecklist(found: Inspected, all: Inspected[]): boolean {
  const { sequence } = found.numbers.across;
  if (found.grid.rows[0].length > 1 || !sequence || sequence.first < 1) return false;
  const others = all.filter((other) => other !== found && boxesOf(other.grid).length > 1);
  return others.every(
    ({ grid, numbers }) =>
      grid.rows[0].length === 1 &&
      numbers.across.sequence?.first !== sequence.first &&
      numbers.across.sequence,
  );
}

/** Whether lines of digits are questions with ten choices. The places of a field may be numbered too, but only from 1, and are few. */
function areQuestions(
  { kind, way, lines, numbers: { sequence } }: Part,
  fields: (Part | null)[],
  all: Inspected[],
): boolean {
  if (kind !== 'digits' || !sequence || sequence.first < 1) return false;
  const goesOn = fields.some((other) => other?.numbers.sequence?.first === sequence.first + lines.length);
  const isOnlyRows = way === 'across' && all.every(({ grid }, place) => fields[place] || !isBlock(grid));
  return sequence.first > 1 || goesOn || lines.length > MOST_PLACES || isOnlyRows;
}

export function partsOf(view: View, all: Inspected[]): Part[] {
  const read = all.map(evidentField);
  const fields = read.map((part) =>
    part && areQuestions(part, read, all) ? { ...part, kind: 'choices' as const } : part,
  );
  const ways = all.map((found, place) => (fields[place] ? undefined : evidentWay(found, all)));
  const isFieldSized = ({ grid }: Inspected, way: Direction) => lengthOf(grid, way) > MOST_CHOICES + 1;
  const mainAt = all.findIndex(
    (found, place) => isBlock(found.grid) && ways[place] && !isFieldSized(found, ways[place]),
  );
  const usualWay = ways[mainAt] ?? 'across';
  const main =
    all[mainAt] ??
    all.find((found, place) => !fields[place] && isBlock(found.grid) && !isFieldSized(found, 'across'));
  const usualCount = main && lengthOf(main.grid, usualWay);
  return all.map((found, place) => {
    const { grid } = found;
    const [field, evident] = [fields[place], ways[place]];
    if (field) return field;
    if (isChecklist(found, all)) return partOf(found, 'choices', 'across', ['A'], 0);
    const isNumbered =
      evident && (found.numbers[evident].sequence || (isRead(found, evident) && grid.rows[0].length === 1));
    const mayBeList = grid.rows[0].length === 1 || grid.rows.length <= MOST_LIST_ROWS;
    const isAmongLike = evident === usualWay && lengthOf(grid, usualWay) === usualCount;
    if (!isNumbered && !isAmongLike && mayBeList && isCaptioned(view, grid)) return list(found);
    const bySize =
      isNumbered || (evident && isRead(found, evident)) ? null : fieldBySize(found, usualWay, usualCount);
    const isTooLong = lengthOf(grid, usualWay) > Math.max(MOST_CHOICES, lengthOf(grid, OTHER[usualWay]));
    return bySize ?? choices(found, evident ?? (isTooLong ? OTHER[usualWay] : usualWay));
  });
}
