import { existsSync } from 'node:fs';
import { EXIT, InputError } from '../base/errors.js';
import { Exam, type WriteOptions } from '../exam/exam.js';
import { splitKeySource } from '../exam/keys/load-keys.js';
import type { ExamResults } from '../exam/results.js';
import { applyCorrections } from './exam-corrections.js';
import { type ExamOptions, settingsOf } from './exam-settings.js';
import { examSummary } from './exam-summary.js';
import { withProgress } from './progress.js';
import { refuseIdleSecret, sealerFor } from './secret.js';

async function writeAllReports(exam: Exam, results: ExamResults, jobs?: number): Promise<string[]> {
  const { writeReports } = await import('../pdf/api.js');
  const { warnings } = await withProgress('Writing reports', (onProgress) =>
    writeReports(results, exam.reportsFolder, { ...exam.settings.reports, jobs, onProgress }),
  );
  return warnings;
}

const staleReports = (exam: Exam) =>
  existsSync(exam.reportsFolder)
    ? ['The PDFs in reports are from an earlier run and may be out of date.']
    : [];

/** Windows' shells pass `*.jpg` on as it is, and the others do when nothing matches. */
function refuseWildcards(scans: string[]): void {
  const pattern = scans.find((scan) => /[*?]/.test(scan) && !existsSync(scan));
  if (pattern)
    throw new InputError(
      'The shell did not turn this pattern into files.',
      'Name the folder of the scans.',
      pattern,
    );
}

/** Opens the folder, and says once if it has to wait for another run on it. */
export function openExam(folder: string): Exam {
  let told = false;
  const onWait = () => {
    if (!told) console.error(`Waiting for another run on ${folder}.`);
    told = true;
  };
  return new Exam(folder, { onWait });
}

/** Does what `grade exam` was asked to, and returns the exit code. */
export async function runExam(scans: string[], options: ExamOptions): Promise<number> {
  const { output, jobs } = options;
  refuseWildcards(scans);
  const exam = openExam(output);
  if (scans.length === 0 && exam.isEmpty) {
    throw new InputError('It holds no scans yet.', 'Name the files or folders to grade.', output);
  }
  const { settings, warnings, notes } = await settingsOf(options, exam.settings);
  for (const note of notes) console.error(note);
  refuseIdleSecret({ ...options, sealed: settings.sealed });
  const opening = settings.sealed && (options.sealed || scans.length > 0 || options.secretFile !== undefined);
  const sealer = opening ? await sealerFor(options, 'opening') : undefined;
  warnings.push(
    ...(await withProgress('Reading', (onProgress) =>
      exam.update(
        { settings, scans, sealer, keySources: options.key },
        { jobs, pictures: options.reports, onProgress },
      ),
    )),
  );
  if (options.undo) await exam.undo();
  await applyCorrections(exam, options);
  const inputs = [
    ...(options.key ?? []).map((source) => splitKeySource(source).path),
    ...[options.roster, options.secretFile].filter((path) => path !== undefined),
  ];
  return finishRun(exam, options, { warnings, inputs });
}

/** Writes the tables and reports, tells what happened, and returns the exit code. */
export async function finishRun(
  exam: Exam,
  { output, reports, jobs, strict }: Pick<ExamOptions, 'output' | 'reports' | 'jobs' | 'strict'>,
  { warnings, inputs }: Pick<WriteOptions, 'warnings' | 'inputs'>,
): Promise<number> {
  const alongside = async (current: ExamResults) =>
    reports ? writeAllReports(exam, current, jobs) : staleReports(exam);
  const results = await exam.writeResults({ warnings, inputs, alongside });
  console.error(examSummary(results, output, { reports, exports: exam.settings.exports }).join('\n'));
  if (results.rejected.length > 0) return EXIT.refused;
  return strict && results.sheets.some(({ status }) => status === 'review') ? EXIT.doubts : EXIT.done;
}
