/** Finds a form by the features of its whole print, at any size and any way up. */
import { mean } from '../../../base/numbers.js';
import { findConsensus } from '../../../vision/consensus.js';
import { type Features, findFeatures } from '../../../vision/features.js';
import type { FlatPage } from '../../../vision/flat-page.js';
import { chain, type Homography, project, scaling } from '../../../vision/homography.js';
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
const [MOST_AT_A_GLANCE, SAMPLED_AT_A_GLANCE] = [250, 12];
/** The form's features are kept for sizes this far apart. */
const SIZE_STEP_PX = 16;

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

/** The guesses under which the form, with a long side of `sidePx`, is among the features that were `seen`. */
function seedsAt(
  form: BlankForm,
  sidePx: number,
  seen: Features,
  toPage: Homography,
  sampled?: number,
): Seed[] {
  const scale = sidePx / Math.max(form.layout.page.width, form.layout.page.height);
  return findConsensus(matchFeatures(featuresOf(form, sidePx), seen), sampled).map(
    ({ mapping, inliers, support }) => {
      const middle = {
        x: mean(inliers.map(({ from }) => from.x)),
        y: mean(inliers.map(({ from }) => from.y)),
      };
      return {
        mapping: chain(chain(scaling(scale), mapping), toPage),
        anchor: project(scaling(1 / scale), middle),
        score: support,
      };
    },
  );
}

/** A cheap guess for the usual case, a scan that the page fills and on which it is not on its side. */
export function glanceAtPrint(page: FlatPage, form: BlankForm): Seed[] {
  const small = page.reduced(page.coarseFactor);
  const { width, height } = form.layout.page;
  const filling = Math.max(width, height) * Math.min(small.width / width, small.height / height);
  const sidePx = SIZE_STEP_PX * Math.max(1, Math.round(filling / SIZE_STEP_PX));
  const seen = findFeatures(small, 'upright-or-upside-down', MOST_AT_A_GLANCE);
  return seedsAt(form, sidePx, seen, scaling(page.coarseFactor), SAMPLED_AT_A_GLANCE).slice(0, 1);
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
  for (const size of SIZES) yield seedsAt(form, size * PAGE_SIDE_PX, seen, toPage).slice(0, SEEDS_A_SIZE);
}
