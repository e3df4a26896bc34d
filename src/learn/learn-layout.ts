import { SheetRefused } from '../base/errors.js';
import type { Layout } from '../layout/layout.js';
import { type Learned, learnFrom, type LearnOptions } from './propose-layout.js';
import { type FlatPage, flattenPage } from '../vision/flat-page.js';
import { gridOf } from '../read/locate/grid.js';
import { findForm } from '../read/locate/locate.js';
import { captureReference } from '../read/locate/reference.js';
import type { GreyImage } from '../vision/image.js';

/** A fit that misses more rows than this on the page it came from has little to spare on a worse scan. */
const ENOUGH_ROWS = 0.97;

/** The share of its rows that a layout finds on the page, or why it refuses it. */
function trial(page: FlatPage, layout: Layout): { found: number; refusal?: string } {
  try {
    return { found: findForm(page, layout).found.size / gridOf(layout).rows.length };
  } catch (error) {
    if (!(error instanceof SheetRefused)) throw error;
    return { found: 0, refusal: error.problem };
  }
}

/** The layout, with its boxes hemmed in if that finds more of them. One that cannot read its own page will read no other. */
function tried(page: FlatPage, free: Layout): { layout: Layout; doubts: string[] } {
  const { found, refusal } = trial(page, free);
  if (found < ENOUGH_ROWS) {
    const blocks = free.blocks.map((block) => ({ ...block, box: { ...block.box, hemmed: true } }));
    const hemmed = { ...free, blocks };
    if (trial(page, hemmed).found > Math.max(found, ENOUGH_ROWS)) return { layout: hemmed, doubts: [] };
  }
  return {
    layout: free,
    doubts: refusal ? [`Read with this layout, the same page is refused: ${refusal}`] : [],
  };
}

/**
 * Learns the layout of a form from one picture of it, blank or filled, in any orientation.
 * @throws SheetRefused if the picture shows no grid of boxes.
 */
export function learnLayout(image: GreyImage, options: LearnOptions = {}): Learned {
  const page = flattenPage(image);
  const learned = learnFrom(page, options);
  const reference = captureReference(page, learned.layout, learned.mapping);
  const { layout, doubts } = tried(page, { ...learned.layout, reference });
  return { ...learned, layout, unsure: [...learned.unsure, ...doubts] };
}
