/** What `--key` and `--report` add to `grade SCAN`. */
import { basename } from 'node:path';
import { InputError } from '../base/errors.js';
import { roundTo } from '../base/numbers.js';
import { gradeReading } from '../exam/grade-sheet.js';
import { loadKeys } from '../exam/keys/load-keys.js';
import type { Output } from '../io/write.js';
import type { PageReading } from '../page/read-page.js';
import type { ReportOptions } from '../pdf/api.js';

export interface ScoreFlags extends ReportOptions {
  key?: string[];
  report?: string;
  title?: string;
  page?: number;
}

/** The report to write, if one is wanted, and the lines for standard error. */
export async function scoreScan(
  scan: string,
  { layout, reading, placement }: PageReading,
  { key = [], report, page = 1, ...options }: ScoreFlags,
): Promise<{ outputs: Output[]; notes: string[] }> {
  const keys = await loadKeys(key, { layout });
  const sheet = gradeReading(
    { name: basename(scan), scan: { path: scan, page, placement }, layout, reading },
    keys,
  );
  const { score, maxScore, percent } = sheet;
  if (score === null || maxScore === null) {
    throw new InputError('No key is for the version on this sheet.', 'Give its key with --key.', scan);
  }
  const share = percent === null ? '' : ` (${roundTo(percent, 1)}%)`;
  const caveat = sheet.status === 'review' ? ', to be reviewed: it rests on a doubt' : '';
  const note = `${scan}: ${roundTo(score, 2)} of ${roundTo(maxScore, 2)} points${share}${caveat}`;
  if (report === undefined) return { outputs: [], notes: [note] };
  const { studentReport } = await import('../pdf/api.js');
  const { pdf, warnings } = await studentReport(sheet, options);
  return { outputs: [{ path: report, data: pdf }], notes: [...warnings, note] };
}
