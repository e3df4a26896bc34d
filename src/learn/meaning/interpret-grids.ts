/** Tells what each grid is: questions, a list of choices or a field, and which way its choices run. */
import { range } from '../../base/numbers.js';
import { plainLabels } from '../../layout/layout.js';
import { isCaptioned } from '../grids/gather-lists.js';
import { boxesOf, type Direction, DIRECTIONS, isBlock, lengthOf, OTHER } from '../grids/grid.js';
import { READ_SUPPORT, UNUSED } from '../print/labels.js';
import type { View } from '../view.js';
import { areQuestions, evidentField, fieldBySize, LETTER_COUNT } from './character-grids.js';
import { type Inspected, isRead } from './inspect.js';
import { type Part, partOf } from './part.js';

/** Letters above one block that are read this well hold for its like. */
const SURE_SUPPORT = 0.8;
/** Without numbers, a longer line than this is taken for questions and not for choices. */
const MOST_CHOICES = 8;
/** More rows than this, with words between the boxes, are questions with their letters beside the boxes. */
const MOST_LIST_ROWS = 3;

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

/** Whether a block surely has `count` letters from A on beside it, along `way`. */
function isHeadedByLetters(found: Inspected, way: Direction, count: number): boolean {
  const { labels, support, where } = found.labels[way];
  const areChoices = labels[0] === 'A' && labels.length === count && count <= MOST_CHOICES;
  return isBlock(found.grid) && where === 'beside' && support > SURE_SUPPORT && areChoices;
}

/** The way in which the grid's own print shows its choices to run. */
function evidentWay(found: Inspected, all: Inspected[]): Direction | undefined {
  const long = DIRECTIONS.filter((way) => lengthOf(found.grid, way) > 1);
  const inside = long
    .filter((way) => isRead(found, way) && found.labels[way].where === 'inside')
    .sort((a, b) => found.labels[b].support - found.labels[a].support);
  const numbered = long.filter(
    (way) =>
      found.numbers[way].sequence &&
      lengthOf(found.grid, way) < LETTER_COUNT &&
      !labelsChoices(found, way, all),
  );
  // Scribbles can pass for letters in the boxes, so letters that head a like block count first.
  const headed = long.filter((way) =>
    all.some((other) => isHeadedByLetters(other, way, lengthOf(found.grid, way))),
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

/** The meaning of each grid: by its own print where that can be read, and else by its likeness to the main block. */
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
