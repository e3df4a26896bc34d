/** What `--key` and `--report` add to `grade SCAN`. */
import { basename } from 'node:path';
import { InputError } from '../base/errors.js';
import { roundTo } from '../base/numbers.js';
import { gradeReading } from '../exam/grade-reading.js';
import { readKeys, splitKeySource } from '../exam/keys/load-keys.js';
import { applyRules } from '../key/rules.js';
import { misfitOfAll } from '../exam/scoring/fit-key.js';
import type { Output } from '../io/write.js';
import type { PageReading } from '../read/read-page.js';
import type { ReportOptions } from '../pdf/api.js';

export interface ScoreFlags extends ReportOptions {
  key?: string[];
  report?: string;
  title?: string;
  page?: number;
}

interface Scored {
  /** The report, if one is wanted. */
  outputs: Output[];
  /** The lines for standard error. */
  notes: string[];
  /** Whether the score rests on a doubt, which may be the key's. */
  inDoubt: boolean;
}

export const keyPaths = ({ key = [] }: ScoreFlags) => key.map((source) => splitKeySource(source).path);

export async function scoreScan(
  scan: string,
  { layout, reading, placement }: PageReading,
  { key = [], report, page = 1, ...options }: ScoreFlags,
): Promise<Scored> {
  const { drafts, warnings } = await readKeys(key, { layout });
  const keys = applyRules(drafts, {});
  const misfit = misfitOfAll(keys, [{ layout }]);
  if (misfit) throw new InputError(misfit, 'Mend the key.');
  const sheet = gradeReading(
    { name: basename(scan), scan: { path: scan, page, placement }, layout, reading },
    keys,
  );
  const { score, maxScore, percent } = sheet;
  if (score === null || maxScore === null) {
    throw new InputError('No key is for the version on this sheet.', 'Give its key with --key.', scan);
  }
  const share = percent === null ? '' : ` (${roundTo(percent, 1)}%)`;
  const inDoubt = sheet.status === 'review';
  const caveat = inDoubt ? ', to be reviewed: it rests on a doubt' : '';
  const note = `${scan}: ${roundTo(score, 2)} of ${roundTo(maxScore, 2)} points${share}${caveat}`;
  if (report === undefined) return { outputs: [], notes: [...warnings, note], inDoubt };
  const { studentReport } = await import('../pdf/api.js');
  const { pdf, warnings: ofReport } = await studentReport(sheet, options);
  return { outputs: [{ path: report, data: pdf }], notes: [...warnings, ...ofReport, note], inDoubt };
}
