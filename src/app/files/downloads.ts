/** Each download is made when it is asked for, so none can lack a correction, and none is read from the disk. */
import { extname } from 'node:path';
import { Readable } from 'node:stream';
import { GRADEBOOKS } from '../../exam/output/gradebook-formats.js';
import { gradebookFile, resultFiles } from '../../exam/output/write-results.js';
import type { GradedSheet } from '../../exam/results.js';
import type { Content } from '../../io/write.js';
import { classReport, combinedReport, studentReport } from '../../pdf/report/reports.js';
import { studentFileNames } from '../../pdf/report/student-files.js';
import type { LiveExam } from '../live-exam.js';
import type { FilesView } from '../protocol.js';
import { reportsState } from './folder-files.js';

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

function gradebooksOf(live: LiveExam) {
  const results = live.results();
  return GRADEBOOKS.map((gradebook) => gradebookFile(gradebook, results, live.exam.settings));
}

export function filesView(live: LiveExam): FilesView {
  return {
    folder: live.exam.folder,
    tables: [...resultFiles(live.results(), live.exam.settings).keys()],
    gradebooks: gradebooksOf(live).map(({ name, warnings }) => ({ name, warnings })),
    reports: reportsState(live),
  };
}

/** Undefined for a name that is not one of the exam's reports, tables or exports. */
export async function examFile(live: LiveExam, name: string): Promise<Download | undefined> {
  const results = live.results();
  const { settings } = live.exam;
  if (name === 'class.pdf') return download(name, (await classReport(results, settings.reports)).pdf);
  if (name === 'all-students.pdf') return download(name, await combinedReport(results, settings.reports));
  const make = resultFiles(results, settings).get(name);
  const content = make ? await make() : gradebooksOf(live).find((file) => file.name === name)?.data;
  return content === undefined ? undefined : download(name, content);
}

export async function sheetReport(live: LiveExam, sheet: GradedSheet): Promise<Download> {
  const { title, sheets } = live.results();
  const name = studentFileNames(sheets)[sheets.findIndex(({ id }) => id === sheet.id)];
  return download(name, (await studentReport(sheet, { ...live.exam.settings.reports, title })).pdf);
}
