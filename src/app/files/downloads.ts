/** Each download is made when it is asked for, so none can lack a correction. Only what is to be printed is read from the disk. */
import { createReadStream } from 'node:fs';
import { extname, join } from 'node:path';
import { Readable } from 'node:stream';
import { FORMATS, type Gradebook, GRADEBOOKS } from '../../exam/output/gradebook-formats.js';
import { gradebookTable } from '../../exam/output/gradebooks.js';
import { exportName, gradebookFile, resultFiles } from '../../exam/output/write-results.js';
import type { GradedSheet } from '../../exam/results.js';
import { examPaths } from '../../exam/store/folder.js';
import type { Content } from '../../io/write.js';
import { classReport, combinedReport, studentReport } from '../../pdf/report/reports.js';
import { studentFileNames } from '../../pdf/report/student-files.js';
import type { LiveExam } from '../live-exam.js';
import { forThePage } from '../messages.js';
import type { FilesView, GradebookView } from '../protocol.js';
import { printedFiles } from '../setup/print.js';
import { reportsState, tablesFollow } from './folder-files.js';

const TYPES: Record<string, string> = {
  '.pdf': 'application/pdf',
  '.csv': 'text/csv; charset=utf-8',
  '.json': 'application/json',
  '.xlsx': 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

export interface Download {
  name: string;
  type: string;
  body: ReadableStream;
}

function download(name: string, content: Content | AsyncIterable<Uint8Array>): Download {
  const whole = typeof content === 'string' || content instanceof Uint8Array;
  const body = Readable.toWeb(Readable.from(whole ? [Buffer.from(content)] : content)) as ReadableStream;
  return { name, type: TYPES[extname(name)], body };
}

/** More names than this are no list that anybody reads. The absent students' table has them all. */
const MOST_LEFT_OUT = 200;

function gradebookView(gradebook: Gradebook, live: LiveExam): GradebookView {
  const { warnings, leftOut } = gradebookTable(gradebook, live.results(), live.exam.settings);
  return {
    name: exportName(gradebook),
    title: FORMATS[gradebook].title,
    warnings: warnings.map(forThePage),
    leftOut: leftOut.slice(0, MOST_LEFT_OUT),
    leftOutCount: leftOut.length,
  };
}

export function filesView(live: LiveExam): FilesView {
  return {
    folder: live.exam.folder,
    tables: [...resultFiles(live.results(), live.exam.settings).keys()],
    gradebooks: GRADEBOOKS.map((gradebook) => gradebookView(gradebook, live)),
    assignment: live.exam.settings.assignment ?? '',
    tablesFollow: tablesFollow(live),
    reports: reportsState(live),
  };
}

/** Undefined for a name that the print folder does not list. */
export function printedFile({ exam: { folder } }: LiveExam, name: string): Download | undefined {
  const file = printedFiles(folder).find((other) => other === name);
  return file === undefined
    ? undefined
    : download(file, createReadStream(join(examPaths(folder).print, file)));
}

/** Undefined for a name that is not one of the exam's reports, tables or exports. */
export async function examFile(live: LiveExam, name: string): Promise<Download | undefined> {
  const results = live.results();
  const { settings } = live.exam;
  if (name === 'class.pdf') return download(name, (await classReport(results, settings.reports)).pdf);
  if (name === 'all-students.pdf') return download(name, await combinedReport(results, settings.reports));
  const make = resultFiles(results, settings).get(name);
  if (make) return download(name, make());
  const gradebook = GRADEBOOKS.find((other) => exportName(other) === name);
  return gradebook && download(name, gradebookFile(gradebook, results, settings).data);
}

export async function sheetReport(live: LiveExam, sheet: GradedSheet): Promise<Download> {
  const { title, sheets } = live.results();
  const name = studentFileNames(sheets)[sheets.findIndex(({ id }) => id === sheet.id)];
  return download(name, (await studentReport(sheet, { ...live.exam.settings.reports, title })).pdf);
}
