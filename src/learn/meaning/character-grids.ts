/** Recognises the grids in which each line spells one digit or letter, by their print or by their size. */
import { range } from '../../base/numbers.js';
import { letters } from '../../layout/layout.js';
import { type Direction, isBlock, isBox, lengthOf, linesOf, OTHER } from '../grids/grid.js';
import { DIGITS, READ_SUPPORT, UNUSED, withSigns } from '../print/labels.js';
import { type Inspected, isRead } from './inspect.js';
import { type Part, partOf } from './part.js';

/** The letters of the Latin alphabet. */
export const LETTER_COUNT = 26;
/** No ID has more digits. */
const MOST_PLACES = 16;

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
export function evidentField(found: Inspected): Part | null {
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

/** A field that is known only by its size: ten digits, perhaps under a sign and a point, or an alphabet. */
export function fieldBySize(
  found: Inspected,
  usualWay: Direction,
  usualCount: number | undefined,
): Part | null {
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
    if (count === LETTER_COUNT || count === LETTER_COUNT + 1)
      return partOf(
        found,
        'letters',
        way,
        [...(count > LETTER_COUNT ? [UNUSED] : []), ...letters(LETTER_COUNT)],
        0,
      );
  }
  return null;
}

/** Whether lines of digits are questions with ten choices. The places of a field may be numbered too, but only from 1, and are few. */
export function areQuestions(
  { kind, way, lines, numbers: { sequence } }: Part,
  fields: (Part | null)[],
  all: Inspected[],
): boolean {
  if (kind !== 'digits' || !sequence || sequence.first < 1) return false;
  const goesOn = fields.some((other) => other?.numbers.sequence?.first === sequence.first + lines.length);
  const isOnlyRows = way === 'across' && all.every(({ grid }, place) => fields[place] || !isBlock(grid));
  return sequence.first > 1 || goesOn || lines.length > MOST_PLACES || isOnlyRows;
}
