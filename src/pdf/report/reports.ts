/** The reports that can be asked for: all of them into a folder, or one at a time. */
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { chunks } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import type { ExamResults, GradedSheet } from '../../exam/results.js';
import { removeLeftovers, writeAtomic } from '../../io/write.js';
import type { ExamReportOptions, Report, ReportOptions } from './options.js';
import { ReportRenderer } from './renderer.js';
import { ReportRun } from './report-run.js';
import { runAlone } from './run-tasks.js';
import { documentTitle } from './sheet-task.js';
import { prepareFolder, studentFileNames } from './student-files.js';
import { usersTextOf } from './wording.js';

/** About 200 MB. A longer file is too much for a printer, and its index would fill the memory. */
const STUDENTS_IN_VOLUME = 1000;

const volumeName = (place: number) => `all-students${place === 0 ? '' : `-${place + 1}`}.pdf`;

const combinedTitle = ({ title }: ExamResults) => `${title}: all students`;

/** Writes `class.pdf`, `all-students.pdf` and `students/*.pdf` into `folder`, in place of an earlier run's. */
export async function writeReports(
  results: ExamResults,
  folder: string,
  options: ExamReportOptions = {},
): Promise<{ warnings: string[] }> {
  const renderer = await ReportRenderer.open(options);
  const run = new ReportRun(results, renderer, options);
  const students = join(folder, 'students');
  const names = studentFileNames(results.sheets);
  await prepareFolder(students, names);
  for (const own of [folder, students]) await removeLeftovers(own);
  const tasks = run.tasks().map((task, index) => ({ ...task, path: join(students, names[index]) }));
  const volumes = chunks(tasks, STUDENTS_IN_VOLUME);
  for (const [place, volume] of volumes.entries()) {
    const pages = run.pagesOf(volume, tasks.length);
    await writeAtomic(join(folder, volumeName(place)), renderer.printTogether(combinedTitle(results), pages));
  }
  for (let place = volumes.length; existsSync(join(folder, volumeName(place))); place++)
    await rm(join(folder, volumeName(place)));
  await writeAtomic(join(folder, 'class.pdf'), await run.classPdf());
  return { warnings: run.warnings() };
}

/** The teacher's report. Only the scans that have open doubts are decoded. */
export async function classReport(results: ExamResults, options: ExamReportOptions = {}): Promise<Report> {
  const run = new ReportRun(results, await ReportRenderer.open(options), options);
  await run.cutPictures();
  return { pdf: await run.classPdf(), warnings: run.warnings() };
}

/** One student's report, from a sheet of an exam or one that was graded alone. `title` names the exam. */
export async function studentReport(
  sheet: GradedSheet,
  { title = '', ...options }: ReportOptions & { title?: string } = {},
): Promise<Report> {
  const renderer = await ReportRenderer.open(options);
  const { pages, scanProblem } = await runAlone({ title, sheet, options, pages: true, pictured: [] });
  const warnings = renderer.fonts.glyphWarnings([title, ...usersTextOf(sheet)]);
  if (scanProblem !== null) warnings.push(`The report lacks the picture of the sheet. ${scanProblem}`);
  return { pdf: await renderer.print(documentTitle(title, sheet), pages), warnings };
}

/** Every student's report in one PDF, in the order of the sheets. It comes in pieces, as it can be large. */
export async function combinedReport(
  results: ExamResults,
  options: ExamReportOptions = {},
): Promise<AsyncIterable<Uint8Array>> {
  if (results.sheets.length === 0)
    throw new InputError('The exam has no sheets to report on.', 'Add scans first.');
  const renderer = await ReportRenderer.open(options);
  const run = new ReportRun(results, renderer, options);
  const tasks = run.tasks().map((task) => ({ ...task, pictured: [] }));
  return renderer.printTogether(combinedTitle(results), run.pagesOf(tasks));
}
