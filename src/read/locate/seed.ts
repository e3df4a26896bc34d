import type { Match } from '../../vision/fit-homography.js';
import { centreOf, type Point } from '../../vision/geometry.js';
import { areaScaleAt, type Homography } from '../../vision/homography.js';
import type { Layout } from '../../layout/layout.js';
import { gridOf, rowsByDistance } from './grid.js';

/** A guess at where the form lies. A grid repeats, so a page gives several, and most are wrong. */
export interface Seed {
  /** From the layout's units to the page's pixels. */
  mapping: Homography;
  /** The place on the form where the mapping is surest. */
  anchor: Point;
  /** Higher is likelier. Comparable only between the seeds of one search. */
  score: number;
  /** A more exact mapping, worked out only for the seeds that are tried. */
  sharpened?: () => Homography | null;
  /** Places that are known and not guessed, such as the printed targets of our sheets. They confirm a fit that keeps to them. */
  landmarks?: Match[];
  /** Whether a person placed the landmarks, and so has seen that a sheet with parts missing is this form. */
  byHand?: boolean;
}

/** Scanners and slanted cameras stretch one direction by less than this. */
export const MOST_STRETCH = 1.6;

export function isMirrored({ mapping, anchor }: Seed): boolean {
  return areaScaleAt(mapping, anchor) < 0;
}

export function seedAtCentre(layout: Layout, mapping: Homography, score: number): Seed {
  return { mapping, anchor: centreOf(gridOf(layout).bounds), score };
}

/** The seed with its anchor on the nearest row that has a number, so that a first look there can confirm it. */
export function anchoredAtNumbers(layout: Layout, seed: Seed): Seed {
  const nearest = rowsByDistance(gridOf(layout), seed.anchor).find(({ group }) => group.numberArea);
  return nearest ? { ...seed, anchor: nearest.centre } : seed;
}
