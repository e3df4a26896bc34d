import { groupBy } from '../../base/collections.js';
import { roundTo } from '../../base/numbers.js';
import type { Cell } from '../../io/table-types.js';
import { formatAnswer } from '../../key/notation.js';
import { MOST_CHOSEN_VERSIONS } from '../audit/versions.js';
import type { ExamResults, ItemStatistics, KeyGroup, ScoreStatistics } from '../results.js';
import { pointsCell, type Table } from './tables.js';

const STATISTIC_DECIMALS = 4;

/** Stands for a statistic that is undefined. */
const UNDEFINED = 'n/a';

const statistic = (value: number | null): Cell =>
  value === null ? UNDEFINED : roundTo(value, STATISTIC_DECIMALS);

const SPREAD = ['mean', 'median', 'standard_deviation', 'lowest', 'highest'];
const spread = ({ mean, median, standardDeviation, lowest, highest }: ScoreStatistics) =>
  [mean, median, standardDeviation, lowest, highest].map(statistic);

/** Each item's number in each version, such as `A:3 B:7`. Versions that are printed for one student each are too many. */
function placesOfItems({ pooled, groups }: ExamResults): Map<number, string> {
  const versions = pooled && groups.length <= MOST_CHOSEN_VERSIONS ? groups.map(({ key }) => key) : [];
  const places = versions.flatMap(({ version, questions }) =>
    questions.map(({ number, item }) => ({
      item: item?.number ?? null,
      place: version ? `${version}:${number}` : number,
    })),
  );
  return new Map(
    [...groupBy(places, ({ item }) => item)].map(([item, own]) => [
      item,
      own.map(({ place }) => place).join(' '),
    ]),
  );
}

/** A row for each item. Shuffled versions are pooled, in the source's numbers and labels. */
export function itemsTable(results: ExamResults): Table {
  const groups = results.pooled ? [results.pooled] : results.groups;
  const items = groups.flatMap((group) => group.items.map((item) => ({ group, ...item })));
  // The longest row of boxes comes first, so that T and F do not part D from E.
  const widestFirst = items.toSorted((a, b) => b.options.length - a.options.length);
  const labels = [...new Set(widestFirst.flatMap(({ options }) => options.map(({ label }) => label)))];
  const labelled = groups.some((group) => group.label !== '');
  const places = placesOfItems(results);
  const extras = Object.entries<(item: ItemStatistics) => string>({
    topics: ({ key }) => key.topics?.join('; ') ?? '',
    in_versions: ({ key }) => places.get(key.number) ?? '',
    text: ({ key }) => key.item?.text ?? '',
  }).filter(([, cellOf]) => items.some(cellOf));
  const rows = items.map((item) => [
    item.key.number,
    ...(labelled ? [item.group.label] : []),
    item.key.kind === 'written' ? 'written' : item.key.accepted.map(formatAnswer).join('|'),
    pointsCell(item.key.points),
    item.key.role,
    ...[item.difficulty, item.pointBiserial, item.discrimination].map(statistic),
    ...labels.map((label) => item.options.find((option) => option.label === label)?.count ?? ''),
    item.blanks,
    item.warning ?? '',
    ...extras.map(([, cellOf]) => cellOf(item)),
  ]);
  const start = ['question', ...(labelled ? ['group'] : []), 'key', 'points', 'role'];
  const measures = ['difficulty', 'point_biserial', 'discrimination'];
  return [[...start, ...measures, ...labels, 'blank', 'warning', ...extras.map(([name]) => name)], ...rows];
}

/** A row in points for each key that sheets share, one for pooled versions, and one in percent for the whole class. */
export function summaryTable({ sheets, groups, pooled, percents }: ExamResults): Table {
  const doubted = sheets.filter(
    ({ status, keyId, setAside }) => status === 'review' && keyId !== null && !setAside,
  );
  const byKey = groupBy(doubted, ({ keyId }) => keyId);
  const groupRow = (group: KeyGroup) => [
    group.label || 'all',
    'points',
    group.scores.count,
    group === pooled ? doubted.length : (byKey.get(group.id)?.length ?? 0),
    pointsCell(group.maxScore),
    ...spread(group.scores),
    ...[group.alpha, group.standardError].map(statistic),
  ];
  const shared = groups.filter(
    ({ items, scores }) => items.length > 0 || (groups.length > 1 && scores.count > 1),
  );
  return [
    ['group', 'unit', 'sheets', 'in_review', 'max_score', ...SPREAD, 'alpha', 'sem'],
    ...[...(pooled ? [pooled] : []), ...shared].map(groupRow),
    ['all', 'percent', percents.count, doubted.length, 100, ...spread(percents), '', ''],
  ];
}

/** The class's percentages on each topic. */
export function topicsTable({ topics = [] }: ExamResults): Table {
  const rows = topics.map(({ topic, questions, maxScore, percents }) => [
    topic,
    questions,
    pointsCell(maxScore),
    percents.count,
    ...spread(percents),
  ]);
  return [['topic', 'questions', 'max_score', 'sheets', ...SPREAD.map((name) => `${name}_percent`)], ...rows];
}
