import { readFile } from 'node:fs/promises';
import type { Placement } from '../read/placement.js';
import type { GradedSheet } from './results.js';

/** Where the form lies on the sheet's scan at full size. An exam keeps these on disk, as they are bulky. */
export async function placementOf({ scan }: Pick<GradedSheet, 'scan'>): Promise<Placement> {
  if (typeof scan.placement !== 'string') return scan.placement;
  return JSON.parse(await readFile(scan.placement, 'utf8')) as Placement;
}
