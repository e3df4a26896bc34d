/** All that the reports need from one submission's scans, for which each is decoded at most once. */
import { GradeError } from '../../base/errors.js';
import type { GradedSheet, OpenDoubt, ReadSheet } from '../../exam/results.js';
import { type Cutting, type OpenScan, sheetPicture } from '../../exam/sheet-picture.js';
import { pageOfQuestion, placementOf } from '../../exam/sheet-scan.js';
import type { OpenDocuments } from '../../exam/stack/open-documents.js';
import { writeAtomic } from '../../io/write.js';
import type { SheetView } from './marked-sheet.js';
import type { ReportOptions } from './options.js';
import type { Page } from './page.js';
import { ReportRenderer } from './renderer.js';
import { doubtPicture, openScan, storedPicture } from './scan-pictures.js';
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

/** The page that shows what a doubt is about. Who the student is stands on the first. */
function pageOf(sheet: GradedSheet, { question }: OpenDoubt): ReadSheet | undefined {
  return question === undefined ? (sheet.pages ?? [sheet])[0] : pageOfQuestion(sheet, question);
}

export async function runSheetTask(task: SheetTask, documents: OpenDocuments): Promise<SheetResult> {
  const { title, sheet, options } = task;
  const doubts = task.pictured.map((place) => sheet.doubts[place]);
  const result: SheetResult = { pages: [], pictures: doubts.map(() => null), scanProblem: null };
  const views: (SheetView | null)[] = [];
  // One page at a time, since the kernels hold one scan.
  for (const page of sheet.pages ?? [sheet]) {
    const own = [...doubts.entries()].filter(([, doubt]) => pageOf(sheet, doubt) === page);
    if (own.length === 0 && !task.pages) continue;
    try {
      const placement = await placementOf(page);
      let scan: OpenScan | undefined;
      const opened = async () => (scan ??= await openScan(page, placement, documents));
      for (const [place, doubt] of own) result.pictures[place] = await doubtPicture(await opened(), doubt);
      if (!task.pages) continue;
      const picture = (await storedPicture(page)) ?? (await sheetPicture(await opened()));
      views.push({ layout: page.layout, reading: page.reading, placement, picture });
    } catch (error) {
      if (!(error instanceof GradeError)) throw error;
      result.scanProblem ??= error.message;
      views.push(null);
    }
  }
  if (!task.pages) return result;
  const renderer = await ReportRenderer.open(options);
  const pages = studentPages(renderer.flow(), { title, sheet, hideKey: options.hideKey ?? false }, views);
  if (task.path) await writeAtomic(task.path, await renderer.print(documentTitle(title, sheet), pages));
  return { ...result, pages };
}
