/** Puts booklets and their keys into an exam's folder. */
import { mkdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../../base/errors.js';
import type { Exam } from '../../exam/exam.js';
import type { ExamSettings } from '../../exam/store/manifest.js';
import { onFile } from '../../io/file-error.js';
import { checkOutputs, type Output, writeAtomic, writeOutputs } from '../../io/write.js';
import { formatCsv } from '../../io/write-table.js';
import { keyTable } from '../../key/key-table.js';
import { letters } from '../../layout/layout.js';
import type { Plan } from './plan.js';
import { NAMED_BOOKLETS, printPath } from './print-booklets.js';
import { recordPath } from './print-record.js';

export const keysPath = (folder: string): string => join(folder, 'booklet-keys.csv');

export interface Saving {
  folder: string;
  plan: Plan;
  settings: Partial<ExamSettings>;
  pdfs: Output[];
  /** Files that must not be written over. */
  inputs: string[];
}

/**
 * Old booklets go before their keys do, and new ones come after theirs. So wherever a run is cut short, no PDF in
 * the folder disagrees with the keys. Returns warnings.
 */
export async function saveBooklets(
  exam: Exam,
  { folder, plan, settings, pdfs, inputs }: Saving,
): Promise<string[]> {
  const outputs = [...pdfs, { path: keysPath(folder), data: formatCsv(keyTable(plan.keys)) }];
  await checkOutputs([recordPath(folder), ...outputs.map(({ path }) => path)], inputs);
  const held = () => JSON.stringify([exam.settings.keys, exam.isEmpty]);
  const planned = held();
  exam.refresh();
  if (held() !== planned)
    throw new InputError('Another run changed it while the booklets were made.', 'Run again.', folder);
  const printFolder = dirname(printPath(folder, NAMED_BOOKLETS));
  await onFile(printFolder, 'written', () => mkdir(printFolder, { recursive: true }));
  for (const name of plan.voided ? [...letters(plan.voided.versions), NAMED_BOOKLETS] : [])
    await rm(printPath(folder, name), { force: true });
  await writeAtomic(recordPath(folder), `${JSON.stringify(plan.record)}\n`, { durable: true });

  const warnings = await exam.update({ settings: { ...settings, keys: plan.keys } });
  await writeOutputs(outputs);
  if (plan.voided)
    warnings.push('The earlier booklets no longer fit the keys. Throw away any that were printed.');
  return warnings;
}
