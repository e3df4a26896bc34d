/** Where no numbers can be read, proposes the fit whose print is most like the layout's reference picture. */
import type { EmbeddedPicture } from '../../layout/layout.js';
import { chain, type Homography } from '../../vision/homography.js';
import { complete, probe, type Probe, type Proposal, type Search, spread } from './candidate.js';
import { gridOf, latticeSteps } from './grid.js';
import { correlationWith } from './reference.js';

/** A wrong way up gives 0.55 at most, so a fit this like the reference is proposed before the search has ended. */
export const CLEAR_CORRELATION = 0.65;
/** Each is spread over the whole form, so only the likeliest are. */
const MOST_SPREAD = 4;
const MOST_STEPS = 6;

/** Each probe's correlation with the reference, since the last proposal weighs them all again. */
const likeness = new WeakMap<Probe, number>();

/** Null if the best fit's correlation is below `least`, so that it is not yet worth completing. */
export function proposeByReference(
  search: Search,
  reference: EmbeddedPicture,
  probes: Probe[],
  least = 0,
): Proposal | null {
  const correlation = correlationWith(reference, search.page, search.layout);
  const best = <T extends { mapping: Homography }>(options: T[]) =>
    options
      .map((option) => ({ ...option, value: correlation(option.mapping) }))
      .sort((a, b) => b.value - a.value);
  // A small grid says little about the far corners of the page, where the seed may know better.
  const spreadOut = (start: Probe) => {
    const fit = { ...start, ...spread(search, start) };
    return [fit.surface.page, start.seed.mapping].map((mapping) => ({ fit, mapping }));
  };
  for (const start of probes) if (!likeness.has(start)) likeness.set(start, correlation(start.surface.page));
  const likeliest = probes
    .toSorted((a, b) => (likeness.get(b) ?? 0) - (likeness.get(a) ?? 0))
    .slice(0, MOST_SPREAD);
  let [chosen] = best(likeliest.flatMap(spreadOut));
  // A grid repeats, so a better fit may be one row or one box away.
  for (let step = 0; chosen && step < MOST_STEPS; step++) {
    const { seed } = chosen.fit;
    const moves = latticeSteps(gridOf(search.layout), seed.anchor);
    const [next] = best(moves.map((move) => ({ mapping: chain(move, chosen.mapping) })));
    if (next.value <= chosen.value)
      return chosen.value >= least ? { candidate: complete(search, chosen.fit), rivals: [] } : null;
    [chosen] = best(probe(search, { ...seed, mapping: next.mapping }, false).flatMap(spreadOut));
  }
  return null;
}
