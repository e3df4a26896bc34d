import { mkdir } from 'node:fs/promises';
import { InputError } from '../../base/errors.js';
import { range } from '../../base/numbers.js';
import type { OnProgress } from '../../base/progress.js';
import { packagePath } from '../../io/package-files.js';
import { WorkerPool } from '../../io/worker-pool.js';
import { onFile } from '../../io/file-error.js';
import { type FormChoice, loadBlankForm } from '../form/load-form.js';
import { findLabelledScans } from './labelled.js';
import { conditionsFor } from './plan.js';
import { type SheetResult, summarise, type ValidationReport } from './report.js';
import type { Run } from './trial.js';

export interface ValidateOptions extends FormChoice {
  /** An image or PDF of a blank form. If left out, the layout is drawn. */
  form?: string;
  /** A folder of real scans, each with its answers in NAME.txt, to use instead of a form. */
  labelled?: string;
  /** If left out: each condition alone and as many combinations, or each labelled scan under each condition. */
  sheets?: number;
  /** 1 if left out. */
  seed?: number;
  /** All that suit the sheets, if left out. */
  conditions?: string[];
  /** A folder for the sheets that are not exact. */
  keep?: string;
  jobs?: number;
  onProgress?: OnProgress;
}

async function prepare(options: ValidateOptions): Promise<Run> {
  const { seed = 1, layout, keep } = options;
  if (options.form !== undefined && options.labelled !== undefined) {
    throw new InputError('Labelled scans need no blank form.', 'Give FORM or --labelled, not both.');
  }
  if (options.form === undefined && options.page !== undefined) {
    throw new InputError('There is no form to take a page from.', 'Give FORM, or leave out --page.');
  }
  const scans = options.labelled === undefined ? undefined : await findLabelledScans(options.labelled);
  const form = options.form === undefined ? undefined : await loadBlankForm(options.form, options);
  const source = scans ? 'labelled' : form ? 'form' : 'drawn';
  const conditions = conditionsFor(source, form?.layout ?? layout, options.conditions);
  if (keep !== undefined) await onFile(keep, 'written', () => mkdir(keep, { recursive: true }));
  return { seed, conditions, layout, form, scans, keep };
}

/** Makes and spoils sheets whose answers are known, reads them back, and counts what went wrong. */
export async function validate(options: ValidateOptions = {}): Promise<ValidationReport> {
  const run = await prepare(options);
  const { sheets = run.conditions.length * (run.scans?.length ?? 2), jobs, onProgress } = options;
  const scanOf = (index: number) => index % (run.scans?.length ?? 1);
  const pool = new WorkerPool<number, SheetResult>(packagePath('dist', 'validate-worker.js'), {
    jobs,
    workerData: run,
  });
  const results: SheetResult[] = [];
  try {
    onProgress?.(0, sheets);
    for await (const result of pool.map(range(sheets).sort((a, b) => scanOf(a) - scanOf(b)))) {
      results.push(result);
      onProgress?.(results.length, sheets);
    }
  } finally {
    await pool.close();
  }
  return summarise(
    results.sort((a, b) => a.index - b.index),
    run.seed,
  );
}
