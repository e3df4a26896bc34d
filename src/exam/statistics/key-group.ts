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

export type Scored = Pick<GradedSheet, 'answers' | 'score'>;

type View = (answer: ScoredAnswer) => ScoredAnswer;

function describeItems(
  { key }: NamedKey,
  sheets: Scored[],
  hasItems: boolean,
  view: View,
): Pick<KeyGroup, 'alpha' | 'items'> {
  const scores = sheets.map((sheet) => sheet.score ?? 0);
  // A bank may draw other items for each booklet, so a sheet may lack one.
  const emptyColumn = () => new Array<ScoredAnswer | undefined>(sheets.length).fill(undefined);
  const columns = new Map(key.questions.map(({ number }) => [number, emptyColumn()]));
  sheets.forEach((sheet, place) => {
    for (const given of sheet.answers) {
      const answer = view(given);
      const column = columns.get(answer.number);
      if (column) column[place] = answer;
    }
  });
  const isGiven = (answer?: ScoredAnswer) => answer !== undefined;
  const items = key.questions.map((question) => {
    const column = columns.get(question.number) ?? [];
    const answers = column.every(isGiven) ? column : column.filter(isGiven);
    return { question: answers[0]?.key ?? question, answers, column };
  });
  const judged = items.filter(({ question }) => isJudged(question)).map(({ answers }) => answers);
  const alpha = judged.every(({ length }) => length === sheets.length) ? cronbachAlpha(judged, scores) : null;
  const ranking = rank(scores);
  const describe = ({ question, answers, column }: (typeof items)[number]) =>
    describeItem(
      question,
      answers,
      answers.length === sheets.length ? ranking : rank(scores.filter((_, place) => column[place])),
    );
  return { alpha, items: hasItems ? items.map(describe) : [] };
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
