/** The table of results, with a row for each submission, and what all tables share. */
import { roundTo } from '../../base/numbers.js';
import type { Cell } from '../../io/table-types.js';
import type { Rows } from '../../io/write-table.js';
import type { ExamResults, GradedSheet, ScoredAnswer } from '../results.js';

export type Table = Cell[][];

const POINTS_DECIMALS = 4;
const PERCENT_DECIMALS = 2;

export const roundPoints = (points: number) => roundTo(points, POINTS_DECIMALS);

export const pointsCell = (points: number | null): Cell => (points === null ? '' : roundPoints(points));

/** An unmatched sheet shows the ID that was read on it. */
export const studentIdOf = (sheet: GradedSheet) => sheet.student?.id ?? sheet.fields.studentId?.value ?? '';

function distinct<T>(sheets: GradedSheet[], valuesOf: (sheet: GradedSheet) => T[]): T[] {
  const values = new Set<T>();
  for (const sheet of sheets) for (const value of valuesOf(sheet)) values.add(value);
  return [...values];
}

/** A written answer shows its points. A plain negative number is a number, which a spreadsheet cannot take for a formula. */
function answerCell({ answer, key, awarded, points }: ScoredAnswer): Cell {
  if (key?.kind === 'written') return awarded ? roundPoints(points) : '';
  return answer.startsWith('-') && String(Number(answer)) === answer ? Number(answer) : answer;
}

/** The rows are made as they are read, since a large exam has millions of cells. */
export function resultsTable({ sheets, bands, topics = [] }: ExamResults): Rows {
  const numbers = distinct(sheets, (sheet) => sheet.answers.map(({ number }) => number)).sort(
    (a, b) => a - b,
  );
  const places = new Map(numbers.map((number, place) => [number, place]));
  const fields = distinct(sheets, (sheet) => Object.keys(sheet.fields)).filter(
    (name) => name !== 'studentId',
  );
  const graded = bands.length > 0;
  const headers = ['sheet', 'student_id', 'name', 'score', 'max_score', 'percent', 'status'];
  headers.push(...numbers.map((number) => `q${number}`), ...(graded ? ['grade'] : []));
  const rowOf = (sheet: GradedSheet): Cell[] => {
    const answers = new Array<Cell>(numbers.length).fill('');
    for (const answer of sheet.answers) answers[places.get(answer.number) ?? 0] = answerCell(answer);
    return [
      sheet.name,
      studentIdOf(sheet),
      sheet.student?.name ?? '',
      pointsCell(sheet.score),
      pointsCell(sheet.maxScore),
      sheet.percent === null ? '' : roundTo(sheet.percent, PERCENT_DECIMALS),
      sheet.status,
      ...answers,
      ...(graded ? [sheet.grade ?? ''] : []),
      ...fields.map((name) => sheet.fields[name]?.value ?? ''),
      ...topics.map(({ topic }) =>
        pointsCell(sheet.topics?.find((own) => own.topic === topic)?.score ?? null),
      ),
    ];
  };
  return {
    *[Symbol.iterator]() {
      const ofFields = fields.map((name) => (headers.includes(name) ? `field_${name}` : name));
      yield [...headers, ...ofFields, ...topics.map(({ topic }) => `topic: ${topic}`)];
      for (const sheet of sheets) yield rowOf(sheet);
    },
  };
}
