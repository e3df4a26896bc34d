import { join } from 'node:path';
import { type Output, removeLeftovers, writeOutputs } from '../../io/write.js';
import { formatCsv, type Rows, streamCsv, streamXlsx } from '../../io/write-table.js';
import type { ExamResults } from '../results.js';
import type { ExamPaths } from '../store/folder.js';
import type { ExamSettings } from '../store/manifest.js';
import { EditedFiles } from './edited-files.js';
import { type Gradebook, GRADEBOOKS } from './gradebook-formats.js';
import { gradebookTable } from './gradebooks.js';
import { absentTable, doubtsTable, findingsTable, rejectedTable, unmatchedTable } from './lists.js';
import { formatResultsJson } from './results-json.js';
import { itemsTable, summaryTable, topicsTable } from './statistics-tables.js';
import { resultsTable } from './tables.js';

type Tables = Record<string, (results: ExamResults) => Rows>;

const TABLES: Tables = {
  results: resultsTable,
  items: itemsTable,
  summary: summaryTable,
  doubts: doubtsTable,
  rejected: rejectedTable,
};
const ROSTER_TABLES: Tables = { absent: absentTable, unmatched: unmatchedTable };

/** Not plain `canvas.csv`, which is what a teacher may well have called the roster. */
export const exportName = (gradebook: Gradebook) => `${gradebook}-import.csv`;

/** Every file that `writeResults` may write. */
export const RESULT_FILES = [
  ...[...Object.keys({ ...TABLES, ...ROSTER_TABLES }), 'findings', 'topics'].map((name) => `${name}.csv`),
  ...GRADEBOOKS.map(exportName),
  'results.xlsx',
  'results.json',
];

/** The result files by name. Each is made when it is asked for, and in parts, since it may be large. */
export function resultFiles(
  results: ExamResults,
  settings: ExamSettings,
): Map<string, () => AsyncIterable<Uint8Array>> {
  const tables = Object.entries<Tables[string]>({
    ...TABLES,
    ...(settings.roster && ROSTER_TABLES),
    findings: findingsTable,
    ...(results.topics?.length ? { topics: topicsTable } : {}),
  });
  return new Map([
    ...tables.map(([name, make]) => [`${name}.csv`, () => inBytes(streamCsv(make(results)))] as const),
    ['results.xlsx', () => streamXlsx(tables.map(([name, make]) => ({ name, rows: make(results) })))],
    ['results.json', () => inBytes(formatResultsJson(results))],
  ]);
}

async function* inBytes(parts: AsyncIterable<string> | Iterable<string>): AsyncIterable<Uint8Array> {
  for await (const part of parts) yield Buffer.from(part);
}

export function gradebookFile(gradebook: Gradebook, results: ExamResults, settings: ExamSettings) {
  const { table, ...told } = gradebookTable(gradebook, results, settings);
  return { name: exportName(gradebook), data: formatCsv(table), ...told };
}

/**
 * Writes all the files or none, and never over one of `inputs` or one that a person has edited. The caller holds the
 * run lock. Returns warnings.
 */
export async function writeResults(
  paths: ExamPaths,
  results: ExamResults,
  settings: ExamSettings,
  inputs: string[],
): Promise<string[]> {
  const { folder } = paths;
  await removeLeftovers(folder);
  const exports = settings.exports.map((gradebook) => gradebookFile(gradebook, results, settings));
  const files: { name: string; data: Output['data'] }[] = [
    ...exports,
    ...Array.from(resultFiles(results, settings), ([name, make]) => ({ name, data: make() })),
  ];
  const edited = new EditedFiles(paths);
  let kept: string[] = [];
  const outputs = files.map(({ name, data }) => ({
    path: join(folder, name),
    data: edited.noted(name, data),
  }));
  await writeOutputs(outputs, inputs, async () => {
    kept = await edited.keep();
  });
  return [
    ...kept,
    ...exports.flatMap(({ name, warnings }) => warnings.map((warning) => `${name}: ${warning}`)),
  ];
}
