/** The instructions on a page of edition 2: only those that its own answers need. */
import type { AnswerKind } from '../../layout/printed/answer-shape.js';
import type { PageSpec } from '../../layout/printed/page-spec.js';
import type { PagePlan } from '../../layout/printed/plan-page.js';
import type { Rect } from '../../vision/geometry.js';
import { drawHowToCorrect, drawHowToMark } from './draw-header.js';
import type { Pen } from './pen.js';

const IDENTITY_NOTES = {
  boxes: 'Write your student ID from the left, and fill in the box under each digit.',
  written: 'Write your student ID clearly, one digit in each cell.',
  name: 'Write your name in CAPITALS, one letter in each cell.',
  named: 'Check that this is your name.',
  sealed: 'Check that this is your name. Keep the square codes clean.',
};

/** In the order in which they are given up where the places run out. */
const ANSWER_NOTES: [AnswerKind, string][] = [
  ['number', 'Write a number from the left, and fill in the box under each digit, minus or point.'],
  ['written-number', 'Write a number one digit to a cell. A minus or a point takes a cell of its own.'],
  ['written', 'Keep each written answer inside its frame.'],
];

function identityNote({ identity, idDigits, pages }: PageSpec): string[] {
  if (identity === 'boxes' && idDigits === 0) return [];
  const isOpen = identity !== 'named' && identity !== 'sealed';
  return [IDENTITY_NOTES[identity] + (isOpen && pages > 1 ? ' Do so on every page.' : '')];
}

export function drawInstructions(pen: Pen, { spec, header, layout }: PagePlan): void {
  const has = (kind: AnswerKind) => spec.answers.some((answer) => answer.kind === kind);
  const notes = [
    ...identityNote(spec),
    ...ANSWER_NOTES.filter(([kind]) => has(kind)).map(([, note]) => note),
  ];
  const instructions = [
    ...(layout.blocks.length > 0 ? [drawHowToMark] : []),
    ...(has('choice') ? [drawHowToCorrect] : []),
    ...notes.map((note) => (_: Pen, place: Rect) => pen.fitted(note, place, { sizePt: 8 }, 2)),
  ];
  header.instructions.forEach((place, index) => instructions.at(index)?.(pen, place));
}
