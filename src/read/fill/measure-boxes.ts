/** Measures every box of a sheet against the sheet's own empty boxes. */
import { groupBy } from '../../base/collections.js';
import { median, quantile } from '../../base/numbers.js';
import { type Box, groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import type { GreyImage } from '../../vision/image.js';
import type { FlatPage } from '../../vision/flat-page.js';
import type { Placement } from '../placement.js';
import { type BoxInk, type EmptyBox, fillsOf, measureInk } from './box-ink.js';
import { boxPatch, inkAtShare, ZONES } from './box-patch.js';
import {
  continuedLine,
  findCrossingLines,
  isSlanted,
  type Line,
  LINE_SURROUND,
  withoutLines,
} from './crossing-lines.js';
import { learnEmptyBoxes } from './empty-boxes.js';
import { type Grain, grainAround } from './grain.js';
import { realigned } from './realign.js';
import { findObstacles, type Obstacle, type Sample, sampleBoxes } from './sample-boxes.js';

export interface MeasuredBox extends BoxInk {
  label: string;
  obstacle: Obstacle | null;
  /** Whether a streak or a crease leads to the box from another. */
  onLine: boolean;
  /** The fill that was left out for lying on lines that are slanted, or that no other box bears out. */
  disputedFill: number;
  /** The share of the box that lines hide. */
  hidden: number;
  patch: GreyImage;
  empty: EmptyBox;
}

export interface SheetInk extends Grain {
  /** By group, then by box. */
  groups: MeasuredBox[][];
  /** How dark the printed outlines are at their darkest, from 0 to 1. */
  printDepth: number;
  /** The standard deviation of an empty box's fill. */
  noise: number;
}

interface Measurement {
  sample: Sample;
  empty: EmptyBox;
  ink: BoxInk;
  /** Null where lines cannot matter. */
  lines: Line[] | null;
}

/** A box with less fill than this is not looked at more closely. */
const TRACE = 0.012;
/** A box inked more evenly than this is not explained by lines. */
const SOLID_COVER = 0.92;
/** Lines that hide more than this leave too little of the box to judge. */
const LEAST_LEFT = 0.25;
/** A crease fades in places, so lines are carried on from the boxes within this many sides. */
const LINE_REACH_BOXES = 3.6;
/** Ink that is shallower than this passes for no mark, line or not. */
const FAINTEST_LINE = 0.06;

function untouched(sample: Sample, fill: number, empty: EmptyBox): Measurement {
  return { sample, empty, ink: { fill, depth: 0, cover: 0, balance: 1 }, lines: null };
}

function measureBox(
  page: FlatPage,
  sample: Sample,
  fill: number,
  empty: EmptyBox,
  mayMove = true,
): Measurement {
  const ink = measureInk(sample.patch, fill, empty, ZONES[sample.group.block.box.shape]);
  if (ink.cover > SOLID_COVER || ink.depth < FAINTEST_LINE) return { sample, empty, ink, lines: null };
  const patch = mayMove ? realigned(sample.patch, empty.picture) : sample.patch;
  if (patch !== sample.patch)
    return measureBox(page, { ...sample, patch }, fillsOf([patch], empty)[0], empty, false);
  const lines = findCrossingLines(boxPatch(page, sample.mapping, sample.box, LINE_SURROUND), ink.depth);
  return { sample, empty, ink, lines };
}

/** Spelt out, since a spread of the ink takes longer than measuring it. */
function boxWith(
  { sample, empty }: Measurement,
  { fill, depth, cover, balance }: BoxInk,
  onLine = false,
  disputedFill = 0,
  hidden = 0,
): MeasuredBox {
  return {
    label: sample.box.label,
    obstacle: sample.obstacle,
    patch: sample.patch,
    empty,
    fill,
    depth,
    cover,
    balance,
    onLine,
    disputedFill,
    hidden,
  };
}

/** The box without the ink of its own lines, and of those that lead to it from the `crossed` boxes. */
function besideLines(measured: Measurement, crossed: Measurement[]): MeasuredBox {
  const { sample, empty, ink, lines } = measured;
  const { group, box, patch, obstacle } = sample;
  const { centre, rect } = box;
  if (!lines) return boxWith(measured, ink);
  const carried = crossed.flatMap((other) => {
    const from = other.sample.box;
    const way = { x: centre.x - from.centre.x, y: centre.y - from.centre.y };
    if (from === box || Math.hypot(way.x, way.y) > LINE_REACH_BOXES * rect.width) return [];
    return (other.lines ?? []).flatMap((line) => continuedLine(line, way) ?? []);
  });
  const all = [...lines, ...carried];
  if (all.length === 0) return boxWith(measured, ink);
  const zones = ZONES[group.block.box.shape];
  const clear = withoutLines(all, empty, zones);
  if (clear.left < LEAST_LEFT) return { ...boxWith(measured, ink), obstacle: obstacle ?? 'streaked' };
  const [fill] = fillsOf([patch], clear.empty);
  const level = carried.length > 0 ? all.filter((line) => !isSlanted(line)) : [];
  const withDisputed =
    level.length < all.length ? fillsOf([patch], withoutLines(level, empty, zones).empty)[0] : fill;
  return boxWith(
    measured,
    measureInk(patch, fill, clear.empty, zones),
    carried.length > 0,
    withDisputed - fill,
    1 - clear.left,
  );
}

/** A crease along most of a row runs through the rest too, even where it is too broken to be followed. */
function alongCrease(boxes: MeasuredBox[]): MeasuredBox[] {
  const creased = 2 * boxes.filter(({ onLine }) => onLine).length > boxes.length;
  return creased ? boxes.map((box) => ({ ...box, onLine: true })) : boxes;
}

/**
 * Marks only add ink, so the boxes lighter than their empty box show the noise alone. They may be a few freaks, though,
 * and so it is never taken for more than the middling box shows.
 */
function noiseOf(groups: MeasuredBox[][]): number {
  const fills = groups
    .flat()
    .filter(({ obstacle }) => !obstacle)
    .map(({ fill }) => fill);
  const below = fills.filter((fill) => fill < 0);
  if (below.length === 0) return 0;
  return 1.5 * Math.min(-median(below), median(fills.map(Math.abs)));
}

export function measureBoxes(page: FlatPage, layout: Layout, placement: Placement): SheetInk {
  const samples = sampleBoxes(page, layout, placement);
  const measured = new Map<Box, Measurement>();
  const printDepths: number[] = [];
  const grain = { unevenness: 0, shaded: 0 };
  const kinds = new Map(layout.blocks.map((block) => [block, JSON.stringify(block.box)]));
  for (const alike of groupBy(samples, ({ group }) => kinds.get(group.block)).values()) {
    findObstacles(alike);
    const zones = ZONES[alike[0].group.block.box.shape];
    const { unevenness, shaded } = grainAround(
      alike.map(({ patch }) => patch),
      zones,
    );
    grain.unevenness = Math.max(grain.unevenness, unevenness);
    grain.shaded += shaded;
    const letters = [...groupBy(alike, ({ box }) => box.label).values()];
    const clearPatches = letters.map((letter) =>
      letter.filter(({ obstacle }) => !obstacle).map(({ patch }) => patch),
    );
    for (const [index, empty] of learnEmptyBoxes(clearPatches, zones).entries()) {
      printDepths.push(inkAtShare(empty.picture, zones.outline, 0.75));
      const own = letters[index];
      const fills = fillsOf(
        own.map((sample) => sample.patch),
        empty,
      );
      // Noise can cancel the little fill of a tick, and then no box is passed over.
      const trace = quantile(fills, 0.1) < -TRACE ? -Infinity : TRACE;
      own.forEach((sample, place) => {
        const fill = fills[place];
        measured.set(
          sample.box,
          fill < trace ? untouched(sample, fill, empty) : measureBox(page, sample, fill, empty),
        );
      });
    }
  }
  const crossed = [...measured.values()].filter(({ lines }) => lines?.length);
  const groups = groupsOf(layout).map((group) =>
    alongCrease(group.boxes.map((box) => besideLines(measured.get(box) as Measurement, crossed))),
  );
  return { groups, printDepth: median(printDepths), noise: noiseOf(groups), ...grain };
}
