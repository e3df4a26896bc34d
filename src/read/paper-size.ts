import type { Layout } from '../layout/layout.js';
import { PAPERS_MM } from '../layout/papers.js';

/** From A6 to A3. A page whose long side is outside this range is not measured in millimetres. */
const LONG_SIDES_MM = [140, 450];

/** A layout's unit is arbitrary. Where it is plainly not the millimetre, the page counts as Letter-sized. */
export function unitsPerMm({ page }: Layout): number {
  const longSide = Math.max(page.width, page.height);
  return longSide >= LONG_SIDES_MM[0] && longSide <= LONG_SIDES_MM[1]
    ? 1
    : longSide / PAPERS_MM.letter.height;
}
