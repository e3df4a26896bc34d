import { finishRun, openExam } from './exam-run.js';
import type { ExamOptions } from './exam-settings.js';
import { withProgress } from './progress.js';

export type MergeOptions = Pick<ExamOptions, 'output' | 'reports' | 'jobs' | 'strict'>;

/** Does what `grade merge` was asked to, and returns the exit code. */
export async function runMerge(folders: string[], options: MergeOptions): Promise<number> {
  const exam = openExam(options.output);
  const warnings = await withProgress('Merging', (onProgress) => exam.merge(folders, { onProgress }));
  return finishRun(exam, options, { warnings });
}
