import type { ReadSheet } from '../results.js';

/** The pages of a submission, in order. A sheet of one page lists none, and is its own. */
export function pagesOf(sheet: ReadSheet & { pages?: ReadSheet[] }): ReadSheet[] {
  return sheet.pages ?? [sheet];
}
