import type { Key } from '../../key/key.js';
import type { SheetCorrections } from '../corrections.js';
import type { GradeBand, GradedSheet, ScoredAnswer, TopicScore } from '../results.js';
import type { Submission } from '../submissions/submission.js';
import { gradeFor } from './bands.js';
import { maxScoreOf, roundScore } from './score-answer.js';
import { scoreAnswers } from './score-answers.js';

export interface Scale {
  /** Highest first. */
  bands?: GradeBand[];
  /** No score is lower than this, whatever the penalties. */
  minScore?: number | null;
}

export type Score = Pick<GradedSheet, 'answers' | 'score' | 'maxScore' | 'percent' | 'grade' | 'topics'>;

const facts = new WeakMap<Key, { maxScore: number; topics: string[] }>();

/** The names of a key's topics, in order. */
export function topicsOf({ questions }: Key): string[] {
  return [...new Set(questions.flatMap(({ topics = [] }) => topics))].sort((a, b) =>
    a.localeCompare(b, 'en'),
  );
}

function factsOf(key: Key) {
  const known = facts.get(key) ?? { maxScore: maxScoreOf(key), topics: topicsOf(key) };
  facts.set(key, known);
  return known;
}

function topicScores(topics: string[], answers: ScoredAnswer[]): TopicScore[] {
  const totals = new Map(topics.map((topic) => [topic, { topic, score: 0, maxScore: 0 }]));
  for (const { key, points, maxPoints } of answers) {
    for (const total of new Set(key?.topics?.flatMap((topic) => totals.get(topic) ?? []))) {
      total.score = roundScore(total.score + points);
      total.maxScore = roundScore(total.maxScore + maxPoints);
    }
  }
  return [...totals.values()];
}

/** The score of a submission under a key. With no key, only its answers are given. */
export function scoreSheet(
  { sheet, form }: Submission,
  key: Key | undefined,
  { bands = [], minScore }: Scale,
  corrections?: SheetCorrections,
): Score {
  const answers = scoreAnswers(sheet.reading, form, key, corrections);
  if (!key) return { answers, score: null, maxScore: null, percent: null, grade: null };
  const { maxScore, topics } = factsOf(key);
  const total = Math.max(
    minScore ?? -Infinity,
    answers.reduce((points, answer) => points + answer.points, 0),
  );
  const percent = maxScore ? roundScore((100 * total) / maxScore) : null;
  const score = { answers, score: roundScore(total), maxScore, percent, grade: gradeFor(percent, bands) };
  return topics.length > 0 ? { ...score, topics: topicScores(topics, answers) } : score;
}
