/**
 * The shapes of a page's answers in few bytes, since every byte makes the printed modules smaller.
 * A byte below 128 is one answer: its place in `SHAPES`. A higher one repeats the last answer 1 to 128 times.
 */
import { chunks } from '../base/collections.js';
import { range } from '../base/numbers.js';
import { type AnswerShape, isSameShape, shapeOf } from '../layout/printed/answer-shape.js';
import { runsOfLikeAnswers } from '../layout/printed/page-spec.js';

/** Printed sheets rely on this order, so new shapes go at the end. */
const SHAPES: AnswerShape[] = [
  { kind: 'true-false' },
  ...range(25).map((place) => shapeOf('choice', place + 2)),
  ...range(16).map((place) => shapeOf('number', place + 1)),
  ...range(16).map((place) => shapeOf('written-number', place + 1)),
  ...range(20).map((place) => shapeOf('written', place + 1)),
];
const REPEAT = 128;

export function packAnswers(answers: AnswerShape[]): number[] {
  return runsOfLikeAnswers(answers).flatMap(([first, ...others]) => [
    SHAPES.findIndex((shape) => isSameShape(shape, first)),
    ...chunks(others, REPEAT).map((repeats) => REPEAT + repeats.length - 1),
  ]);
}

/** Null for bytes that `packAnswers` cannot have made. */
export function unpackAnswers(bytes: Uint8Array): AnswerShape[] | null {
  const answers: AnswerShape[] = [];
  for (const byte of bytes) {
    const [shape, count] = byte < REPEAT ? [SHAPES.at(byte), 1] : [answers.at(-1), byte - REPEAT + 1];
    if (!shape) return null;
    answers.push(...Array<AnswerShape>(count).fill(shape));
  }
  return answers;
}
