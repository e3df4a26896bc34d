import { sum } from '../../base/numbers.js';
import type { Key } from '../../key/key.js';
import type { GradedSheet, ItemStatistics, KeyGroup, ScoredAnswer } from '../results.js';
import type { NamedKey } from '../scoring/choose-key.js';
import { isJudged, maxScoreOf } from '../scoring/score-answer.js';
import { describeItem, rank } from './items.js';
import { describeScores, variance } from './moments.js';

/** Cronbach (1951), from the variance of each question's points and the sheets' scores. */
function cronbachAlpha(variances: number[], scores: number[]): number | null {
  const total = variance(scores);
  if (!total || variances.length < 2) return null;
  return (variances.length / (variances.length - 1)) * (1 - sum(variances) / total);
}

export type Scored = Pick<GradedSheet, 'answers' | 'score'>;

type View = (answer: ScoredAnswer) => ScoredAnswer;

/**
 * Gives one question's answers, sheet by sheet. A bank may draw other items for each booklet, so a sheet may lack one.
 * All the columns of a large exam together would fill much of the heap, so only the answers' places are kept.
 */
function columnsOf({ questions }: Key, sheets: Scored[], view: View) {
  const places = new Map(questions.map(({ number }) => [number, new Int32Array(sheets.length).fill(-1)]));
  sheets.forEach(({ answers }, row) =>
    answers.forEach((answer, place) => {
      const column = places.get(view(answer).number);
      if (column) column[row] = place;
    }),
  );
  return (number: number) => {
    const column = places.get(number) ?? [];
    return sheets.map(({ answers }, row) => (column[row] >= 0 ? view(answers[column[row]]) : undefined));
  };
}

function describeItems(
  { key }: NamedKey,
  sheets: Scored[],
  hasItems: boolean,
  view: View,
): Pick<KeyGroup, 'alpha' | 'items'> {
  const scores = sheets.map((sheet) => sheet.score ?? 0);
  const [ranking, columnOf] = [rank(scores), columnsOf(key, sheets, view)];
  const items: ItemStatistics[] = [];
  const variances: number[] = [];
  let allHaveAll = true;
  for (const given of key.questions) {
    const column = columnOf(given.number);
    const answers = column.filter((answer) => answer !== undefined);
    const [question, isWhole] = [answers[0]?.key ?? given, answers.length === sheets.length];
    if (isJudged(question)) {
      allHaveAll &&= isWhole;
      variances.push(variance(answers.map(({ points }) => points)) ?? 0);
    }
    if (!hasItems) continue;
    items.push(
      describeItem(question, answers, isWhole ? ranking : rank(scores.filter((_, row) => column[row]))),
    );
  }
  return { alpha: allHaveAll ? cronbachAlpha(variances, scores) : null, items };
}

/**
 * The statistics of the sheets that were scored with one key. `view` gives an answer in that key's terms. Those that
 * go through every answer are worked out when they are first read, so that a correction need not wait for them.
 */
export function describeGroup(
  named: NamedKey,
  sheets: Scored[],
  hasItems: boolean,
  view: View = (answer) => answer,
): KeyGroup {
  const { id, label, key } = named;
  const scores = describeScores(sheets.map((sheet) => sheet.score ?? 0));
  let known: ReturnType<typeof describeItems> | undefined;
  const described = () => (known ??= describeItems(named, sheets, hasItems, view));
  return {
    id,
    label,
    key,
    maxScore: maxScoreOf(key),
    scores,
    get alpha() {
      return described().alpha;
    },
    get standardError() {
      const { alpha } = described();
      return alpha === null ? null : (scores.standardDeviation ?? 0) * Math.sqrt(Math.max(0, 1 - alpha));
    },
    get items() {
      return described().items;
    },
  };
}
