import { readFile } from 'node:fs/promises';
import { InputError } from '../base/errors.js';
import type { Placement } from '../read/placement.js';
import type { GradedSheet, ReadSheet } from './results.js';
import { labelsOf } from './scoring/question-labels.js';
import { parseStored } from './store/folder.js';
import { pagesOf } from './submissions/pages-of.js';

/** Where the form lies on the sheet's scan at full size. An exam keeps these on disk, as they are bulky. */
export async function placementOf({ scan }: Pick<GradedSheet, 'scan'>): Promise<Placement> {
  if (typeof scan.placement !== 'string') return scan.placement;
  const text = await readFile(scan.placement, 'utf8').catch(() => '');
  const placement = parseStored<Placement & { format: number }>(text, scan.placement);
  if (placement) return placement;
  throw new InputError(
    'This record of where the form lies on a scan is missing or damaged.',
    "Delete store/readings in the exam's folder and grade it again. Corrections are kept.",
    scan.placement,
  );
}

/** The page of a submission that holds a question. Undefined where that page is missing. */
export function pageOfQuestion(
  sheet: ReadSheet & Pick<GradedSheet, 'pages'>,
  question: number,
): ReadSheet | undefined {
  return pagesOf(sheet).find(({ layout }) => labelsOf(layout).has(question));
}
