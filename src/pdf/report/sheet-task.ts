/** All that the reports need from one sheet's scan, for which it is decoded once. */
import { GradeError } from '../../base/errors.js';
import type { GradedSheet } from '../../exam/results.js';
import type { OpenDocuments } from '../../exam/stack/open-documents.js';
import { writeAtomic } from '../../io/write.js';
import type { ReportOptions } from './options.js';
import type { Page } from './page.js';
import { ReportRenderer } from './renderer.js';
import { type Cutting, doubtPicture, openScan, type OpenScan, sheetPicture } from './scan-pictures.js';
import { studentPages } from './student-pages.js';
import { ownerOf } from './wording.js';

export interface SheetTask {
  title: string;
  sheet: GradedSheet;
  options: ReportOptions;
  /** Whether to lay out the student's pages. */
  pages: boolean;
  /** Where to write them as a PDF, if anywhere. */
  path?: string;
  /** The places in `sheet.doubts` of those that need a picture. */
  pictured: number[];
}

export interface SheetResult {
  pages: Page[];
  /** One for each of the task's `pictured`. */
  pictures: (Cutting | null)[];
  /** Why the scan could not be opened, or null. The report is then made without it. */
  scanProblem: string | null;
}

export const documentTitle = (title: string, sheet: GradedSheet) =>
  [title, ownerOf(sheet)].filter(Boolean).join(': ');

async function tryScan(
  sheet: GradedSheet,
  documents: OpenDocuments,
): Promise<{ scan: OpenScan | null; scanProblem: string | null }> {
  try {
    return { scan: await openScan(sheet, documents), scanProblem: null };
  } catch (error) {
    if (error instanceof GradeError) return { scan: null, scanProblem: error.message };
    throw error;
  }
}

export async function runSheetTask(task: SheetTask, documents: OpenDocuments): Promise<SheetResult> {
  const { title, sheet, options } = task;
  const { scan, scanProblem } = await tryScan(sheet, documents);
  const pictures = await Promise.all(
    task.pictured.map(async (place) => scan && doubtPicture(scan, sheet.doubts[place])),
  );
  if (!task.pages) return { pages: [], pictures, scanProblem };
  const view = scan && { picture: await sheetPicture(scan), placement: scan.placement };
  const renderer = await ReportRenderer.open(options);
  const pages = studentPages(renderer.flow(), { title, sheet, hideKey: options.hideKey ?? false }, view);
  if (task.path) await writeAtomic(task.path, await renderer.print(documentTitle(title, sheet), pages));
  return { pages, pictures, scanProblem };
}
