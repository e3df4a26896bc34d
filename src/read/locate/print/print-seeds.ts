/** Finds a form by the features of its whole print, at any size and any way up. */
import { mean } from '../../../base/numbers.js';
import { type Consensus, findConsensus } from '../../../vision/consensus.js';
import { type Features, findFeatures } from '../../../vision/features.js';
import type { FlatPage } from '../../../vision/flat-page.js';
import { chain, project, scaling } from '../../../vision/homography.js';
import type { GreyImage } from '../../../vision/image.js';
import { matchFeatures } from '../../../vision/match-features.js';
import { resize } from '../../../vision/resize.js';
import type { Seed } from '../seed.js';
import type { BlankForm } from './blank-form.js';

const PAGE_SIDE_PX = 640;
/** The form's long side as a share of the image's, likeliest first. Features forgive the half step between these. */
const SIZES = [0.97, 0.8, 0.66, 1.17, 0.54, 0.44, 1.42, 0.36];
const [MOST_ON_FORM, MOST_ON_PAGE] = [500, 1500];
const SEEDS_A_SIZE = 2;

const featuresOfForms = new WeakMap<BlankForm, Map<number, Features>>();

function withLongSide(image: GreyImage, sidePx: number): GreyImage {
  const scale = sidePx / Math.max(image.width, image.height);
  return resize(
    image,
    Math.max(1, Math.round(scale * image.width)),
    Math.max(1, Math.round(scale * image.height)),
  );
}

function featuresOf(form: BlankForm, sidePx: number): Features {
  const bySide = featuresOfForms.get(form) ?? new Map<number, Features>();
  const features =
    bySide.get(sidePx) ?? findFeatures(withLongSide(form.picture, sidePx), 'upright', MOST_ON_FORM);
  featuresOfForms.set(form, bySide.set(sidePx, features));
  return features;
}

/** The guesses for one size after another, so that a scan pays for only the first. */
export function* printSeeds(page: FlatPage, form: BlankForm): Generator<Seed[]> {
  const reduced = page.reduced(page.searchFactor);
  const small = withLongSide(reduced, PAGE_SIDE_PX);
  const toPage = scaling(
    (page.searchFactor * reduced.width) / small.width,
    (page.searchFactor * reduced.height) / small.height,
  );
  const seen = findFeatures(small, 'any', MOST_ON_PAGE);
  for (const sidePx of SIZES.map((size) => size * PAGE_SIDE_PX)) {
    const scale = sidePx / Math.max(form.layout.page.width, form.layout.page.height);
    const seedOf = ({ mapping, inliers, support }: Consensus): Seed => {
      const middle = {
        x: mean(inliers.map(({ from }) => from.x)),
        y: mean(inliers.map(({ from }) => from.y)),
      };
      return {
        mapping: chain(chain(scaling(scale), mapping), toPage),
        anchor: project(scaling(1 / scale), middle),
        score: support,
      };
    };
    yield findConsensus(matchFeatures(featuresOf(form, sidePx), seen))
      .slice(0, SEEDS_A_SIZE)
      .map(seedOf);
  }
}
