/** Finds a stretch of answers that stand one row too low or too high, as after a skipped row. */
import { sum } from '../../base/numbers.js';
import { accepts, evidenceFor, isRight, isTelling, TELLING_EVIDENCE, tallyOf } from './fit.js';
import { type Found, found, type Paper } from './paper.js';

/** Fewer right answers gained than this are not worth a teacher's look, however unlikely. */
const LEAST_GAIN = 3;

interface Stretch {
  first: number;
  last: number;
  /** How many more answers are right once it is moved. */
  gain: number;
}

/** The stretch with the highest sum among those that may start and end there (Kadane's method). */
function bestStretch(gains: number[], mayStart: (row: number) => boolean, mustFinish: boolean): Stretch {
  let best = { first: 0, last: 0, gain: 0 };
  let [first, gain] = [0, -Infinity];
  for (let row = 0; row < gains.length; row++) {
    if (gain <= 0 && mayStart(row)) [first, gain] = [row, 0];
    gain += gains[row];
    if (gain > best.gain && (!mustFinish || row === gains.length - 1)) best = { first, last: row, gain };
  }
  return best;
}

/**
 * Among many stretches some fit by chance, so the evidence for one is divided by the number that were tried. Those
 * that begin after an empty row, or that run to the end of the sheet, are few and need less.
 */
function likeliestStretch({ answers }: Paper): (Stretch & { step: number }) | null {
  const tally = tallyOf(answers);
  if (tally.answered - tally.right < LEAST_GAIN) return null;
  const isEmpty = answers.map(({ answer }) => answer === '');
  let [best, strongest]: [(Stretch & { step: number }) | null, number] = [null, TELLING_EVIDENCE];
  for (const step of [1, -1]) {
    const gains = answers.map((own, row) =>
      isEmpty[row] || !isTelling(own.key)
        ? 0
        : Number(accepts(answers[row - step]?.key, own.answer)) - Number(isRight(own)),
    );
    const anywhere = bestStretch(gains, () => true, false);
    if (anywhere.gain < LEAST_GAIN) continue;
    const afterGap = (row: number) => step === 1 && isEmpty[row - 1];
    const [rows, gaps] = [answers.length, sum(isEmpty.map(Number))];
    const tried: [Stretch, number][] = [
      [anywhere, rows * rows],
      [bestStretch(gains, () => true, true), 2 * rows],
      [bestStretch(gains, afterGap, false), gaps * rows],
      [bestStretch(gains, afterGap, true), 2 * gaps],
    ];
    for (const [stretch, count] of tried.filter(([{ gain }]) => gain >= LEAST_GAIN)) {
      const evidence =
        evidenceFor({ ...tally, right: tally.right + stretch.gain }) - evidenceFor(tally) - Math.log(count);
      if (evidence > strongest) [best, strongest] = [{ ...stretch, step }, evidence];
    }
  }
  return best;
}

export function rowOff(paper: Paper): Found[] {
  const stretch = likeliestStretch(paper);
  if (!stretch) return [];
  const { answers, sheet } = paper;
  const { step, gain } = stretch;
  const [first, last] = [Math.max(stretch.first, step), Math.min(stretch.last, answers.length - 1 + step)];
  const rows = (shift: number) => `${answers[first - shift].number} to ${answers[last - shift].number}`;
  const moves = answers
    .slice(first, last + 1)
    .map(({ answer }, place) => ({ answer, to: answers[first + place - step] }));
  const left = answers[step === 1 ? last : first];
  const canMove = moves.every(({ to }) => to.labels.join() === left.labels.join());
  const changes = [...moves, { answer: '', to: left }].map(
    ({ answer, to }) => ({ kind: 'answer', sheet: sheet.id, question: to.number, value: answer }) as const,
  );
  return [
    found('row-off', [paper], {
      about: 'answer',
      evidence: `The answers in rows ${rows(0)} seem to be a row off, as if a row was skipped. Taken as the answers to questions ${rows(step)}, ${gain} more would be right. They are scored as marked.`,
      ways: [
        ['accept', 'Keep the score as marked'],
        [
          'correct-answer',
          `Move these answers one row ${step === 1 ? 'up' : 'down'}`,
          canMove ? changes : undefined,
        ],
      ],
    }),
  ];
}
