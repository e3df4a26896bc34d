/** The first look at a page: lattices of like blobs, at whatever ink level shows the most. */
import { median, sum } from '../base/numbers.js';
import { type Blob, findBlobs } from '../vision/blobs.js';
import type { Mask } from '../vision/image.js';
import { findLattices, type Lattice } from '../vision/lattice.js';
import { PointIndex } from '../vision/point-index.js';
import { histogramOf, levelAtShare, threshold } from '../vision/threshold.js';
import type { Page } from './view.js';

/** At about this size a hairline is still a line. */
const LONG_SIDE_PX = 2000;
/** Ink is darker than paper by one of these shares: from pale hairlines to boxes on a grey ground. */
const INK_SHARES = [0.04, 0.09, 0.18, 0.33, 0.55];
/** Flattened paper is lighter than this. A dark desk, which may fill most of a photo, is not. */
const DARKEST_PAPER = 200;
/** Boxes in a lattice differ less than this in size. Letters, which also stand in lattices, differ more. */
const SIZE_TOLERANCE = 0.12;

/** Blobs with the most neighbours come first, since a lattice is best begun in its middle. */
function crowdedFirst(blobs: Blob[]): Blob[] {
  const index = new PointIndex(blobs, 64);
  const isTwin = (a: Blob, b: Blob) => Math.abs(a.size / b.size - 1) < SIZE_TOLERANCE;
  const twins = (blob: Blob) =>
    index.within(blob, 4 * blob.size).filter((other) => isTwin(blob, other)).length;
  const counts = new Map(blobs.map((blob) => [blob, twins(blob)]));
  return blobs.toSorted((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0));
}

/** The outline that a lattice's like blobs add up to. Boxes outweigh the letters inside them. */
function weightOf({ nodes }: Lattice): number {
  const size = median(nodes.map(({ blob }) => blob.size));
  return size * nodes.filter(({ blob }) => Math.abs(blob.size / size - 1) < SIZE_TOLERANCE).length;
}

/** `ink` finds boxes that stand free; `paper` finds their insides, where they touch each other or a rule. */
type Material = 'ink' | 'paper';

function latticesIn(ink: Mask, material: Material, factor: number): Lattice[] {
  const mask = material === 'ink' ? ink : { ...ink, data: ink.data.map((value) => 1 - value) };
  const blobs = findBlobs(mask).map(({ x, y, width, height, size }) => ({
    x: x * factor,
    y: y * factor,
    width: width * factor,
    height: height * factor,
    size: size * factor,
  }));
  return findLattices(crowdedFirst(blobs)).filter(({ extent }) => Math.min(...extent) > 1);
}

/** For each ink level the lattices that it shows, in the image's pixels. The most promising level is first. */
export function roughLattices(page: Page, material: Material): Lattice[][] {
  const factor = Math.max(1, Math.round(Math.max(page.image.width, page.image.height) / LONG_SIDE_PX));
  const image = page.reduced(factor);
  const paper = levelAtShare(histogramOf(image).fill(0, 0, DARKEST_PAPER), 0.5);
  return INK_SHARES.map((share) => latticesIn(threshold(image, paper * (1 - share)), material, factor))
    .filter((lattices) => lattices.length > 0)
    .map((lattices) => lattices.toSorted((a, b) => weightOf(b) - weightOf(a)))
    .sort((a, b) => sum(b.map(weightOf)) - sum(a.map(weightOf)));
}
