/** Names a form's fields, and tells the ID, the name, the version and number questions by their headings and shapes. */
import { groupBy } from '../../base/collections.js';
import { range } from '../../base/numbers.js';
import { skippedBy } from '../../base/ranges.js';
import type { HeadingRole } from '../../digits/labels/heading-words.js';
import { letters, type Role } from '../../layout/layout.js';
import { FIELD_NAMES } from '../../layout/roles.js';
import type { Grid } from '../grids/grid.js';
import { headingOf } from '../print/headings.js';
import { bestLabels, scoresInside } from '../print/labels.js';
import type { View } from '../view.js';
import type { Line, Part } from './part.js';
import { rowsOf } from './reading-order.js';
import { signCount, withoutSigns, withSignsOf } from './signs.js';

export interface Field extends Part {
  name: string;
  role?: Role;
  /** What its heading says it is, if a known word was read. */
  heading?: HeadingRole;
}

/** A shorter number is a version, a date or a score. */
const FEWEST_ID_DIGITS = 3;
/** A longer grid is no answer to a question. */
const MOST_ANSWER_DIGITS = 8;
/** No exam has more versions than this on one line. */
const MOST_VERSIONS = 8;
/** A column among digits is taken for letters with this much support. */
const SURE_SUPPORT = 0.7;

/** A column among digits may hold a stretch of the alphabet, and an alphabet may run on over several columns. */
function withLetterColumns(view: View, part: Part): Part {
  if (part.kind !== 'digits') return part;
  const lines: Line[] = [];
  for (const line of part.lines) {
    const count = line.boxes.length;
    const stretches = range(27 - count).map((from) => letters(26).slice(from, from + count));
    const best = bestLabels(scoresInside(view, part.grid, [line.boxes]), [line.labels, ...stretches]);
    const read = count > 2 && best.support >= SURE_SUPPORT ? { ...line, labels: best.labels } : line;
    const last = lines.at(-1);
    const goesOn =
      last &&
      /[B-Z]/.test(read.labels[0]) &&
      last.labels.at(-1)?.charCodeAt(0) === read.labels[0].charCodeAt(0) - 1;
    if (goesOn)
      lines[lines.length - 1] = {
        ...last,
        boxes: [...last.boxes, ...read.boxes],
        labels: [...last.labels, ...read.labels],
      };
    else lines.push(read);
  }
  return { ...part, lines };
}

/** A short column at the side of a number, with no zero, is a choice of its own. */
function withChoiceApart(part: Part): Part[] {
  const [first, ...rest] = part.lines;
  const isChoice =
    part.kind === 'digits' &&
    rest.length >= FEWEST_ID_DIGITS &&
    first.boxes.length <= 5 &&
    first.labels[0] === '1';
  return isChoice
    ? [
        { ...part, kind: 'list', lines: [first] },
        { ...part, lines: rest },
      ]
    : [part];
}

const bottomOf = ({ grid: { rows } }: Part) => rows[rows.length - 1][0].y;

/** The digit grids with a sign or a point; else the like ones that are as many as the numbers that the questions skip. */
function numberQuestionsAmong(fields: Field[], skipped: number): Field[] {
  const short = fields.filter(
    ({ kind, heading, lines }) => kind === 'digits' && heading !== 'id' && lines.length <= MOST_ANSWER_DIGITS,
  );
  const signed = short.filter((field) => signCount(field) > 0);
  // Where a mark hides the box of a sign, the grid still stands level with the others.
  const isLike = (field: Field, other: Field) =>
    field.lines.length === other.lines.length &&
    Math.abs(bottomOf(field) - bottomOf(other)) < field.grid.box.height;
  if (signed.length > 0) return short.filter((field) => signed.some((other) => isLike(field, other)));
  const alike = groupBy(
    short.filter(({ heading }) => !heading),
    ({ lines }) => lines.length,
  );
  return (skipped > 1 && [...alike.values()].find(({ length }) => length === skipped)) || [];
}

/** The digit grid that is headed as the ID; else the longest that is headed as nothing else. The first wins a tie. */
function likeliestId(digits: Field[]): Field | undefined {
  const long = digits.filter((field) => field.lines.length >= FEWEST_ID_DIGITS);
  const unclaimed = long.filter(({ heading }) => heading === undefined || heading === 'name');
  const longest = (some: Field[]) => some.toSorted((a, b) => b.lines.length - a.lines.length).at(0);
  return (
    long.find(({ heading }) => heading === 'id') ??
    longest(unclaimed) ??
    (long.length === 1 && long[0].heading !== 'version' ? long[0] : undefined)
  );
}

function likeliestVersion(fields: Field[]): Field | undefined {
  const short = fields.filter(({ kind, lines }) => kind !== 'letters' && lines.length <= 4);
  const lettered = short.filter(
    ({ kind, lines, heading, support }) =>
      kind === 'choices' &&
      !heading &&
      support > 0 &&
      lines[0].labels[0] === 'A' &&
      lines[0].boxes.length <= MOST_VERSIONS,
  );
  const headed = short
    .filter(({ heading }) => heading === 'version')
    .sort((a, b) => a.lines.length - b.lines.length);
  return headed[0] ?? (lettered.length === 1 ? lettered[0] : undefined);
}

/**
 * Fields without a role are named in reading order: `digits2`, `letters1`, `choice1` and on.
 * @param grids Those that students mark. A heading is sought past any other, such as the cells for writing.
 * @param asked The numbers of the questions with choices. Number questions take those that these skip, or the next.
 */
export function nameFields(view: View, parts: Part[], grids: Grid[], asked: number[]): Field[] {
  const fields = rowsOf(parts)
    .flat()
    .flatMap((part): Field[] => {
      const heading = headingOf(view, part, grids)?.role;
      return withChoiceApart(withLetterColumns(view, part)).map((each) => ({
        ...each,
        name: '',
        heading: each.kind === part.kind ? heading : undefined,
      }));
    });
  const numbers = numberQuestionsAmong(fields, skippedBy(asked).length);
  const last = Math.max(0, ...asked);
  const free = [...skippedBy(asked), ...numbers.map((_, place) => last + 1 + place)];
  const id = likeliestId(fields.filter((field) => field.kind === 'digits' && !numbers.includes(field)));
  const version = likeliestVersion(fields.filter((field) => field !== id && !numbers.includes(field)));
  const counts = { digits: id ? 1 : 0, letters: 0, choice: 0 };
  return fields.map((field) => {
    if (field === id) return { ...withoutSigns(field), name: FIELD_NAMES.id, role: 'id' };
    if (field === version) return { ...field, name: FIELD_NAMES.version, role: 'version' };
    if (numbers.includes(field))
      return {
        ...withSignsOf(view, field, numbers),
        name: `q${free[numbers.indexOf(field)]}`,
        role: 'number',
      };
    const stem = field.kind === 'digits' || field.kind === 'letters' ? field.kind : 'choice';
    const isName = stem === 'letters' && field.lines.length > 1 && (field.heading ?? 'name') === 'name';
    return { ...field, name: `${stem}${++counts[stem]}`, ...(isName && { role: 'name' as const }) };
  });
}
