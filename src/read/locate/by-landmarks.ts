/** Proposes the fit of a seed that is known to be right, so that no search is needed. */
import { complete, type Proposal, type Search } from './candidate.js';
import { gridOf, pageRectOf, type Row } from './grid.js';
import type { Seed } from './seed.js';
import { Surface } from './surface.js';

/** Null for a seed that has no landmarks. */
export function proposeByLandmarks(search: Search, seed: Seed): Proposal | null {
  if (!seed.landmarks) return null;
  // The whole page is the yardstick, so that a few rows in one corner do not tilt the rest of it.
  const extent = { bounds: pageRectOf(search.layout), boxSize: gridOf(search.layout).boxSize };
  const surface = new Surface(extent, seed.mapping, seed.byHand ? [] : seed.landmarks);
  const start = { surface, found: new Set<Row>(), seed, confirmed: false };
  return { candidate: complete({ ...search, correlate: true }, start), rivals: [] };
}
