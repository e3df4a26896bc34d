import { sum } from '../base/numbers.js';
import type { FieldReading, Reading } from '../read/reading.js';
import type { Key } from '../key/key.js';
import type { GradeBand, GradedSheet, OpenDoubt, ReadSheet, ScoredAnswer } from './results.js';
import { identify, type StudentFinder } from './roster/identify.js';
import { gradeFor } from './scoring/bands.js';
import { KeyRing } from './scoring/choose-key.js';
import { type FittedKey, fitKey } from './scoring/fit-key.js';
import { type GivenAnswer, givenAnswers } from './scoring/given-answers.js';
import { isJudged, maxPointsOf, maxScoreOf, scoreAnswer, withoutDust } from './scoring/score-answer.js';

/** What a person has settled on one sheet. */
export interface SheetCorrections {
  answers: Map<number, string>;
  fields: Map<string, string>;
  /** A student's ID. */
  student?: string;
}

export interface GradingContext {
  keys: KeyRing;
  finder?: StudentFinder;
  bands: GradeBand[];
}

/** Fields whose doubts matter only where they choose the student or the key. */
const CHOOSING_FIELDS = ['studentId', 'version'];

function correctedFields(reading: Reading, corrections?: SheetCorrections): Record<string, FieldReading> {
  const corrected = [...(corrections?.fields ?? [])].map(
    ([name, value]) => [name, { value, doubt: null }] as const,
  );
  return Object.fromEntries<FieldReading>([...Object.entries(reading.fields), ...corrected]);
}

function score({ number, labels, answer, source, doubt }: GivenAnswer, fitted?: FittedKey): ScoredAnswer {
  const key = fitted?.questions.get(number) ?? null;
  const { verdict, points } = scoreAnswer(answer, labels, key);
  return {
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
}

/** With a key, only the doubts that can change the score count. With none, the answers are the result. */
function answerDoubts(answers: ScoredAnswer[], reading: Reading, keyed: boolean): OpenDoubt[] {
  return answers.flatMap(({ number, doubt, key }): OpenDoubt[] => {
    if (doubt === null || (keyed && !isJudged(key))) return [];
    const confidence = reading.questions.find((question) => question.number === number)?.confidence ?? 0;
    return [{ about: 'answer', question: number, reason: doubt, confidence }];
  });
}

function fieldDoubts(fields: Record<string, FieldReading>): OpenDoubt[] {
  return Object.entries(fields).flatMap(([field, { doubt }]): OpenDoubt[] =>
    doubt === null || CHOOSING_FIELDS.includes(field)
      ? []
      : [{ about: 'field', field, reason: doubt, confidence: 0 }],
  );
}

function keyDoubts({ questions, misfit }: FittedKey): OpenDoubt[] {
  const doubted = [...questions.values()].filter((question) => question.doubt !== null);
  const numbers = doubted.map((question) => question.number).join(', ');
  return [misfit, doubted.length > 0 ? `the key's scan is in doubt at question ${numbers}` : null]
    .filter((reason) => reason !== null)
    .map((reason) => ({ about: 'key', reason, confidence: 0 }));
}

export function gradeSheet(
  sheet: ReadSheet,
  { keys, finder, bands }: GradingContext,
  corrections?: SheetCorrections,
): GradedSheet {
  const fields = correctedFields(sheet.reading, corrections);
  const { named, doubt: versionDoubt } = keys.choose(sheet.ownKey, fields.version);
  const fitted = named && fitKey(named.key, sheet.layout);
  const answers = givenAnswers(sheet.reading, sheet.layout, corrections?.answers).map((given) =>
    score(given, fitted),
  );
  const clues = { assigned: corrections?.student, onSheet: fields.studentId, fileName: sheet.fileName };
  const { student, suggestion, doubt: studentDoubt } = identify(clues, finder);
  const doubts = [
    ...[studentDoubt, versionDoubt].filter((doubt) => doubt !== undefined),
    ...(fitted ? keyDoubts(fitted) : []),
    ...fieldDoubts(fields),
    ...answerDoubts(answers, sheet.reading, fitted !== undefined),
  ];
  const total = sum(answers.map((answer) => answer.points));
  const maxScore = named ? maxScoreOf(named.key) : null;
  const percent = maxScore ? withoutDust((100 * total) / maxScore) : null;
  return {
    ...sheet,
    fields,
    student,
    suggestion,
    keyId: named?.id ?? null,
    answers,
    score: named ? withoutDust(total) : null,
    maxScore,
    percent,
    grade: gradeFor(percent, bands),
    status: doubts.length > 0 ? 'review' : 'ok',
    doubts,
  };
}

/** Scores one sheet outside any exam. With several keys, its version field chooses. */
export function gradeReading(sheet: Omit<ReadSheet, 'id'>, keys: Key[]): GradedSheet {
  return gradeSheet({ id: 'sheet', ...sheet }, { keys: new KeyRing(keys), bands: [] });
}
