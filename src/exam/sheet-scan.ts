import { readFile } from 'node:fs/promises';
import type { Placement } from '../read/placement.js';
import type { GradedSheet, ReadSheet } from './results.js';
import { labelsOf } from './scoring/question-labels.js';

/** Where the form lies on the sheet's scan at full size. An exam keeps these on disk, as they are bulky. */
export async function placementOf({ scan }: Pick<GradedSheet, 'scan'>): Promise<Placement> {
  if (typeof scan.placement !== 'string') return scan.placement;
  return JSON.parse(await readFile(scan.placement, 'utf8')) as Placement;
}

/** The page of a submission that holds a question. Undefined where that page is missing. */
export function pageOfQuestion(
  sheet: ReadSheet & Pick<GradedSheet, 'pages'>,
  question: number,
): ReadSheet | undefined {
  return (sheet.pages ?? [sheet]).find(({ layout }) => labelsOf(layout).has(question));
}
