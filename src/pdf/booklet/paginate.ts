/** Deals blocks of strips onto pages. */
import { gap, heightOf, type Strip } from './set/strip.js';

/** Fewer than about four lines of a block at the foot of a page only look lost. */
const SHORTEST_START_PT = 60;

export interface Block {
  strips: Strip[];
  /** The room that should be left on the page for it to begin there, where that is more than its own height. */
  wanted?: number;
}

/** A block is parted only if no page could hold it. */
export function paginate(blocks: Block[], pageHeight: number, spacing: number): Strip[][] {
  const pages: Strip[][] = [[]];
  let used = 0;
  const add = (strip: Strip) => {
    // A gap is dropped at the top of a page.
    if (used === 0 && !strip.draw) return;
    pages[pages.length - 1].push(strip);
    used += strip.height;
  };
  const needRoom = (height: number) => {
    if (used === 0 || used + height <= pageHeight) return;
    pages.push([]);
    used = 0;
  };
  for (const { strips, wanted = 0 } of blocks) {
    const whole = [wanted, heightOf(strips)].filter((height) => height > 0 && height <= pageHeight);
    needRoom(spacing + (whole.length > 0 ? Math.max(...whole) : SHORTEST_START_PT));
    add(gap(spacing));
    for (const strip of strips) {
      needRoom(strip.height);
      add(strip);
    }
  }
  return pages;
}
