/** Says in words what learning found, and what it was unsure of. */
import { groupBy, splitWhere } from '../base/collections.js';
import { range } from '../base/numbers.js';
import { centreOf } from '../vision/geometry.js';
import { project } from '../vision/homography.js';
import { extentOf, isTable } from './grid.js';
import { type Numbered, numbersOf } from './numbering.js';
import type { Paper } from './paper.js';
import { groupCount, type Part } from './part.js';
import type { Field } from './to-blocks.js';

interface Understanding {
  questions: Numbered[];
  /** Those of the questions' blocks that have two sets of letters in turn. */
  alternating: Numbered[];
  fields: Field[];
  leftOut: Part[];
  paper: Paper;
  /** Whether numbers showed which way is up. */
  settled: boolean;
  /** How many clear boxes belong to no grid. */
  strays: number;
}

/** On a filled form the marks hide some boxes. More than this share of a grid was not really seen. */
const UNSEEN_SHARE = 0.25;
/** A letter O in a heading is no box, and neither are two. */
const FEWEST_STRAYS = 4;
/** A grid this small that fits no role is print that happens to look like boxes. */
const FEWEST_BOXES = 4;

/** `questions 1-5, 8`, or nothing for none. */
function spans(numbers: number[]): string {
  const text = splitWhere(
    numbers.toSorted((a, b) => a - b),
    (number, run) => number !== run[run.length - 1] + 1,
  )
    .map((run) => (run.length > 1 ? `${run[0]}-${run.at(-1)}` : `${run[0]}`))
    .join(', ');
  return text && `${numbers.length === 1 ? 'question' : 'questions'} ${text}`;
}

const labelsOf = ({ labels }: Part) =>
  labels.length > 3 ? `${labels[0]}-${labels.at(-1)}` : labels.join(', ');
const boxesIn = ({ grid }: Part) => grid.rows * grid.columns;

function gridAt({ grid }: Part, { fromView, size }: Paper): string {
  const { x, y } = project(fromView, centreOf(extentOf(grid)));
  const third = (share: number, names: string[]) => names[share < 1 / 3 ? 0 : share < 2 / 3 ? 1 : 2];
  const place = `${third(y / size.height, ['top', 'middle', 'bottom'])} ${third(x / size.width, ['left', 'centre', 'right'])}`;
  return `${grid.columns} × ${grid.rows} boxes at the ${place}`;
}

export function describe({ questions, alternating, fields, leftOut, paper }: Understanding): string[] {
  const kindOf = (block: Numbered) =>
    `${block.grid.box.shape} boxes ${labelsOf(block)}${alternating.includes(block) ? ' and other letters in turn' : ''}, numbered ${block.source === 'printed' ? 'as printed' : 'in reading order'}`;
  return [
    ...[...groupBy(questions, kindOf)].map(
      ([kind, blocks]) => `Found ${spans(blocks.flatMap(numbersOf))}: ${kind}`,
    ),
    ...fields.map(
      (field) =>
        `Found field ${field.name}: ${groupCount(field)} of ${labelsOf(field)} (${gridAt(field, paper)})`,
    ),
    ...leftOut
      .filter(({ role }) => role === 'example')
      .map((part) => `Left out as a printed example: ${gridAt(part, paper)}`),
  ];
}

function numberingDoubts(questions: Numbered[]): (string | false)[] {
  const numbersBy = (source: Numbered['source']) =>
    spans(questions.filter((block) => block.source === source).flatMap(numbersOf));
  const [unread, repeated] = [numbersBy('order'), numbersBy('repeated')];
  const all = new Set(questions.flatMap(numbersOf));
  const missing = range(Math.max(0, ...all)).flatMap((less) => (all.has(less + 1) ? [] : [less + 1]));
  return [
    questions.length === 0 && 'No questions were found, only fields.',
    unread !== '' && `No printed numbers could be read for ${unread}, so the reading order is used.`,
    repeated !== '' &&
      `The printed numbers of ${repeated} repeat earlier ones, so the count goes on instead.`,
    missing.length > 0 && `The numbering skips ${spans(missing)}.`,
    questions.some(({ labels, lettersRun }) => labels.join('') === 'AB' && lettersRun) &&
      'Questions of two choices are labelled A and B. If the form says T and F, or Y and N, edit "labels".',
  ];
}

/** Blocks with as many choices seldom differ in their labels. More likely, the digits in some were not read. */
function labelDoubts(questions: Numbered[]): string[] {
  return [...groupBy(questions, ({ labels }) => labels.length).values()]
    .map((alike) => [...new Set(alike.map(labelsOf))])
    .filter((sets) => sets.length > 1)
    .map(
      (sets) =>
        `Some questions are labelled ${sets.join(' and others ')}. Edit "labels" if they are all alike.`,
    );
}

function fieldDoubts(fields: Field[]): (string | false)[] {
  const [id, ...others] = fields.filter(({ role }) => role === 'digits');
  const rival = others.find(
    (other) => groupCount(other) > groupCount(id) || (id.marks > 0 && other.marks === 0),
  );
  return [
    ...fields.map(
      (field) => !!field.guessed && `${field.name} is labelled ${labelsOf(field)} by its size alone.`,
    ),
    !!rival && `studentId is the first digit grid. If the ID is ${rival.name}, swap their names.`,
  ];
}

export function doubtsOf(understanding: Understanding): string[] {
  const { questions, alternating, fields, leftOut, paper, settled, strays } = understanding;
  const faint = [...questions, ...fields].filter(
    (part) => part.grid.seen.length < (1 - UNSEEN_SHARE) * boxesIn(part),
  );
  const unknown = leftOut.filter((part) => part.role === 'unknown' && boxesIn(part) >= FEWEST_BOXES);
  return [
    !settled && 'No numbers show which way is up, so the page is taken as it lies.',
    ...numberingDoubts(questions),
    ...labelDoubts(questions),
    alternating.length > 0 &&
      `The letters alternate in ${spans(alternating.flatMap(numbersOf))}, and are guessed, as in A-E and F-K. Check them, and edit "labels" if need be.`,
    ...fieldDoubts(fields),
    questions.some(({ grid }) => isTable(grid)) &&
      'The cells of a table are taken for the boxes. If each holds a fainter box, learn from a sharper picture.',
    ...faint.map(
      (part) => `Many of the ${gridAt(part, paper)} could not be seen, and are inferred from the others.`,
    ),
    ...unknown.map(
      (part) => `The ${gridAt(part, paper)} are neither questions nor a known field, and are left out.`,
    ),
    strays >= FEWEST_STRAYS && `${strays} boxes belong to no regular grid, and are left out.`,
  ].filter((doubt) => doubt !== false);
}
