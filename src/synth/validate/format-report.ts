import { type Finding, isSilentError } from './compare.js';
import type { SheetResult, Tally, ValidationReport } from './report.js';

const HEADINGS = ['Condition', 'Sheets', 'Exact', 'Questions right', 'Doubts', 'Refusals', 'Silent errors'];

/** More than this would push the table off the screen. The JSON has them all. */
const FAILURES_SHOWN = 20;
const FINDINGS_SHOWN = 3;

/** Rounded down, so that 100% means all. */
function percent(part: number, whole: number): string {
  return whole === 0 ? '-' : `${(Math.floor((10_000 * part) / whole) / 100).toFixed(2)}%`;
}

function cells(
  name: string,
  { sheets, exact, questions, right, doubts, refusals, silentErrors }: Tally,
): string[] {
  return [name, sheets, exact, percent(right, questions), doubts, refusals, silentErrors].map(String);
}

function aligned(rows: string[][]): string[] {
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])))
      .join('  '),
  );
}

const silentFirst = <T>(items: T[], silent: (item: T) => boolean) =>
  items.toSorted((a, b) => Number(silent(b)) - Number(silent(a)));

function describeFinding({ at, expected, read, doubt }: Finding): string {
  return `${at} is "${expected}", read "${read}" ${doubt === null ? 'SILENTLY' : 'with a doubt'}`;
}

function describeFailure({ index, scan, conditions, refusal, findings }: SheetResult): string {
  const wrong = silentFirst(
    findings.filter((finding) => finding.wrong !== null),
    isSilentError,
  );
  const details = wrong.slice(0, FINDINGS_SHOWN).map(describeFinding);
  if (wrong.length > FINDINGS_SHOWN) details.push(`${wrong.length - FINDINGS_SHOWN} more`);
  const sheet = `  Sheet ${index} (${[...(scan ? [scan] : []), ...conditions].join(', ')})`;
  return `${sheet}: ${refusal === null ? details.join('; ') : `refused. ${refusal}`}`;
}

/** The report as text: the table, the totals as shares, and the worst sheets. */
export function formatReport({ conditions, total, failures }: ValidationReport): string {
  const rows = Object.entries({ ...conditions, total }).map(([name, tally]) => cells(name, tally));
  const lines = [
    ...aligned([HEADINGS, ...rows]),
    '',
    `Sheets exact: ${percent(total.exact, total.sheets)}. Questions in doubt: ${percent(total.doubts, total.questions)}.`,
  ];
  const worst = silentFirst(failures, (failure) => failure.findings.some(isSilentError));
  if (worst.length > 0) lines.push('', 'Not exact:', ...worst.slice(0, FAILURES_SHOWN).map(describeFailure));
  if (worst.length > FAILURES_SHOWN) lines.push(`  and ${worst.length - FAILURES_SHOWN} more`);
  return `${lines.join('\n')}\n`;
}
