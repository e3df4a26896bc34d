/** Finds every box of one kind, by correlating the whole page with the form's own empty box and with a full one. */
import { groupBy } from '../../base/collections.js';
import { mean, median, quantile, range } from '../../base/numbers.js';
import type { Point } from '../../vision/geometry.js';
import type { GreyImage } from '../../vision/image.js';
import { PointIndex } from '../../vision/point-index.js';
import { medianPicture, sampleOf } from '../median-picture.js';
import type { View } from '../view.js';
import type { BoxKind } from './box-kinds.js';
import { BoxPicture, type Pattern, type Peak, SAMPLES, SIDE } from './box-picture.js';

export interface Box extends Point {
  finder: BoxFinder;
  /** `clear`: it looks like the form's empty box. `marked`: like a scribbled or full one. `inferred`: from its neighbours. */
  seen: 'clear' | 'marked' | 'inferred';
  /** Its correlation with the empty box or the full one. */
  match: number;
}

const MOST_PICTURED = 40;
/** The middle of a box, where its letter is, is left out of the match. */
const LETTER_REACH = 0.55;
/** Brackets that are this much wider than high are no higher than their letter. */
const FLAT_ASPECT = 1.5;
/** In higher brackets than this, the arms show apart from the stem. */
const SHARP_BRACKETS_PX = 14;
/** As shares of the usual box's correlation: what an empty box has, and what a scribbled or crossed one still has. */
const [CLEAR_SHARE, MARKED_SHARE] = [0.83, 0.62];
/** Bold print resembles a full box, but not this closely. */
const LEAST_FULL_MATCH = 0.82;
/** An outline is checked in this many sectors. Those with less than this share of the darkest are open, as in brackets. */
const [SECTORS, PRINTED_SHARE] = [12, 0.3];
/** The pale sectors of a box have this share of the ink of its usual ones. Those of a C or a 6 do not. */
const CLOSED_SHARE = 0.35;
/** Outlines vary by this share of their ink, and the rules of one table by far more. */
const [OUTLINE_SHARE, RULE_SHARE] = [0.5, 0.2];

const FULL: Pattern = (_, reach) => Math.tanh(((reach - 1) * SAMPLES) / 2);

export class BoxFinder {
  /** A box has at least this share of the usual outline all round, as marks only add ink. */
  readonly leastOutline: number;
  private readonly picture: BoxPicture;
  private readonly typical: GreyImage;
  private readonly paper: number;
  /** For each printed sector of the outline: where its darkest pixels lie from the box's corner, and their ink. */
  private readonly sectors: { offsets: number[]; ink: number }[];

  constructor(
    view: View,
    readonly kind: BoxKind,
  ) {
    this.leastOutline = kind.outline === 'cell' ? RULE_SHARE : OUTLINE_SHARE;
    this.picture = new BoxPicture(view, kind);
    this.typical = medianPicture(
      sampleOf(kind.members, MOST_PICTURED).map((at) => this.picture.squareAt(at)),
    );
    this.paper = quantile(this.typical.data, 0.9);
    this.sectors = this.printedSectors();
  }

  /** Between flat brackets the letter reaches the outline. It differs from box to box, so it counts as one sector. */
  private isLetterAt({ x, y }: Point): boolean {
    const { outline, width, height } = this.kind;
    const isFlat = Math.max(width / height, height / width) > FLAT_ASPECT;
    return (
      outline === 'brackets' &&
      isFlat &&
      Math.abs((width > height ? x : y) - SIDE / 2) < (LETTER_REACH * SAMPLES) / 2
    );
  }

  private printedSectors() {
    const pixels = range(SIDE * SIDE)
      .map((at) => ({
        x: (at % SIDE) + 0.5,
        y: Math.floor(at / SIDE) + 0.5,
        ink: this.paper - this.typical.data[at],
      }))
      .filter((at) => Math.abs(this.picture.reachAt(at) - 0.95) < 0.22);
    const sectorOf = ({ x, y }: Point) =>
      Math.floor((Math.atan2(y - SIDE / 2, x - SIDE / 2) * SECTORS) / (2 * Math.PI));
    const sectors = [...groupBy(pixels, (at) => (this.isLetterAt(at) ? SECTORS : sectorOf(at))).values()].map(
      (sector) => {
        const darkest = sector.sort((a, b) => b.ink - a.ink).slice(0, 4);
        return {
          offsets: darkest.map(({ x, y }) => Math.floor(y) * this.picture.image.width + Math.floor(x)),
          ink: Math.max(1, mean(darkest.map(({ ink }) => ink))),
        };
      },
    );
    const most = Math.max(...sectors.map(({ ink }) => ink));
    return sectors.filter(({ ink }) => ink > PRINTED_SHARE * most);
  }

  /** The ink of the outline at a place, where the kind's typical box has 1: in its pale sectors, and in its usual ones. */
  outlineAt(centre: Point): { palest: number; usual: number } {
    const { width, height, data } = this.picture.image;
    const { x, y } = this.picture.pixelAt(centre);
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

  private boxAt(peak: Peak, mayBeClear: boolean): Box[] {
    const outline = this.outlineAt(peak);
    const isClear = mayBeClear && outline.palest > CLOSED_SHARE * Math.min(1.5, outline.usual);
    if (!isClear && outline.palest < this.leastOutline) return [];
    return [{ ...peak, finder: this, seen: isClear ? 'clear' : 'marked' }];
  }

  /** What resembles the typical box in the pixels that are `compared`. */
  private likeTypical(compared: (at: Point, reach: number) => boolean): Box[] {
    const { kind, picture, typical } = this;
    const empty: Pattern = (at, reach) =>
      compared(at, reach) ? typical.data[Math.floor(at.y) * SIDE + Math.floor(at.x)] : null;
    const peaks = picture.peaksOf(empty, 0.4);
    const size = Math.min(kind.width, kind.height);
    const index = new PointIndex(peaks, size);
    const usual = median(kind.members.map((at) => index.nearest(at, 0.3 * size)?.match ?? 0.5));
    return peaks
      .filter(({ match }) => match > MARKED_SHARE * usual)
      .flatMap((peak) => this.boxAt(peak, peak.match > CLEAR_SHARE * usual));
  }

  /** All that looks like a box of this kind. Matches may overlap. */
  find(): Box[] {
    const { outline, width, height } = this.kind;
    const full =
      outline === 'cell'
        ? []
        : this.picture.peaksOf(FULL, LEAST_FULL_MATCH).flatMap((peak) => this.boxAt(peak, false));
    if (outline !== 'brackets') return [...this.likeTypical((_, reach) => reach >= LETTER_REACH), ...full];
    // Blurred brackets are too little to go by without their letter. Sharp ones are enough, whichever letter they hold.
    const bare =
      Math.min(width, height) > SHARP_BRACKETS_PX ? this.likeTypical((at) => !this.isLetterAt(at)) : [];
    return [...this.likeTypical(() => true), ...bare, ...full];
  }
}
