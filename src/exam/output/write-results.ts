import { join } from 'node:path';
import { formatCsv, formatXlsx } from '../../io/write-table.js';
import { type Content, writeOutputs } from '../../io/write.js';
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
export const exportName = (gradebook: Gradebook) => `${gradebook}-import.csv`;

/** Every file that `writeResults` may write. */
export const RESULT_FILES = [
  ...Object.keys({ ...TABLES, ...ROSTER_TABLES }).map((name) => `${name}.csv`),
  ...GRADEBOOKS.map(exportName),
  'results.xlsx',
  'results.json',
];

/** The result files by name, each made when it is asked for. */
export function resultFiles(
  results: ExamResults,
  settings: ExamSettings,
): Map<string, () => Content | Promise<Content>> {
  const tables = Object.entries(settings.roster ? { ...TABLES, ...ROSTER_TABLES } : TABLES);
  return new Map<string, () => Content | Promise<Content>>([
    ...tables.map(([name, make]) => [`${name}.csv`, () => formatCsv(make(results))] as const),
    ['results.xlsx', () => formatXlsx(tables.map(([name, make]) => ({ name, rows: make(results) })))],
    ['results.json', () => formatResultsJson(results)],
  ]);
}

export function gradebookFile(
  gradebook: Gradebook,
  results: ExamResults,
  settings: ExamSettings,
): { name: string; data: string; warnings: string[] } {
  const { table, warnings } = gradebookTable(gradebook, results, settings);
  return { name: exportName(gradebook), data: formatCsv(table), warnings };
}

/** Writes all the files or none, and never over one of `inputs`. Returns the exports' warnings. */
export async function writeResults(
  folder: string,
  results: ExamResults,
  settings: ExamSettings,
  inputs: string[],
): Promise<string[]> {
  const exports = settings.exports.map((gradebook) => gradebookFile(gradebook, results, settings));
  const files: { name: string; data: Content }[] = [...exports];
  for (const [name, make] of resultFiles(results, settings)) files.push({ name, data: await make() });
  await writeOutputs(
    files.map(({ name, data }) => ({ path: join(folder, name), data })),
    inputs,
  );
  return exports.flatMap(({ name, warnings }) => warnings.map((warning) => `${name}: ${warning}`));
}
