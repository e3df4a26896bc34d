import { InputError } from '../../base/errors.js';
import type { Random } from '../../base/random.js';
import { boxesSpelling } from '../../base/spelling.js';
import { type Box, type Group, questionsOf } from '../../layout/groups.js';
import type { ColourImage, GreyImage } from '../../vision/image.js';
import type { PlacedPage } from '../form/draw-form.js';
import { fieldGroups, labelsOf, someOf, type TrueAnswer, type Truth } from '../truth.js';
import { canWrite } from './letters.js';
import { type Canvas, paintMark, paintWriting } from './paint-group.js';
import { randomStudent, type Student } from './student.js';
import type { MarkStyle } from './styles.js';

/** A grey or colour picture of a form, and where the form lies on it. */
export type PaintablePage = Omit<PlacedPage, 'image'> & { image: GreyImage | ColourImage };

/** On a form that is marked with crosses, the share of questions with a cross cancelled by filling its box. */
const CANCELLED_SHARE = 0.06;

export function canvasAt({ image, placement }: PaintablePage, group: Group, random: Random): Canvas {
  return { image, toImage: placement.groups[group.index], round: group.block.box.shape === 'round', random };
}

/** A correction names some of the marked boxes, or any box where none is marked. */
function correction(group: Group, marked: Box[], random: Random): string[] {
  const count = marked.length > 2 && random.chance(0.6) ? 2 : 1;
  return someOf(marked.length > 0 ? marked : group.boxes, count, random).map((box) => box.label);
}

function paintAnswer(canvas: Canvas, group: Group, answer: TrueAnswer, student: Student): TrueAnswer {
  const marked = boxesSpelling(group.boxes, answer.marked);
  if (!marked) {
    const remedy = `Give some of ${labelsOf(group.boxes)}, in that order.`;
    throw new InputError(`Question ${answer.number} cannot be marked "${answer.marked}".`, remedy);
  }
  for (const box of marked) paintMark(canvas, box, student);
  if (!answer.margin) return answer;
  if (!group.marginArea) {
    throw new InputError(`This form has no margin beside question ${answer.number}.`, 'Remove its " x".');
  }
  const letters = answer.written ? [...answer.written] : correction(group, marked, canvas.random);
  paintWriting(canvas, letters, group.marginArea, student);
  return { ...answer, written: letters.every(canWrite) ? letters.join('') : undefined };
}

function paintCancelledCross(canvas: Canvas, group: Group, answer: TrueAnswer, student: Student): void {
  const marked = boxesSpelling(group.boxes, answer.marked) ?? [];
  const free = group.boxes.filter((box) => !marked.includes(box));
  if (marked.length === 0 || free.length === 0) return;
  const box = canvas.random.pick(free);
  paintMark(canvas, box, student);
  paintMark(canvas, box, { ...randomStudent('pen', canvas.random), secondPassChance: 1 });
}

function paintField(
  page: PaintablePage,
  [name, value]: [string, string],
  student: Student,
  random: Random,
): void {
  const fields = fieldGroups(page.layout);
  const groups = fields.get(name);
  if (!groups) {
    const remedy =
      fields.size === 0 ? 'It has only questions.' : `Its fields are: ${[...fields.keys()].join(', ')}.`;
    throw new InputError(`This form has no field "${name}".`, remedy);
  }
  let rest = value;
  for (const group of groups) {
    const [box] = group.boxes
      .filter(({ label }) => rest.startsWith(label))
      .sort((a, b) => b.label.length - a.label.length);
    if (!box) break;
    paintMark(canvasAt(page, group, random), box, student);
    rest = rest.slice(box.label.length);
  }
  if (rest !== '') {
    const remedy = `Give up to ${groups.length} of: ${groups[0].block.labels.join(' ')}.`;
    throw new InputError(`The field ${name} cannot hold "${value}".`, remedy);
  }
}

/**
 * Fills in a form, in place, as one student would. The style is `pen` if left out, or `cross` where the layout
 * asks for crosses. Returns the truth with every question in it, and with the letters written in the margins.
 */
export function paintAnswers(page: PaintablePage, truth: Truth, random: Random, style?: MarkStyle): Truth {
  const crossed = page.layout.marking === 'cross';
  if (crossed && style !== undefined && style !== 'cross') {
    throw new InputError(
      'This form is marked with crosses, and a filled box is cancelled.',
      'Use the style cross.',
    );
  }
  const questions = questionsOf(page.layout);
  const given = new Map(truth.answers.map((answer) => [answer.number, answer]));
  const student = randomStudent(style ?? (crossed ? 'cross' : 'pen'), random);
  const answers = questions.map((group) => {
    const answer = given.get(group.question) ?? { number: group.question, marked: '', margin: false };
    given.delete(group.question);
    const canvas = canvasAt(page, group, random);
    if (crossed && random.chance(CANCELLED_SHARE)) paintCancelledCross(canvas, group, answer, student);
    return paintAnswer(canvas, group, answer, student);
  });
  if (given.size > 0) {
    throw new InputError(`This form has no question ${[...given.keys()][0]}.`, 'Remove its answer.');
  }
  const { printedFields = {} } = page;
  const open = Object.entries(truth.fields).filter(([name]) => !Object.hasOwn(printedFields, name));
  for (const field of open) paintField(page, field, student, random);
  return { answers, fields: { ...truth.fields, ...printedFields } };
}
