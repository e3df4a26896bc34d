/** Locates a form whose layout is only a hand-drawn template: its frame says where, and the boxes which way up. */
import { SheetRefused } from '../../base/errors.js';
import { median } from '../../base/numbers.js';
import { distance } from '../../vision/geometry.js';

import { type Candidate, complete, type Search } from './candidate.js';
import { frameSeeds } from './frame-seeds.js';
import { gridOf, type Row } from './grid.js';

import type { Seed } from './seed.js';
import { Surface } from './surface.js';
import { withAlignedBlocks } from './align-blocks.js';
import { withMeasuredBoxes } from './measure-box-shapes.js';

/** Where the template's boxes match worse than this, there are none. */
const WEAKEST_MATCH = 0.5;
/** With no numbers and no picture to confirm it, a fit must find most rows. */
const LEAST_FOUND_SHARE = 0.85;
/** One way up wins if it finds this much more of the rows than any other, or lies this many boxes nearer to the template. */
const [CLEAR_LEAD, CLEARLY_NEARER] = [0.08, 0.15];

interface Attempt {
  candidate: Candidate;
  foundShare: number;
  /** How far the rows were from where the frame put them, in boxes. */
  drift: number;
}

function attempt(search: Search, seed: Seed): Attempt | null {
  const { page } = search;
  const sized = withMeasuredBoxes(page, search.layout, seed.mapping);
  if (sized.match < WEAKEST_MATCH) return null;
  const layout = withAlignedBlocks(page, sized.layout, seed.mapping);
  const grid = gridOf(layout);
  const start = { surface: new Surface(grid, seed.mapping), found: new Set<Row>(), seed, confirmed: false };
  const candidate = complete({ ...search, layout, correlate: true }, start);
  const drifts = gridOf(search.layout).boxes.map(({ centre }, index) =>
    distance(centre, grid.boxes[index].centre),
  );
  return {
    candidate,
    foundShare: candidate.found.size / grid.rows.length,
    drift: median(drifts) / grid.boxSize,
  };
}

/** @throws SheetRefused */
export function locateByFrame(search: Search): Candidate {
  const { page, layout, recorder } = search;
  const seeds = recorder.stage('Frame', () => frameSeeds(page, layout));
  const fits = seeds
    .flatMap((seed) => attempt(search, seed) ?? [])

    .filter((fit) => fit.foundShare >= LEAST_FOUND_SHARE);
  const remedy = '`grade layout import --sample SCAN` makes a layout that is found by its content instead.';
  if (fits.length === 0) {
    const problem = `The boxes of the template "${layout.name}" are not where its frame puts them.`;
    throw new SheetRefused('wrong-form', problem, `Check that this is the right form. ${remedy}`);
  }
  const most = Math.max(...fits.map((fit) => fit.foundShare));
  const [best, ...others] = fits
    .filter((fit) => fit.foundShare > most - CLEAR_LEAD)
    .sort((a, b) => a.drift - b.drift);
  const rivals = others.filter((other) => other.drift < best.drift + CLEARLY_NEARER);
  const isTurned = ({ candidate }: Attempt) =>
    Math.abs(candidate.seed.score - best.candidate.seed.score) > 0.5;
  if (!rivals.some(isTurned)) return best.candidate;
  throw new SheetRefused(
    'illegible',
    `The template "${layout.name}" fits this page more than one way up.`,
    remedy,
  );
}
