/** Says in words what learning was unsure of. */
import { sum } from '../base/numbers.js';
import { skippedBy } from '../base/ranges.js';
import { questionNamed } from '../layout/layout.js';
import type { Rect } from '../vision/geometry.js';
import { boxesOf, extentOf, pitchOf } from './grids/grid.js';
import { intersectionOf } from './intersection.js';
import type { Field } from './meaning/fields.js';
import { agreeing, type Numbered, numbersOf } from './meaning/numbering.js';
import type { Part } from './meaning/part.js';
import { columnsOf, rowsOf } from './meaning/reading-order.js';
import { areaOf, gridAt, listQuestions, longestLine, type Understanding } from './understanding.js';

/** Something that a person should check. */
export interface Note {
  /** What may be wrong and where, and what to do about it. */
  text: string;
  /** In the layout's units. */
  area?: Rect;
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

/** The parts of one number have a dash between them, in place of a column. Their boxes are then two pitches apart. */
const DASH_PITCHES = 2.2;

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
      text: `No printed numbers could be read for ${listQuestions(unread.flatMap(numbersOf))}, so the reading order is used. Check their numbers.`,
      area: areaOf(unread, paper),
    },
    !hasRivalOrder &&
      tail.length > 0 && {
        text: `The other questions are numbered, but no number could be read for ${listQuestions(tail.flatMap(numbersOf))}. If that is an example or a field, remove it.`,
        area: areaOf(tail, paper),
      },
    missing.length > 0 && {
      text: `The numbering skips ${listQuestions(missing)}. If the form has boxes for them, add those.`,
    },
  ];
}

/** Print that was taken for boxes makes brackets or questions of odd lengths, with neither numbers nor labels. */
function choiceDoubts({ questions, paper }: Understanding): Doubt[] {
  const bare = questions.filter(
    ({ kind, source, support }) => kind === 'choices' && source === 'order' && support === 0,
  );
  const lengths = new Set(bare.flatMap(({ lines }) => lines.map(({ boxes }) => boxes.length)));
  const [fewest, most] = [Math.min(...lengths), Math.max(...lengths)];
  const count = fewest === most ? most : `${fewest} to ${most}`;
  const mayBeText = bare.some(({ grid }) => grid.box.outline === 'brackets');
  return [
    (most > MOST_CHOICES || lengths.size > 2 || mayBeText) && {
      text: `No numbers or labels could be read for ${listQuestions(bare.flatMap(numbersOf))}, with ${count} choices. Check that these are questions.`,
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
    const step = grid.box.width - shared.width;
    return shared.height > 0.9 * extentOf(grid).height && step < DASH_PITCHES * pitchOf(grid, 'across');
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
        text: `Part of the ID may be in ${rest.name}, the ${gridAt(rest, paper)}. If so, name that ${id.name} too.`,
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
