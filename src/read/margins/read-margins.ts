import type { Layout } from '../../layout/layout.js';
import type { FlatPage } from '../flat-page.js';
import type { Placement } from '../placement.js';

export interface MarginReading {
  margin: boolean;
  written: string | null;
  confidence: number;
  doubt: string | null;
}

/** Reads no margins yet. */
export const readMargins: (
  page: FlatPage,
  layout: Layout,
  placement: Placement,
  marked: ReadonlyMap<number, string>,
) => Map<number, MarginReading> = () => new Map();
