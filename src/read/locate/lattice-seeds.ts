/** Finds the grid from the boxes themselves, whatever their shape: a lattice of like blobs is laid on each block. */
import { median, range } from '../../base/numbers.js';
import type { Block, Layout } from '../../layout/layout.js';
import { type Blob, findBlobs } from '../../vision/blobs.js';
import { fitAffine, fitHomography } from '../../vision/fit-homography.js';
import type { Point } from '../../vision/geometry.js';
import {
  axesAt,
  chain,
  type Homography,
  invert,
  project,
  scaleAt,
  scaling,
} from '../../vision/homography.js';
import { createImage, type GreyImage } from '../../vision/image.js';
import { findLattices, type Lattice } from '../../vision/lattice.js';
import { levelsAt, mapLevels } from '../../vision/levels.js';
import type { Recorder } from '../../vision/picture.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { latticesPicture } from '../stage-pictures.js';
import { gridOf } from './grid.js';
import { MOST_STRETCH, type Seed } from './seed.js';

/** The darkest `printed` share of the page sets the contrast, and ink is darker than paper by `share` of that. */
interface InkLevel {
  printed: number;
  share: number;
}

const INK_LEVELS = {
  /** Low, so that hairlines hold together. */
  usual: { printed: 0.02, share: 0.3 },
  /** Lower for faint print, beside which marks or things on the desk set the contrast. */
  faint: { printed: 0.02, share: 0.12 },
  /** Above the grey of shaded rows, which joins their boxes, even where little of the page is printed. */
  dark: { printed: 0.002, share: 0.3 },
} satisfies Record<string, InkLevel>;
const LATTICES_TRIED = 3;
const SEEDS_KEPT = 40;
/** A lattice of fewer blobs says little about perspective. */
const FEWEST_FOR_PERSPECTIVE = 20;
/** A blob counts for a box within this share of the box's side. */
const HIT_SHARE = 0.45;
/** The blobs are between these multiples of the size that a seed predicts for boxes. */
const SIZE_RANGE = [0.55, 1.7];
/** Enough boxes to rank seeds by, on a form that has a thousand. */
const BOXES_PROBED = 450;

function inkOf(image: GreyImage, { printed, share }: InkLevel) {
  const [print, paper] = levelsAt(image, printed, 0.5);
  const level = paper - Math.max(10, share * (paper - print));
  return mapLevels(image, (grey) => (grey < level ? 1 : 0));
}

/** Where a run of `length` places may start on a side of `size`: anywhere if that is few places, else at the ends. */
function starts(length: number, size: number): number[] {
  const slack = size - length;
  return Math.abs(slack) <= 3
    ? range(Math.abs(slack) + 1).map((step) => step * Math.sign(slack))
    : [0, slack];
}

/** Every way to lay a lattice on a block, as mappings from lattice places to the layout. */
function layings({ extent }: Lattice, block: Block): Homography[] {
  const { choiceStep, groupStep, origin } = block;
  const toLayout = [choiceStep[0], groupStep[0], origin[0], choiceStep[1], groupStep[1], origin[1], 0, 0, 1];
  const ways = (axis: number, size: number) =>
    starts(extent[axis], size).flatMap((start) => [
      [1 - axis, axis, start],
      [axis - 1, -axis, start + extent[axis] - 1],
    ]);
  return [0, 1].flatMap((axis) =>
    ways(axis, block.labels.length).flatMap((choice) =>
      ways(1 - axis, block.count).map((group) => chain([...choice, ...group, 0, 0, 1], toLayout)),
    ),
  );
}

function isPlausible({ mapping, anchor }: Omit<Seed, 'score'>, block: Block, blobSize: number): boolean {
  const { alongX, alongY } = axesAt(mapping, anchor);
  const stretch = Math.hypot(alongX.x, alongX.y) / Math.hypot(alongY.x, alongY.y);
  const sizeRatio = blobSize / (scaleAt(mapping, anchor) * Math.sqrt(block.box.width * block.box.height));
  return (
    Math.max(stretch, 1 / stretch) < MOST_STRETCH && sizeRatio > SIZE_RANGE[0] && sizeRatio < SIZE_RANGE[1]
  );
}

/** Tells whether a place has a blob of about this size, or a larger one. */
function blobMap({ width, height }: GreyImage, blobs: Blob[], size: number): (at: Point) => boolean {
  const { data } = createImage(width, height);
  const reach = HIT_SHARE * size;
  for (const { x, y } of blobs.filter((blob) => blob.size > 0.6 * size)) {
    for (let row = Math.max(0, Math.round(y - reach)); row < Math.min(height, y + reach - 0.5); row++) {
      const half = Math.sqrt(Math.max(0, reach ** 2 - (row + 0.5 - y) ** 2));
      data.fill(
        1,
        row * width + Math.max(0, Math.round(x - half)),
        row * width + Math.min(width, Math.round(x + half)),
      );
    }
  }
  return ({ x, y }) =>
    x >= 0 && y >= 0 && x < width && y < height && data[Math.floor(y) * width + Math.floor(x)] === 1;
}

function seedsOf(lattice: Lattice, layout: Layout, image: GreyImage, blobs: Blob[], probes: Point[]): Seed[] {
  const matches = lattice.nodes.map(({ i, j, blob }) => ({ from: { x: i, y: j }, to: blob }));
  const toImage = (matches.length < FEWEST_FOR_PERSPECTIVE ? fitAffine : fitHomography)(matches);
  if (!toImage) return [];
  const blobSize = median(lattice.nodes.map(({ blob }) => blob.size));
  const middle = { x: (lattice.extent[0] - 1) / 2, y: (lattice.extent[1] - 1) / 2 };
  const isHit = blobMap(image, blobs, blobSize);
  const hits = (mapping: Homography) => {
    let count = 0;
    for (const centre of probes) if (isHit(project(mapping, centre))) count++;
    return count;
  };
  return layout.blocks.flatMap((block) =>
    layings(lattice, block)
      .map((toLayout) => ({ mapping: chain(invert(toLayout), toImage), anchor: project(toLayout, middle) }))
      .filter((seed) => isPlausible(seed, block, blobSize))
      .map((seed) => ({ ...seed, score: hits(seed.mapping) })),
  );
}

/** Guesses from the page reduced by `factor`, likeliest first. */
export function latticeSeeds(
  page: FlatPage,
  layout: Layout,
  factor: number,
  recorder: Recorder,
  level: keyof typeof INK_LEVELS = 'usual',
): Seed[] {
  const image = page.reduced(factor);
  const { boxes } = gridOf(layout);
  const every = Math.ceil(boxes.length / BOXES_PROBED);
  const probes = boxes.filter((_, index) => index % every === 0).map((box) => box.centre);
  const search = () => {
    const blobs = findBlobs(inkOf(image, INK_LEVELS[level]));
    const lattices = findLattices(blobs).slice(0, LATTICES_TRIED);
    return { lattices, seeds: lattices.flatMap((lattice) => seedsOf(lattice, layout, image, blobs, probes)) };
  };
  const { seeds } = recorder.stage('Lattices of boxes', search, ({ lattices }) =>
    latticesPicture(image, lattices),
  );
  return seeds
    .sort((a, b) => b.score - a.score)
    .slice(0, SEEDS_KEPT)
    .map((seed) => ({ ...seed, mapping: chain(seed.mapping, scaling(factor)) }));
}
