import { existsSync } from 'node:fs';
import { EXIT, InputError } from '../base/errors.js';
import { Exam } from '../exam/exam.js';
import { splitKeySource } from '../exam/keys/load-keys.js';
import type { ExamResults } from '../exam/results.js';
import { type ExamOptions, settingsOf } from './exam-settings.js';
import { examSummary } from './exam-summary.js';
import { withProgress } from './progress.js';
import { refuseIdleSecret, sealerFor } from './secret.js';

async function removePages(exam: Exam, names: string[]): Promise<void> {
  const { sheets, rejected } = exam.results();
  const ids = names.map((name) => {
    const page = [...sheets, ...rejected].find((candidate) => candidate.name === name);
    if (page) return page.id;
    throw new InputError(
      `The exam has no sheet "${name}".`,
      'Use a name from results.csv or rejected.csv.',
      '--remove',
    );
  });
  for (const sheet of new Set(ids)) await exam.correct({ kind: 'removed', sheet, value: true });
}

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

/** Does what `grade exam` was asked to, and returns the exit code. */
export async function runExam(scans: string[], options: ExamOptions): Promise<number> {
  const { output, jobs, remove } = options;
  refuseWildcards(scans);
  let told = false;
  const onWait = () => {
    if (!told) console.error(`Waiting for another run on ${output}.`);
    told = true;
  };
  const exam = new Exam(output, { onWait });
  if (scans.length === 0 && exam.isEmpty) {
    throw new InputError('It holds no scans yet.', 'Name the files or folders to grade.', output);
  }
  const { settings, warnings } = await settingsOf(options, exam.settings);
  refuseIdleSecret({ ...options, sealed: settings.sealed });
  const opening = settings.sealed && (options.sealed || scans.length > 0 || options.secretFile !== undefined);
  const sealer = opening ? await sealerFor(options, 'opening') : undefined;
  warnings.push(
    ...(await withProgress('Reading', (onProgress) =>
      exam.update({ settings, scans, sealer }, { jobs, onProgress }),
    )),
  );
  if (options.undo) await exam.undo();
  if (remove) await removePages(exam, remove);

  const results = await exam.writeResults({
    warnings,
    inputs: [
      ...(options.key ?? []).map((source) => splitKeySource(source).path),
      ...[options.roster, options.secretFile].filter((path) => path !== undefined),
    ],
    alongside: async (current) =>
      options.reports ? writeAllReports(exam, current, jobs) : staleReports(exam),
  });
  const written = { reports: options.reports, exports: exam.settings.exports };
  console.error(examSummary(results, output, written).join('\n'));
  if (results.rejected.length > 0) return EXIT.refused;
  return options.strict && results.sheets.some(({ status }) => status === 'review') ? EXIT.doubts : EXIT.done;
}
