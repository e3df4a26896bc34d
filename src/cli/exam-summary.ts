import { join } from 'node:path';
import { roundTo } from '../base/numbers.js';
import type { Gradebook } from '../exam/output/gradebook-formats.js';
import { exportName } from '../exam/output/write-results.js';
import { counted, listed, namedQuestions } from '../exam/phrases.js';
import type { ExamResults } from '../exam/results.js';
import { asArgument } from './as-argument.js';
import { findingLines } from './exam-findings.js';

function countsLine({ sheets, rejected, blankPages }: ExamResults): string {
  const doubted = sheets.filter((sheet) => sheet.status === 'review').length;
  const blanks = blankPages > 0 ? `, ${counted(blankPages, 'blank page')} skipped` : '';
  return `${counted(sheets.length, 'sheet')} read, ${rejected.length} refused, ${doubted} in doubt${blanks}.`;
}

function meanLine({ groups: all, pooled, percents, sheets }: ExamResults): string | null {
  const groups = pooled ? [pooled] : all;
  if (groups.length === 0) return 'There is no key, so only the answers were exported.';
  if (percents.mean === null) return null;
  const percent = `${roundTo(percents.mean, 1)}%`;
  const [{ scores, maxScore }] = groups;
  const mean =
    groups.length > 1 ? percent : `${roundTo(scores.mean ?? 0, 2)} of ${roundTo(maxScore, 2)} (${percent})`;
  const unsure = sheets.some((sheet) => sheet.status === 'review' && sheet.score !== null && !sheet.setAside);
  return `Mean ${mean}${unsure ? ', including the scores in doubt' : ''}.`;
}

function nextStep({ sheets }: ExamResults, folder: string): string | null {
  const command = `grade review ${asArgument(folder.startsWith('-') ? `./${folder}` : folder)}`;
  return sheets.some((sheet) => sheet.status === 'review') ? `Settle the doubts with: ${command}` : null;
}

/** The lines that end a run: what happened, and where to look next. */
export function examSummary(
  results: ExamResults,
  folder: string,
  written: { reports: boolean; exports: Gradebook[] },
): string[] {
  const { rejected, absent, unmatched, groups, pooled, findings = [] } = results;
  const told = new Set(findings.map(({ evidence }) => evidence));
  const suspect = (pooled ? [pooled] : groups).flatMap(({ items, label }) =>
    items.filter((item) => item.warning !== null).map(({ key }) => `${key.number}${label && ` (${label})`}`),
  );
  const at = (name: string) => join(folder, name);
  return [
    ...results.warnings.filter((warning) => !told.has(warning)).map((warning) => `Warning: ${warning}`),
    ...findingLines(results, at('findings.csv')),
    countsLine(results),
    meanLine(results),
    rejected.length > 0 &&
      `Refused: ${listed(rejected.map(({ name }) => name))}. The reasons are in ${at('rejected.csv')}.`,
    absent.length > 0 && `${counted(absent.length, 'student')} absent: see ${at('absent.csv')}.`,
    unmatched.length > 0 && `${counted(unmatched.length, 'sheet')} unmatched: see ${at('unmatched.csv')}.`,
    suspect.length > 0 &&
      `The key looks wrong at ${namedQuestions(suspect, listed)}: see ${at('items.csv')}.`,
    `Results: ${at('results.csv')}${written.reports ? `. Reports: ${at('reports')}` : ''}`,
    written.exports.length > 0 && `For the gradebook: ${written.exports.map(exportName).map(at).join(', ')}`,
    nextStep(results, folder),
  ].filter((line) => typeof line === 'string');
}
