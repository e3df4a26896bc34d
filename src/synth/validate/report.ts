import { sum } from '../../base/numbers.js';
import { type Finding, isSilentError } from './compare.js';

/** What became of one sheet. */
export interface SheetResult {
  index: number;
  /** The real scan that it was made from, if any. */
  scan?: string;
  conditions: string[];
  questions: number;
  /** Why the reader refused it, or null. */
  refusal: string | null;
  findings: Finding[];
}

export interface Tally {
  sheets: number;
  /** Sheets with every mark, margin and field right, whether doubted or not. */
  exact: number;
  questions: number;
  /** The questions of a refused sheet are not right. */
  right: number;
  /** Questions and fields in doubt. */
  doubts: number;
  refusals: number;
  /** Questions and fields that are wrong and carry no doubt. */
  silentErrors: number;
}

export interface ValidationReport {
  format: 1;
  seed: number;
  /** A row for each condition alone, then for sheets with two conditions and with three. */
  conditions: Record<string, Tally>;
  total: Tally;
  /** The sheets that are not exact. */
  failures: SheetResult[];
}

export function isExact({ refusal, findings }: SheetResult): boolean {
  return refusal === null && findings.every((finding) => finding.wrong === null);
}

function tally(results: SheetResult[]): Tally {
  const findings = results.flatMap((result) => result.findings);
  const read = results.filter((result) => result.refusal === null);
  const questionsIn = (sheets: SheetResult[]) => sum(sheets.map((sheet) => sheet.questions));
  return {
    sheets: results.length,
    exact: results.filter(isExact).length,
    questions: questionsIn(results),
    right: questionsIn(read) - findings.filter(({ wrong }) => wrong !== null && wrong !== 'field').length,
    doubts: findings.filter(({ doubt }) => doubt !== null).length,
    refusals: results.length - read.length,
    silentErrors: findings.filter(isSilentError).length,
  };
}

const rowOf = ({ conditions }: SheetResult) =>
  conditions.length === 1 ? conditions[0] : `${conditions.length} combined`;

export function summarise(results: SheetResult[], seed: number): ValidationReport {
  const rows = [...new Set(results.toSorted((a, b) => a.conditions.length - b.conditions.length).map(rowOf))];
  return {
    format: 1,
    seed,
    conditions: Object.fromEntries(
      rows.map((row) => [row, tally(results.filter((result) => rowOf(result) === row))]),
    ),
    total: tally(results),
    failures: results.filter((result) => !isExact(result)),
  };
}
