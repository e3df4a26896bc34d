/** The results as rows, which the CSV files and the workbook share. */
import { roundTo } from '../../base/numbers.js';
import type { Cell } from '../../io/table-types.js';
import type { ExamResults, GradedSheet, KeyGroup, OpenDoubt, ScoreStatistics } from '../results.js';

export type Table = Cell[][];

const POINTS_DECIMALS = 4;
const PERCENT_DECIMALS = 2;
const STATISTIC_DECIMALS = 4;

/** Stands for a statistic that is undefined. */
const UNDEFINED = 'n/a';

export const roundPoints = (points: number) => roundTo(points, POINTS_DECIMALS);

export const pointsCell = (points: number | null): Cell => (points === null ? '' : roundPoints(points));

const statistic = (value: number | null): Cell =>
  value === null ? UNDEFINED : roundTo(value, STATISTIC_DECIMALS);

/** An unmatched sheet shows the ID that was read on it. */
const studentIdOf = (sheet: GradedSheet) => sheet.student?.id ?? sheet.fields.studentId?.value ?? '';

function distinct<T>(sheets: GradedSheet[], valuesOf: (sheet: GradedSheet) => T[]): T[] {
  const values = new Set<T>();
  for (const sheet of sheets) for (const value of valuesOf(sheet)) values.add(value);
  return [...values];
}

export function resultsTable({ sheets, bands }: ExamResults): Table {
  const numbers = distinct(sheets, (sheet) => sheet.answers.map(({ number }) => number)).sort(
    (a, b) => a - b,
  );
  const fields = distinct(sheets, (sheet) => Object.keys(sheet.fields)).filter(
    (name) => name !== 'studentId',
  );
  const graded = bands.length > 0;
  const headers = ['sheet', 'student_id', 'name', 'score', 'max_score', 'percent', 'status'];
  headers.push(...numbers.map((number) => `q${number}`), ...(graded ? ['grade'] : []));
  const rows = sheets.map((sheet) => {
    const answers = new Map(sheet.answers.map(({ number, answer }) => [number, answer]));
    return [
      sheet.name,
      studentIdOf(sheet),
      sheet.student?.name ?? '',
      pointsCell(sheet.score),
      pointsCell(sheet.maxScore),
      sheet.percent === null ? '' : roundTo(sheet.percent, PERCENT_DECIMALS),
      sheet.status,
      ...numbers.map((number) => answers.get(number) ?? ''),
      ...(graded ? [sheet.grade ?? ''] : []),
      ...fields.map((name) => sheet.fields[name]?.value ?? ''),
    ];
  });
  return [[...headers, ...fields.map((name) => (headers.includes(name) ? `field_${name}` : name))], ...rows];
}

export function itemsTable({ groups }: ExamResults): Table {
  const items = groups.flatMap((group) => group.items.map((item) => ({ group, ...item })));
  const labels = [...new Set(items.flatMap(({ options }) => options.map(({ label }) => label)))];
  const labelled = groups.some((group) => group.label !== '');
  const rows = items.map(({ group, key, options, ...item }) => [
    key.number,
    ...(labelled ? [group.label] : []),
    key.accepted.map(({ answer }) => answer).join('|'),
    pointsCell(key.points),
    key.role,
    ...[item.difficulty, item.pointBiserial, item.discrimination].map(statistic),
    ...labels.map((label) => options.find((option) => option.label === label)?.count ?? ''),
    item.blanks,
    item.warning ?? '',
  ]);
  const measures = ['difficulty', 'point_biserial', 'discrimination'];
  return [
    [
      'question',
      ...(labelled ? ['group'] : []),
      'key',
      'points',
      'role',
      ...measures,
      ...labels,
      'blank',
      'warning',
    ],
    ...rows,
  ];
}

/** A row in points for each key that has item statistics, and one in percent for the whole class. */
export function summaryTable({ sheets, groups, percents }: ExamResults): Table {
  const spread = ({ mean, median, standardDeviation, lowest, highest }: ScoreStatistics) =>
    [mean, median, standardDeviation, lowest, highest].map(statistic);
  const doubted = sheets.filter((sheet) => sheet.status === 'review' && sheet.keyId !== null);
  const groupRow = ({ id, label, scores, maxScore, alpha, standardError }: KeyGroup) => {
    const inReview = doubted.filter(({ keyId }) => keyId === id).length;
    const reliability = [alpha, standardError].map(statistic);
    return [
      label || 'all',
      'points',
      scores.count,
      inReview,
      pointsCell(maxScore),
      ...spread(scores),
      ...reliability,
    ];
  };
  const measures = ['mean', 'median', 'standard_deviation', 'lowest', 'highest', 'alpha', 'sem'];
  return [
    ['group', 'unit', 'sheets', 'in_review', 'max_score', ...measures],
    ...groups.filter((group) => group.items.length > 0).map(groupRow),
    ['all', 'percent', percents.count, doubted.length, 100, ...spread(percents), '', ''],
  ];
}

export function doubtsTable({ sheets }: ExamResults): Table {
  const subject = ({ about, question, field }: OpenDoubt) =>
    question === undefined ? (field ?? about) : `q${question}`;
  const rows = sheets.flatMap((sheet) =>
    sheet.doubts.map((doubt) => [sheet.name, subject(doubt), doubt.reason]),
  );
  return [['sheet', 'about', 'reason'], ...rows];
}

export function rejectedTable({ rejected }: ExamResults): Table {
  return [['sheet', 'reason'], ...rejected.map(({ name, reason }) => [name, reason])];
}

export function absentTable({ absent }: ExamResults): Table {
  return [['student_id', 'name'], ...absent.map(({ id, name }) => [id, name])];
}

export function unmatchedTable({ sheets, unmatched }: ExamResults): Table {
  const names = new Set(unmatched);
  const rows = sheets
    .filter((sheet) => names.has(sheet.name))
    .map((sheet) => [
      sheet.name,
      studentIdOf(sheet),
      sheet.suggestion?.id ?? '',
      sheet.suggestion?.name ?? '',
    ]);
  return [['sheet', 'id_on_sheet', 'suggested_id', 'suggested_name'], ...rows];
}
