/** Fills in a whole page as one student would: its boxes, its number answers, its cells and its written answers. */
import { InputError } from '../../base/errors.js';
import type { Random } from '../../base/random.js';
import { writeInCells } from '../handwrite/write-cells.js';
import { type PaintablePage, paintAnswers } from '../paint/paint-answers.js';
import type { MarkStyle } from '../paint/styles.js';
import { fieldGroups, type TrueAnswer, type Truth } from '../truth.js';
import { writeInFrame } from './write-in-frame.js';

const fieldOf = ({ number }: TrueAnswer) => `q${number}`;

function checkNumber(answer: TrueAnswer, columns: { labels: string[] }[]): void {
  const characters = [...answer.marked];
  const hasOneEach = columns.every(({ labels }) => labels.every((label) => label.length === 1));
  if (!hasOneEach || characters.every((character, place) => columns[place]?.labels.includes(character)))
    return;
  const remedy = `Give up to ${columns.length} of: ${columns[0].labels.join(' ')}.`;
  throw new InputError(`Question ${answer.number} cannot be marked "${answer.marked}".`, remedy);
}

/**
 * Paints in place, and returns the truth with every question of the page in it. A field that has both boxes and cells
 * is given in its boxes alone.
 */
export function fillPage(page: PaintablePage, truth: Truth, random: Random, style?: MarkStyle): Truth {
  const { layout } = page;
  const boxed = fieldGroups(layout);
  const isWritten = (field: string) =>
    !boxed.has(field) && !!layout.cells?.some((row) => row.field === field);
  const frames = new Map(layout.writtenAnswers?.map(({ question, area }) => [question, area]));
  const [rows, others]: TrueAnswer[][] = [[], []];
  const fields = new Map(Object.entries(truth.fields));
  for (const answer of truth.answers) {
    const columns = boxed.get(fieldOf(answer))?.map((group) => group.block);
    const isNumber = columns !== undefined || isWritten(fieldOf(answer));
    // A decimal comma is marked as a point, where the form has only that.
    const marked = columns?.[0].labels.includes('.') ? answer.marked.replace(',', '.') : answer.marked;
    if (columns) checkNumber({ ...answer, marked }, columns);
    if (isNumber) fields.set(fieldOf(answer), marked);
    (isNumber || frames.has(answer.number) ? others : rows).push({ ...answer, marked });
  }
  const inBoxes = Object.fromEntries([...fields].filter(([name]) => !isWritten(name)));
  const painted = paintAnswers(page, { answers: rows, fields: inBoxes }, random, style);
  for (const [name, value] of fields) if (isWritten(name)) writeInCells(page, layout, name, value, random);
  for (const { number, marked } of others) {
    const frame = frames.get(number);
    if (frame) writeInFrame(page, frame, marked, random);
  }
  const answers = [...painted.answers, ...others].sort((a, b) => a.number - b.number);
  return { answers, fields: { ...truth.fields, ...page.printedFields } };
}
