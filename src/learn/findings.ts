/** Says in words what learning found, and what it was unsure of. */
import { groupBy, splitWhere } from '../base/collections.js';
import { sum } from '../base/numbers.js';
import { type LeftOut, questionNamed } from '../layout/layout.js';
import { centreOf, type Rect, unionOf } from '../vision/geometry.js';
import { boxesOf, extentOf, pitchOf } from './grids/grid.js';
import { intersectionOf } from './intersection.js';
import type { Field } from './meaning/fields.js';
import { agreeing, type Numbered, numbersOf, skippedBy } from './meaning/numbering.js';
import type { Line, Part } from './meaning/part.js';
import { columnsOf, rowsOf } from './meaning/reading-order.js';
import type { Omitted } from './meaning/roles.js';
import type { Paper } from './write/paper.js';
import { onPaper } from './write/to-blocks.js';

/** Something that a person should check. */
export interface Note {
  /** What may be wrong and where, and what to do about it. */
  text: string;
  /** In the layout's units. */
  area?: Rect;
}

export interface Understanding {
  questions: Numbered[];
  fields: Field[];
  omitted: Omitted[];
  paper: Paper;
  /** Whether the print showed which way is up. */
  settled: boolean;
}

/** What the user says that the form has. */
export interface Hints {
  /** How many questions there are. */
  questions?: number;
  /** How many choices the questions have; where they differ, the most. */
  choices?: number;
}

/** On a filled form the marks hide some boxes. More than this share of a grid was not really seen. */
const UNSEEN_SHARE = 0.4;
/** A letter O in a heading is no box, and neither are a few on a form with hundreds of boxes. */
const [FEWEST_STRAYS, STRAY_SHARE] = [4, 0.04];

/** A scale from 0 to 10 has this many. */
const MOST_CHOICES = 11;

/** A number of this many digits could well be an ID. */
const LONG_NUMBER = 6;

/** The parts of one number are at most this many columns apart, with a dash between them. */
const DASH_PITCHES = 1.3;

const REASONS = {
  example: 'a printed example',
  print: 'print that looks like boxes',
  unknown: 'neither questions nor a known field',
};

/** `questions 1-5, 8`, or nothing for none. */
export function spans(numbers: number[]): string {
  const text = splitWhere(
    numbers.toSorted((a, b) => a - b),
    (number, run) => number !== run[run.length - 1] + 1,
  )
    .map((run) => (run.length > 1 ? `${run[0]}-${run.at(-1)}` : `${run[0]}`))
    .join(', ');
  return text && `${numbers.length === 1 ? 'question' : 'questions'} ${text}`;
}

const labelsOf = ({ labels }: Line) =>
  labels.length > 3 ? `${labels[0]}-${labels.at(-1)}` : labels.join(', ');
const longestLine = ({ lines }: Part) => lines.reduce((a, b) => (b.labels.length > a.labels.length ? b : a));
const areaOf = (parts: Part[], paper: Paper) =>
  onPaper(unionOf(parts.map(({ grid }) => extentOf(grid))), paper);

function gridAt(part: Part, paper: Paper): string {
  const { x, y } = centreOf(areaOf([part], paper));
  const third = (share: number, names: string[]) => names[share < 1 / 3 ? 0 : share < 2 / 3 ? 1 : 2];
  const place = `${third(y / paper.size.height, ['top', 'middle', 'bottom'])} ${third(x / paper.size.width, ['left', 'centre', 'right'])}`;
  return `${part.grid.rows[0].length} × ${part.grid.rows.length} boxes at the ${place}`;
}

export function leftOutOf({ omitted, paper }: Understanding): LeftOut[] {
  return omitted.map((part) => ({ area: areaOf([part], paper), reason: REASONS[part.why] }));
}

function questionsFound(questions: Numbered[]): string[] {
  const lines = questions.flatMap((block) => {
    const { shape, outline } = block.grid.box;
    const boxes = outline === 'brackets' ? 'brackets' : outline === 'cell' ? 'table cells' : `${shape} boxes`;
    const order =
      block.printedFirst !== undefined
        ? 'on from the section before'
        : block.source === 'printed'
          ? 'as printed'
          : 'in reading order';
    return numbersOf(block).map((number, place) => ({
      number,
      kind: `${boxes} ${labelsOf(block.lines[place])}, numbered ${order}`,
    }));
  });
  return [...groupBy(lines, ({ kind }) => kind)].map(
    ([kind, alike]) => `Found ${spans(alike.map(({ number }) => number))}: ${kind}`,
  );
}

export function describe({ questions, fields, omitted, paper }: Understanding): string[] {
  return [
    ...questionsFound(questions),
    ...fields.map((field) => {
      const what =
        field.role === 'number' ? `question ${questionNamed(field.name)}, a number` : `field ${field.name}`;
      return `Found ${what}: ${field.lines.length} of ${labelsOf(longestLine(field))} (${gridAt(field, paper)})`;
    }),
    ...omitted
      .filter((part) => part.why !== 'unknown' && boxesOf(part.grid).length > 1)
      .map((part) => `Left out as ${REASONS[part.why]}: ${gridAt(part, paper)}`),
  ];
}

type Doubt = Note | false | undefined;

function numberingDoubts({ questions, fields, paper }: Understanding): Doubt[] {
  const unread = questions.filter(({ source }) => source === 'order');
  // Down a single column, or through a questionnaire, there is only one order to read in. So there is
  // along one row of blocks, once any of them has shown that the numbers run down.
  const hasRivalOrder =
    columnsOf(unread).length > 1 &&
    (unread.length === questions.length || rowsOf(unread).length > 1) &&
    !questions.some(({ kind }) => kind === 'list');
  const lastPrinted = questions.findLastIndex(({ source }) => source === 'printed');
  const isUnlike = (block: Numbered) =>
    block.kind === 'choices' &&
    agreeing(block) === 0 &&
    block.lines.length < questions[lastPrinted].lines.length;
  const tail = lastPrinted < 0 ? [] : questions.slice(lastPrinted + 1).filter(isUnlike);
  const missing = skippedBy([
    ...questions.flatMap(numbersOf),
    ...fields.flatMap(({ name }) => questionNamed(name) ?? []),
  ]);
  return [
    questions.length === 0 &&
      !fields.some(({ role }) => role === 'number') && {
        text: 'No questions were found, only fields. If the form has some, learn it from a sharper picture.',
      },
    hasRivalOrder && {
      text: `No printed numbers could be read for ${spans(unread.flatMap(numbersOf))}, so the reading order is used. Check their numbers.`,
      area: areaOf(unread, paper),
    },
    !hasRivalOrder &&
      tail.length > 0 && {
        text: `The other questions are numbered, but no number could be read for ${spans(tail.flatMap(numbersOf))}. If that is an example or a field, remove it.`,
        area: areaOf(tail, paper),
      },
    missing.length > 0 && {
      text: `The numbering skips ${spans(missing)}. If the form has boxes for them, add those.`,
    },
  ];
}

/** Print that was taken for boxes makes questions of odd lengths, with neither numbers nor labels. */
function choiceDoubts({ questions, paper }: Understanding): Doubt[] {
  const bare = questions.filter(
    ({ kind, source, support }) => kind === 'choices' && source === 'order' && support === 0,
  );
  const lengths = new Set(bare.flatMap(({ lines }) => lines.map(({ boxes }) => boxes.length)));
  const [fewest, most] = [Math.min(...lengths), Math.max(...lengths)];
  const count = fewest === most ? most : `${fewest} to ${most}`;
  return [
    (most > MOST_CHOICES || lengths.size > 2) && {
      text: `No numbers or labels could be read for ${spans(bare.flatMap(numbersOf))}, with ${count} choices. Check that these are questions.`,
      area: areaOf(bare, paper),
    },
  ];
}

function fieldDoubts({ fields, paper }: Understanding): Doubt[] {
  const id = fields.find(({ role }) => role === 'id');
  const rival = fields.find(
    (other) =>
      id &&
      id.heading !== 'id' &&
      other.kind === 'digits' &&
      !other.role &&
      !other.heading &&
      other.lines.length >= Math.min(LONG_NUMBER, id.lines.length - 1),
  );
  const adjoins = ({ grid }: Field, other: Field) => {
    const shared = intersectionOf(extentOf(grid), extentOf(other.grid));
    return (
      shared.height > 0.9 * extentOf(grid).height && -shared.width < DASH_PITCHES * pitchOf(grid, 'across')
    );
  };
  const rest = fields.find(
    (other) =>
      id?.way === 'down' &&
      other.kind === 'digits' &&
      other.lines.length > 1 &&
      !other.role &&
      !other.heading &&
      adjoins(id, other),
  );
  return [
    id &&
      rest &&
      !rival && {
        text: `The ID may go on in ${rest.name}, the ${gridAt(rest, paper)}. If so, name that ${id.name} too.`,
        area: areaOf([id, rest], paper),
      },
    id &&
      rival && {
        text: `No heading shows which digit grid is the ID, so it is taken to be the ${gridAt(id, paper)}. If it is ${rival.name}, swap their names.`,
        area: areaOf([id], paper),
      },
    id?.support === 0 && {
      text: `The digits of the ID could not be read, and are taken to run from 0 to 9. Check the labels of the ${gridAt(id, paper)}.`,
      area: areaOf([id], paper),
    },
  ];
}

function boxDoubts({ questions, fields, omitted, paper }: Understanding): Doubt[] {
  const isFaint = ({ grid }: Part) => {
    const boxes = boxesOf(grid);
    return (
      boxes.length >= 10 &&
      grid.box.outline !== 'cell' &&
      boxes.filter(({ seen }) => seen === 'inferred').length > UNSEEN_SHARE * boxes.length
    );
  };
  const strays = omitted.filter(
    ({ grid }) => boxesOf(grid).length === 1 && grid.box.width === questions.at(0)?.grid.box.width,
  );
  return [
    ...[...questions, ...fields].filter(isFaint).map((part) => ({
      text: `Many of the ${gridAt(part, paper)} could not be seen, and are inferred from the others. Check their places.`,
      area: areaOf([part], paper),
    })),
    ...omitted
      .filter(({ why }) => why === 'unknown')
      .map((part) => ({
        text: `The ${gridAt(part, paper)} are neither questions nor a known field, and are left out. If students mark them, add them.`,
        area: areaOf([part], paper),
      })),
    strays.length >=
      Math.max(FEWEST_STRAYS, STRAY_SHARE * sum(questions.map(({ grid }) => boxesOf(grid).length))) && {
      text: `${strays.length} boxes stand alone, and are left out. If students mark them, add them.`,
      area: areaOf(strays, paper),
    },
  ];
}

function hintDoubts({ questions, fields }: Understanding, hints: Hints): Doubt[] {
  const count =
    sum(questions.map(({ lines }) => lines.length)) + fields.filter(({ role }) => role === 'number').length;
  const choices = Math.max(0, ...questions.map((block) => longestLine(block).boxes.length));
  return [
    hints.questions !== undefined &&
      hints.questions !== count && {
        text: `${hints.questions} questions were expected, and ${count} were found. Check which are missing or extra.`,
      },
    hints.choices !== undefined &&
      hints.choices !== choices && {
        text: `${hints.choices} choices were expected, and the questions have up to ${choices}. Check their boxes.`,
      },
  ];
}

export function doubtsOf(understanding: Understanding, hints: Hints): Note[] {
  return [
    !understanding.settled && {
      text: 'No print shows which way is up, so the page is taken as it lies. If it is turned, learn from an upright picture.',
    },
    ...hintDoubts(understanding, hints),
    ...numberingDoubts(understanding),
    ...choiceDoubts(understanding),
    ...fieldDoubts(understanding),
    ...boxDoubts(understanding),
  ].filter((doubt) => doubt !== false && doubt !== undefined);
}
