/**
 * The shape of the sheet that a key needs. It never follows a single answer, which would give that away: a question
 * has its own number of choices only where the key states it, and all numbers get the same room.
 */
import { InputError } from '../../base/errors.js';
import { range } from '../../base/numbers.js';
import { type KeyDraft, type KeyEntry, TRUE_FALSE } from '../../key/key.js';
import { numberValue } from '../../key/number-answer.js';
import { boxesOfAnswer } from '../../key/on-form.js';
import { letters } from '../../layout/layout.js';
import { type AnswerShape, rowLabels, SIZE_LIMITS } from '../../layout/printed/answer-shape.js';
import { SHEET_DEFAULTS } from '../../layout/printed/spec.js';
import { checkCount } from './fit.js';
import { positionsFor } from './number-positions.js';

export interface ShapeOptions {
  /** The key's last question if left out. */
  questions?: number;
  /** For questions that do not state their own. If left out, five, or as many as the key's answers use. */
  choices?: number;
  /** Whether numbers are marked in boxes, which is the default, or written in cells. */
  numbers?: 'boxes' | 'written';
}

const USUAL_LINES = 6;
const ALPHABET = letters(SIZE_LIMITS.choice[1]);
const MEND = 'Mend the key, or use a sheet that has those boxes.';

/** Digits count the choices, as 3 does for C, unless the key says that they are a number or they can be nothing else. */
function isNumber(entry: KeyEntry): boolean {
  const isOnlyNumber = ({ answer }: { answer: string }) =>
    numberValue(answer) !== null && !boxesOfAnswer(answer, entry, ALPHABET);
  return entry.kind ? entry.kind === 'number' : entry.accepted.some(isOnlyNumber);
}

const lettersOf = (entry: KeyEntry) =>
  entry.accepted.flatMap(({ answer }) => boxesOfAnswer(answer, entry, ALPHABET) ?? []);

/** The place of the last letter that is an answer: 4 for D. */
export function choicesUsedBy(entries: KeyEntry[]): number {
  const used = new Set(entries.flatMap(lettersOf));
  return ALPHABET.findLastIndex((letter) => used.has(letter)) + 1;
}

function usualChoices(entries: KeyEntry[]): number {
  const unsized = entries.filter((entry) => !entry.choices && !entry.labels);
  return Math.max(SHEET_DEFAULTS.choices, choicesUsedBy(unsized));
}

function choiceShape(entry: KeyEntry, usual: number): AnswerShape {
  const { number, labels, choices = labels?.length ?? usual } = entry;
  const isTrueFalse = labels?.join() === TRUE_FALSE.join();
  const shape: AnswerShape = isTrueFalse ? { kind: 'true-false' } : { kind: 'choice', choices };
  const printed = rowLabels(shape) ?? [];
  if (labels && labels.join() !== printed.join()) {
    const problem = `The key labels the boxes of question ${number} ${labels.join(', ')}.`;
    throw new InputError(problem, 'A printed sheet has the letters A, B, C and on, or T and F.');
  }
  const misfit = entry.accepted.find(({ answer }) => !boxesOfAnswer(answer, entry, printed));
  if (!misfit) return shape;
  throw new InputError(
    `The key gives "${misfit.answer}" for question ${number}, whose boxes are ${printed.join(', ')}.`,
    MEND,
  );
}

/** For each of the keys, the shapes of questions 1, 2, 3 and on. All have as many, and share their usual sizes. */
export function shapesOfEach(drafts: KeyDraft[], options: ShapeOptions = {}): AnswerShape[][] {
  const all = drafts.flatMap((draft) => draft.entries);
  const last = all.reduce((highest, { number }) => Math.max(highest, number), 1);
  const { questions = last, choices = usualChoices(all), numbers } = options;
  checkCount('questions', questions);
  const beyond = all.find(
    (entry) =>
      entry.number > questions && entry.role !== 'dropped' && (entry.accepted.length > 0 || entry.kind),
  );
  if (beyond)
    throw new InputError(
      `The key has question ${beyond.number}, which a sheet of ${questions} questions lacks.`,
      MEND,
    );
  const positions = positionsFor(all.filter(isNumber));
  const shapeOfEntry = (entry?: KeyEntry): AnswerShape => {
    if (!entry) return { kind: 'choice', choices };
    if (entry.kind === 'written') return { kind: 'written', lines: entry.lines ?? USUAL_LINES };
    if (isNumber(entry)) return { kind: numbers === 'written' ? 'written-number' : 'number', positions };
    return choiceShape(entry, choices);
  };
  return drafts.map(({ entries }) => {
    const byNumber = new Map(entries.map((entry) => [entry.number, entry]));
    return range(questions).map((place) => shapeOfEntry(byNumber.get(place + 1)));
  });
}

/** The shapes of questions 1, 2, 3 and on, for one key. */
export function shapesForKey(key: KeyDraft, options?: ShapeOptions): AnswerShape[] {
  return shapesOfEach([key], options)[0];
}
