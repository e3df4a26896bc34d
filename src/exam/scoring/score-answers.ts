/** Scores the answers of a sheet. Equal answers share one object, so that a large exam needs little memory. */
import type { Key, QuestionKey } from '../../key/key.js';
import type { Layout } from '../../layout/layout.js';
import type { QuestionReading, Reading } from '../../read/reading.js';
import type { Award } from '../change.js';
import type { SheetCorrections } from '../corrections.js';
import type { ScoredAnswer } from '../results.js';
import { fitKey } from './fit-key.js';
import { type GivenAnswer, givenAnswer, NO_ANSWER } from './given-answers.js';
import { hasWritingSpace, labelsOf } from './question-labels.js';
import { isJudged, maxPointsOf, scoreAnswer, verdictOfPoints } from './score-answer.js';

/** One question of a form under one key. */
interface Slot {
  number: number;
  labels: string[];
  key: QuestionKey | null;
  /** Whether the reader should have read it. */
  isRead: boolean;
  /** Whether it stands on a page that is missing. */
  isMissing: boolean;
  /** The plain answers that have been scored so far. */
  known: Map<string, ScoredAnswer>;
}

const NO_KEY: Key = { version: null, questions: [] };
const slotsByKey = new WeakMap<Key, WeakMap<Layout, Slot[]>>();

function slotsOf(key: Key, form: Layout): Slot[] {
  const known = slotsByKey.get(key) ?? new WeakMap<Layout, Slot[]>();
  let slots = known.get(form);
  if (!slots) {
    const [onForm, { questions }] = [labelsOf(form), fitKey(key, form)];
    const numbers = [...new Set([...onForm.keys(), ...questions.keys()])].sort((a, b) => a - b);
    slots = numbers.map((number) => ({
      number,
      labels: onForm.get(number) ?? [],
      key: questions.get(number) ?? null,
      isRead:
        onForm.has(number) && !hasWritingSpace(form, number) && questions.get(number)?.kind !== 'written',
      isMissing: !onForm.has(number) && (form.part?.of ?? 1) > 1,
      known: new Map(),
    }));
    slotsByKey.set(key, known.set(form, slots));
  }
  return slots;
}

function scored(slot: Slot, { answer, source, doubt }: GivenAnswer): ScoredAnswer {
  const isPlain = source === 'marked' && doubt === null;
  const known = isPlain && slot.known.get(answer);
  if (known) return known;
  const { number, labels, key } = slot;
  const { verdict, points } =
    slot.isMissing && answer === '' && isJudged(key)
      ? ({ verdict: 'blank', points: 0 } as const)
      : scoreAnswer(answer, labels, key);
  const result = {
    number,
    labels,
    answer,
    source,
    key,
    verdict,
    points,
    maxPoints: key ? maxPointsOf(key) : 0,
    doubt,
  };
  if (isPlain) slot.known.set(answer, result);
  return result;
}

/** The teacher's points settle the reader's doubt too, since the answer no longer decides them. */
function withAward(answer: ScoredAnswer, { points, comment }: Award): ScoredAnswer {
  const commented = comment ? { ...answer, comment } : answer;
  if (points === undefined || !answer.key || !isJudged(answer.key)) return commented;
  return { ...commented, points, verdict: verdictOfPoints(points, answer.key), awarded: true, doubt: null };
}

/** What the student answered is a person's correction, else the letters in the margin, else the boxes. */
export function scoreAnswers(
  { questions }: Reading,
  form: Layout,
  key: Key = NO_KEY,
  corrections?: SheetCorrections,
): ScoredAnswer[] {
  let byNumber: Map<number, QuestionReading> | undefined;
  const readingOf = (number: number, place: number) => {
    if (questions[place]?.number === number) return questions[place];
    byNumber ??= new Map(questions.map((question) => [question.number, question]));
    return byNumber.get(number);
  };
  return slotsOf(key, form).map((slot, place) => {
    const corrected = corrections?.answers.get(slot.number);
    const award = corrections?.awards.get(slot.number);
    const read = slot.isRead ? givenAnswer(readingOf(slot.number, place), slot.labels) : NO_ANSWER;
    const answer = scored(
      slot,
      corrected === undefined ? read : { answer: corrected, source: 'corrected', doubt: null },
    );
    return award ? withAward(answer, award) : answer;
  });
}
