import { join } from 'node:path';
import { formatCsv, formatXlsx } from '../../io/write-table.js';
import { writeOutputs } from '../../io/write.js';
import type { ExamResults } from '../results.js';
import type { ExamSettings } from '../store/manifest.js';
import { type Gradebook, GRADEBOOKS } from './gradebook-formats.js';
import { gradebookTable } from './gradebooks.js';
import { formatResultsJson } from './results-json.js';
import {
  absentTable,
  doubtsTable,
  itemsTable,
  rejectedTable,
  resultsTable,
  summaryTable,
  unmatchedTable,
} from './tables.js';

const TABLES = {
  results: resultsTable,
  items: itemsTable,
  summary: summaryTable,
  doubts: doubtsTable,
  rejected: rejectedTable,
};
const ROSTER_TABLES = { absent: absentTable, unmatched: unmatchedTable };

/** Not plain `canvas.csv`, which is what a teacher may well have called the roster. */
const exportName = (gradebook: Gradebook) => `${gradebook}-import.csv`;

/** Every file that `writeResults` may write. */
export const RESULT_FILES = [
  ...Object.keys({ ...TABLES, ...ROSTER_TABLES }).map((name) => `${name}.csv`),
  ...GRADEBOOKS.map(exportName),
  'results.xlsx',
  'results.json',
];

/** Writes all the files or none, and never over one of `inputs`. Returns the exports' warnings. */
export async function writeResults(
  folder: string,
  results: ExamResults,
  settings: ExamSettings,
  inputs: string[],
): Promise<string[]> {
  const makers = Object.entries(settings.roster ? { ...TABLES, ...ROSTER_TABLES } : TABLES);
  const tables = makers.map(([name, make]) => ({ name, rows: make(results) }));
  const exports = settings.exports.map((name) => ({ name, ...gradebookTable(name, results, settings) }));
  const files = [
    ...tables.map(({ name, rows }) => ({ name: `${name}.csv`, data: formatCsv(rows) })),
    ...exports.map(({ name, table }) => ({ name: exportName(name), data: formatCsv(table) })),
    { name: 'results.xlsx', data: await formatXlsx(tables) },
    { name: 'results.json', data: formatResultsJson(results) },
  ];
  await writeOutputs(
    files.map(({ name, data }) => ({ path: join(folder, name), data })),
    inputs,
  );
  return exports.flatMap(({ name, warnings }) =>
    warnings.map((warning) => `${exportName(name)}: ${warning}`),
  );
}
