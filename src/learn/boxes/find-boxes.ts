/** Finds every box of one kind, by correlating the whole page with the form's own empty box and with a full one. */
import { groupBy } from '../../base/collections.js';
import { mean, median, quantile, range } from '../../base/numbers.js';
import { outlineDistance } from '../../layout/outline.js';
import { gaussianBlur } from '../../vision/blur.js';
import { correlate, createTemplate, type Template } from '../../vision/correlation.js';
import { type Point, type Rect, rectAround } from '../../vision/geometry.js';
import type { GreyImage } from '../../vision/image.js';
import { peakOffset } from '../../vision/peaks.js';
import { PointIndex } from '../../vision/point-index.js';
import { reduce } from '../../vision/reduce.js';
import { medianPicture, sampleOf, type View } from '../view.js';
import type { BoxKind } from './box-kinds.js';
import { withoutTints } from './shapes.js';

export interface Box extends Point {
  finder: BoxFinder;
  /** `clear`: it looks like the form's empty box. `marked`: like a scribbled or full one. `inferred`: from its neighbours. */
  seen: 'clear' | 'marked' | 'inferred';
  /** Its correlation with the empty box or the full one. */
  match: number;
}

type Peak = Point & { value: number };

/** Every box is sampled this many times each way, with this much paper around it. */
const [SAMPLES, SURROUND] = [14, 2];
const SIDE = SAMPLES + 2 * SURROUND;
const MOST_PICTURED = 40;
/** The middle of a box, where its letter is, is left out of the match. */
const LETTER_REACH = 0.55;
/** As shares of the usual box's correlation: what an empty box has, and what a scribbled or crossed one still has. */
const [CLEAR_SHARE, MARKED_SHARE] = [0.83, 0.62];
/** Bold print resembles a full box, but not this closely. */
const LEAST_FULL_MATCH = 0.82;
/** An outline is checked in this many sectors. Those with less than this share of the darkest are open, as in brackets. */
const [SECTORS, PRINTED_SHARE] = [12, 0.3];
/** The pale sectors of a box have this share of the ink of its usual ones. Those of a C or a 6 do not. */
const CLOSED_SHARE = 0.35;
/** A marked box has at least this share of the usual outline all round, as marks only add ink. */
export const OUTLINE_SHARE = 0.5;

function peaksOf(picture: GreyImage, template: Template, least: number): Peak[] {
  const { width, height, data } = correlate(picture, template);
  const found = [];
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1, at = y * width + 1; x < width - 1; x++, at++) {
      const value = data[at];
      if (value < least) continue;
      const [left, right, up, down] = [data[at - 1], data[at + 1], data[at - width], data[at + width]];
      if (value < Math.max(left, right, up, down)) continue;
      const [byX, byY] = [peakOffset(left, value, right), peakOffset(up, value, down)];
      found.push({ x: x + SIDE / 2 + byX, y: y + SIDE / 2 + byY, value });
    }
  }
  return found;
}

/** The page as one kind of box sees it: scaled so that the box is a square of `SAMPLES` pixels. */
export class BoxFinder {
  private readonly area: Rect;
  private readonly picture: GreyImage;
  private readonly typical: GreyImage;
  private readonly paper: number;
  /** For each printed sector of the outline: where its darkest pixels lie from the box's corner, and their ink. */
  private readonly sectors: { offsets: number[]; ink: number }[];

  constructor(
    private readonly view: View,
    covered: Rect,
    readonly kind: BoxKind,
  ) {
    const [across, down] = [covered.width / kind.width, covered.height / kind.height].map(Math.ceil);
    // A border of two boxes lets those at the edge of the image be matched too.
    const [x, y] = [covered.x - 2 * kind.width, covered.y - 2 * kind.height];
    this.area = { x, y, width: (across + 4) * kind.width, height: (down + 4) * kind.height };
    this.picture = this.pictureOf(this.area, (across + 4) * SAMPLES, (down + 4) * SAMPLES);
    const [width, height] = [kind.width, kind.height].map((side) => (side * SIDE) / SAMPLES);
    this.typical = medianPicture(
      sampleOf(kind.members, MOST_PICTURED).map((at) => this.pictureOf(rectAround(at, width, height), SIDE, SIDE)),
    );
    this.paper = quantile(this.typical.data, 0.9);
    this.sectors = this.printedSectors();
  }

  /** Averaged and blurred, so that a hairline looks the same wherever it falls between the samples. */
  private pictureOf(area: Rect, width: number, height: number): GreyImage {
    const { page, toImage } = this.view;
    const smooth = gaussianBlur(reduce(page.patch(toImage, area, 2 * width, 2 * height), 2), 0.6);
    return withoutTints(smooth, this.kind.outline === 'cell' ? 2 * SAMPLES : 0.7 * SAMPLES);
  }

  /** 0 in the middle of a box's picture, and 1 on its outline. */
  private reach({ x, y }: Point): number {
    return outlineDistance(this.kind.shape, (2 * x - SIDE) / SAMPLES, (2 * y - SIDE) / SAMPLES);
  }

  private printedSectors() {
    const pixels = range(SIDE * SIDE)
      .map((at) => ({ x: (at % SIDE) + 0.5, y: Math.floor(at / SIDE) + 0.5, ink: this.paper - this.typical.data[at] }))
      .filter((at) => Math.abs(this.reach(at) - 0.95) < 0.22);
    const sectorOf = ({ x, y }: Point) => Math.floor((Math.atan2(y - SIDE / 2, x - SIDE / 2) * SECTORS) / (2 * Math.PI));
    const sectors = [...groupBy(pixels, sectorOf).values()].map((sector) => {
      const darkest = sector.sort((a, b) => b.ink - a.ink).slice(0, 4);
      return {
        offsets: darkest.map(({ x, y }) => Math.floor(y) * this.picture.width + Math.floor(x)),
        ink: Math.max(1, mean(darkest.map(({ ink }) => ink))),
      };
    });
    const most = Math.max(...sectors.map(({ ink }) => ink));
    return sectors.filter(({ ink }) => ink > PRINTED_SHARE * most);
  }

  private toPicture({ x, y }: Point): Point {
    const { area, kind } = this;
    return { x: ((x - area.x) * SAMPLES) / kind.width, y: ((y - area.y) * SAMPLES) / kind.height };
  }

  /** The ink of the outline at a place, where the kind's typical box has 1: in its pale sectors, and in its usual ones. */
  outlineAt(centre: Point): { palest: number; usual: number } {
    const { width, height, data } = this.picture;
    const { x, y } = this.toPicture(centre);
    const [left, top] = [Math.round(x - SIDE / 2), Math.round(y - SIDE / 2)];
    let best = { palest: 0, usual: 0 };
    if (!(left > 0 && top > 0 && left + SIDE < width && top + SIDE < height)) return best;
    const shares = new Float32Array(this.sectors.length);
    for (let shift = 0; shift < 9; shift++) {
      const corner = (top + Math.floor(shift / 3) - 1) * width + left + (shift % 3) - 1;
      for (const [place, { offsets, ink }] of this.sectors.entries()) {
        let total = 0;
        for (const offset of offsets) total += this.paper - data[corner + offset];
        shares[place] = total / offsets.length / ink;
      }
      shares.sort();
      const palest = (shares[0] + shares[1]) / 2;
      if (shift === 0 || palest > best.palest) best = { palest, usual: shares[shares.length >> 1] };
    }
    return best;
  }

  private template(pattern: (at: Point, reach: number) => number | null): Template {
    // Beyond a cell's rules lie its neighbours, which may be filled.
    const farthest = this.kind.outline === 'cell' ? 1.1 : SIDE / SAMPLES;
    return createTemplate(SIDE, SIDE, (at) => (this.reach(at) < farthest ? pattern(at, this.reach(at)) : null));
  }

  /** All that looks like a box of this kind. Matches may overlap. */
  find(): Box[] {
    const { area, kind, picture, typical } = this;
    // Brackets alone are too little to go by, so their letter counts too.
    const letterReach = kind.outline === 'brackets' ? 0 : LETTER_REACH;
    const empty = this.template(({ x, y }, reach) =>
      reach >= letterReach ? typical.data[Math.floor(y) * SIDE + Math.floor(x)] : null,
    );
    const full = this.template((_, reach) => Math.tanh(((reach - 1) * SAMPLES) / 2));
    const peaks = peaksOf(picture, empty, 0.4);
    const index = new PointIndex(peaks, SAMPLES);
    const usual = median(kind.members.map((at) => index.nearest(this.toPicture(at), 3)?.value ?? 0.5));
    const boxAt = ({ x, y, value }: Peak, mayBeClear: boolean): Box[] => {
      const at = { x: area.x + (x * kind.width) / SAMPLES, y: area.y + (y * kind.height) / SAMPLES };
      const outline = this.outlineAt(at);
      const isClosed = outline.palest > CLOSED_SHARE * Math.min(1.5, outline.usual);
      const isClear = mayBeClear && value > CLEAR_SHARE * usual && isClosed;
      if (!isClear && outline.palest < OUTLINE_SHARE) return [];
      return [{ ...at, finder: this, seen: isClear ? 'clear' : 'marked', match: value }];
    };
    return [
      ...peaks.filter(({ value }) => value > MARKED_SHARE * usual).flatMap((peak) => boxAt(peak, true)),
      ...(kind.outline === 'cell' ? [] : peaksOf(picture, full, LEAST_FULL_MATCH)).flatMap((peak) => boxAt(peak, false)),
    ];
  }
}

/** In boxes. Nearer than this both ways, two overlap; the cells of a table, which touch, are a whole box apart. */
const LEAST_SPACING = 0.8;

export function overlap(a: Box, b: Box): boolean {
  const [one, other] = [a.finder.kind, b.finder.kind];
  return (
    Math.abs(a.x - b.x) < (LEAST_SPACING * (one.width + other.width)) / 2 &&
    Math.abs(a.y - b.y) < (LEAST_SPACING * (one.height + other.height)) / 2
  );
}

/** Boxes do not overlap, so of matches that do, the best is the box. A much smaller one is its letter. */
export function bestOfOverlapping(matches: Box[]): Box[] {
  const sizeOf = ({ finder: { kind } }: Box) => Math.max(kind.width, kind.height);
  const reach = 1.2 * matches.reduce((most, match) => Math.max(most, sizeOf(match)), 1);
  const index = new PointIndex(matches, reach);
  const rank = (box: Box) => Number(box.seen === 'clear') + box.match + 0.25 * Math.log(sizeOf(box));
  const kept = new Set<Box>();
  for (const match of matches.toSorted((a, b) => rank(b) - rank(a))) {
    if (!index.within(match, reach).some((other) => kept.has(other) && overlap(match, other))) kept.add(match);
  }
  return [...kept];
}
