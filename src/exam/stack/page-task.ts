import { GradeError, SheetRefused } from '../../base/errors.js';
import type { Layout } from '../../layout/layout.js';
import type { Placement } from '../../read/placement.js';
import type { PageHelp } from '../change.js';
import type { PageSource } from '../results.js';
import type { PageRecord } from '../store/pages.js';

/** What every thread of one run is told, once. */
export interface ReaderSetup {
  layout: Layout | null;
  /** Whether each sheet must carry its own key. */
  sealed: boolean;
  /** Whether to make each sheet's picture for the reports. */
  pictures: boolean;
}

export interface PageTask extends PageSource, Pick<PageHelp, 'corners' | 'around' | 'typed'> {
  /** The form to read this one page as, whatever the run's. */
  layout?: Layout;
}

/** What one sheet on a page gave. A page gives at least one. */
export interface PageResult {
  record: PageRecord;
  placement?: Placement;
  /** The upright sheet, as a JPEG. */
  picture?: Uint8Array;
}

/** Whatever goes wrong with one page, even a bug of ours, is that page's result and does not end the run. */
export function recordOfFailure(error: unknown, pageCount: number): PageRecord {
  if (!(error instanceof GradeError)) {
    return {
      kind: 'failed',
      pageCount,
      reason: `omr-grade failed on it (${String(error)}). Please report this.`,
    };
  }
  const reason = `${error.problem} ${error.remedy}`;
  if (!(error instanceof SheetRefused)) return { kind: 'failed', pageCount, reason };
  return error.refusal === 'blank-page'
    ? { kind: 'blank', pageCount }
    : { kind: 'refused', pageCount, reason };
}
