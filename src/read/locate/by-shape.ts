/** Where no numbers can be read and there is no picture, proposes the fit that finds the most rows. */
import { complete, type Probe, type Proposal, type Search } from './candidate.js';
import { gridOf } from './grid.js';
import { isMirrored } from './seed.js';
import { CHANCE_MISSES, spreadInked } from './verify/shape-evidence.js';

/** A form that is its own mirror image counts as unmirrored. */
export function proposeByShape(search: Search, probes: Probe[]): Proposal | null {
  const { layout } = search;
  const lead = CHANCE_MISSES * gridOf(layout).rows.length;
  const worth = (fit: Probe) => fit.found.size - (isMirrored(fit.seed) ? lead + 0.5 : 0);
  const [best, ...others] = spreadInked(search, probes).sort((a, b) => worth(b) - worth(a));
  if (!best) return null;
  return { candidate: complete(search, best), rivals: others.map((other) => ({ ...other, layout })) };
}
