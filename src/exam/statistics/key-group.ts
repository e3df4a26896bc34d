import { sum } from '../../base/numbers.js';
import type { GradedSheet, KeyGroup, ScoredAnswer } from '../results.js';
import type { NamedKey } from '../scoring/choose-key.js';
import { isJudged, maxScoreOf } from '../scoring/score-answer.js';
import { describeItem, rank } from './items.js';
import { describeScores, variance } from './moments.js';

/** Cronbach (1951). Each column holds one question's answers, sheet by sheet. */
function cronbachAlpha(columns: ScoredAnswer[][], scores: number[]): number | null {
  const total = variance(scores);
  if (!total || columns.length < 2) return null;
  const parts = sum(columns.map((column) => variance(column.map((answer) => answer.points)) ?? 0));
  return (columns.length / (columns.length - 1)) * (1 - parts / total);
}

/** The statistics of the sheets that were scored with one key. */
export function describeGroup({ id, label, key, own }: NamedKey, sheets: GradedSheet[]): KeyGroup {
  const scores = sheets.map((sheet) => sheet.score ?? 0);
  const byNumber = new Map(key.questions.map((question) => [question.number, [] as ScoredAnswer[]]));
  for (const sheet of sheets) {
    for (const answer of sheet.answers) byNumber.get(answer.number)?.push(answer);
  }
  // In a mixed stack a form may lack a question, which then has no statistics.
  const items = key.questions.map((question) => {
    const answers = byNumber.get(question.number) ?? [];
    return {
      question: answers[0]?.key ?? question,
      answers: answers.length === sheets.length ? answers : [],
    };
  });
  const judged = items.filter(({ question }) => isJudged(question)).map(({ answers }) => answers);
  const alpha = cronbachAlpha(judged, scores);
  const statistics = describeScores(scores);
  const ranking = rank(scores);
  return {
    id,
    label,
    key,
    maxScore: maxScoreOf(key),
    scores: statistics,
    alpha,
    standardError:
      alpha === null ? null : (statistics.standardDeviation ?? 0) * Math.sqrt(Math.max(0, 1 - alpha)),
    items:
      own && sheets.length < 2
        ? []
        : items.map(({ question, answers }) => describeItem(question, answers, ranking)),
  };
}
