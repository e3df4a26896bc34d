/** Proposes a fit for a layout that is only a hand-drawn template: its frame says where, and the boxes which way up. */
import { withAlignedBlocks } from './align-blocks.js';
import { type Candidate, complete, foundShareOf, type Proposal, type Search } from './candidate.js';
import { frameSeeds } from './frame-seeds.js';
import { gridOf, type Row } from './grid.js';
import { withMeasuredBoxes } from './measure-box-shapes.js';
import type { Seed } from './seed.js';
import { Surface } from './surface.js';
import { CLEAR_LEAD, driftOf } from './verify/frame-evidence.js';

/** Where the template's boxes match worse than this, there are none to fit. */
const WEAKEST_MATCH = 0.5;

function fitTemplate(search: Search, seed: Seed): Candidate | null {
  const { page } = search;
  const sized = withMeasuredBoxes(page, search.layout, seed.mapping);
  if (sized.match < WEAKEST_MATCH) return null;
  const layout = withAlignedBlocks(page, sized.layout, seed.mapping);
  const surface = new Surface(gridOf(layout), seed.mapping);
  const start = { surface, found: new Set<Row>(), seed, confirmed: false };
  return complete({ ...search, layout, correlate: true }, start);
}

/** Of the ways up that find about the most rows, the one that lies nearest to where the frame puts it. */
export function proposeByFrame(search: Search): Proposal | null {
  const { page, layout, recorder, known } = search;
  const seeds = known.length > 0 ? known : recorder.stage('Frame', () => frameSeeds(page, layout));
  const fits = seeds.flatMap((seed) => fitTemplate(search, seed) ?? []);
  const most = Math.max(...fits.map(foundShareOf));
  const [candidate] = fits
    .filter((fit) => foundShareOf(fit) > most - CLEAR_LEAD)
    .sort((a, b) => driftOf(layout, a) - driftOf(layout, b));
  return candidate ? { candidate, rivals: fits.filter((fit) => fit !== candidate) } : null;
}
