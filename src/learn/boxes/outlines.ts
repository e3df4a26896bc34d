/** Measures the outline in the picture of a typical box, which fills the middle of the picture. */
import { mean, quantile, range, sum } from '../../base/numbers.js';
import type { BoxShape } from '../../layout/layout.js';
import { climb } from '../../vision/climb.js';
import type { GreyImage } from '../../vision/image.js';

/** The shape that led to the picture is this many pixels wide and high there. */
export const SHAPE_PX = 32;
const RAYS = 32;
/** Outlines are superellipses. These powers give an ellipse, a capsule, a rounded square and a square. */
const POWERS = [2, 2.7, 5, 40];
const UNIT_OUTLINES = POWERS.map((power) =>
  range(RAYS).map((ray) => {
    const [x, y] = [Math.cos, Math.sin].map((part) => part((2 * Math.PI * (ray + 0.5)) / RAYS));
    const reach = (Math.abs(x) ** power + Math.abs(y) ** power) ** (-1 / power);
    return { x: reach * x, y: reach * y };
  }),
);
/** The paper beside an outline is sampled this far from it. */
const BESIDE_PX = 3.5;
/** An outline is closed if its palest stretches have this share of its usual contrast. Blurred letters do not. */
const CLOSED_SHARE = 0.3;
/** A sharp cell's sides are this even. Its corners have only this share of their contrast, as the rules run on beside them. */
const [EVEN_SHARE, CORNER_SHARE] = [0.85, 0.15];
/** Only this palest share of an outline counts, so that none wins by running along two strokes or two rules. */
const WEIGHED = 0.7;
/** In grey levels. Less is the grain of paper. */
const FAINTEST_OUTLINE = 4;
/** As shares of an outline's contrast: how much lighter the inside of a box is, and how much opposite sides differ. */
const [LEAST_HOLLOW, MOST_UNEVEN] = [0.2, 0.52];
/** A layout measures a box over the outside of its line, which is about this share of the box thick. */
export const LINE_SHARE = 0.055;
/** The two brackets of a box are mirror images, and correlate this well. The digits of a number do not. */
const MIRRORED = 0.75;
/** A bracket is at least this share as dark as the letter between the two. */
const BRACKET_INK = 0.15;
/** The gap between the two has less than this share of the ink of either. */
const GAP_INK = 0.88;
/** Brackets with no letter are this much wider than high, which the two stems of an H or an O are not. */
const EMPTY_ASPECT = 1.3;

/** Between pixels, measured from the middle of the picture. */
function greyAt({ width, height, data }: GreyImage, x: number, y: number): number {
  const u = Math.max(0, Math.min(width - 1.001, width / 2 + x - 0.5));
  const v = Math.max(0, Math.min(height - 1.001, height / 2 + y - 0.5));
  const [left, top] = [Math.floor(u), Math.floor(v)];
  const at = top * width + left;
  const upper = data[at] + (data[at + 1] - data[at]) * (u - left);
  const lower = data[at + width] + (data[at + width + 1] - data[at + width]) * (u - left);
  return upper + (lower - upper) * (v - top);
}

/** All round an outline, how much darker it is than both its sides. Lowest first. */
function contrastsAlong(picture: GreyImage, form: number, width: number, height: number): Float32Array {
  return Float32Array.from(UNIT_OUTLINES[form], ({ x, y }) => {
    const at = (offset: number) => greyAt(picture, x * (width / 2 + offset), y * (height / 2 + offset));
    const [inside, on, outside] = [at(-BESIDE_PX), at(0), at(BESIDE_PX)];
    return (inside + outside) / 2 - on - Math.abs(inside - outside) / 4;
  }).sort();
}

/** The closed outline, through the middle of its line, whose sides are `least` to `most` times the shape's; or null. */
export function closedOutline(picture: GreyImage, least: number, most: number): BoxShape | null {
  const sides = range(5).map((step) => (least + ((most - least) * (step + 0.5)) / 5) * SHAPE_PX);
  const sizes = sides.flatMap((width) => sides.map((height) => [width, height]));
  const fits = POWERS.map((_, form) => {
    const score = ([width, height]: number[]) =>
      Math.min(width, height) < least * SHAPE_PX || Math.max(width, height) > most * SHAPE_PX
        ? -Infinity
        : sum(contrastsAlong(picture, form, width, height).subarray(0, WEIGHED * RAYS));
    const scores = sizes.map(score);
    const [width, height] = climb(sizes[scores.indexOf(Math.max(...scores))], [1, 0.4], score);
    return { form, width, height, strength: score([width, height]) };
  });
  const [{ form, width, height }] = fits.sort((a, b) => b.strength - a.strength);
  const [palest, alongSides, usual] = [0.12, 0.3, 0.5].map((share) =>
    quantile(contrastsAlong(picture, form, width, height), share),
  );
  const isSharpCell = form === POWERS.length - 1 && alongSides > EVEN_SHARE * usual;
  if (usual < FAINTEST_OUTLINE || palest < (isSharpCell ? CORNER_SHARE : CLOSED_SHARE) * usual) return null;
  return { shape: POWERS[form] < 3 ? 'round' : 'square', width, height };
}

/** Whether an outline is that of an empty box: a timing mark is solid, and a B or a D has a straight side and a round one. */
export function isHollowAndEven(picture: GreyImage, { shape, width, height }: BoxShape): boolean {
  const ring = (reach: number) =>
    UNIT_OUTLINES[shape === 'round' ? 0 : 2].map(({ x, y }) =>
      greyAt(picture, (reach * x * width) / 2, (reach * y * height) / 2),
    );
  const [paper, ink] = [quantile(picture.data, 0.9), quantile(ring(1), 0.5)];
  const hollow = (quantile([0.2, 0.4, 0.6, 0.7].flatMap(ring), 0.85) - ink) / Math.max(1, paper - ink);
  const rings = [0.85, 1, 1.15].map(ring);
  const halfTurned = rings.flatMap((greys) =>
    greys.map((grey, ray) => Math.abs(grey - greys[(ray + RAYS / 2) % RAYS])),
  );
  const uneven = quantile(halfTurned, 0.9) / Math.max(1, paper - ink);
  return hollow > LEAST_HOLLOW && uneven < MOST_UNEVEN;
}

/** Whether the shape is a pair of brackets along `axis`: mirror images, with a gap between each and the letter. */
export function hasBrackets(picture: GreyImage, axis: 'x' | 'y', aspect: number): boolean {
  const paper = quantile(picture.data, 0.9);
  const slices = (side: number) =>
    range(0.62 * SHAPE_PX).map((step) =>
      range(SHAPE_PX + 8).map((across) => {
        const [u, v] = [side * step, across - SHAPE_PX / 2 - 4];
        return paper - (axis === 'x' ? greyAt(picture, u, v) : greyAt(picture, v, u));
      }),
    );
  const [one, other] = [slices(-1), slices(1)];
  const outer = Math.round(0.32 * SHAPE_PX);
  const [a, b] = [one, other].map((half) => {
    const ink = half.slice(outer).flat();
    const level = mean(ink);
    return ink.map((value) => value - level);
  });
  const product = (p: number[], q: number[]) => sum(p.map((value, at) => value * q[at]));
  const likeness = (2 * product(a, b)) / (product(a, a) + product(b, b) + 1);
  const profile = one.map((slice, step) => (mean(slice) + mean(other[step])) / 2);
  const bracket = Math.max(...profile.slice(outer));
  const gap = Math.min(...profile.slice(3, profile.indexOf(bracket) + 1));
  const letter = Math.max(...profile.slice(0, profile.indexOf(gap) + 1));
  const hasMiddle = gap < GAP_INK * letter || (aspect > EMPTY_ASPECT && letter < BRACKET_INK * bracket);
  return (
    likeness > MIRRORED &&
    gap < GAP_INK * bracket &&
    bracket > Math.max(BRACKET_INK * letter, FAINTEST_OUTLINE) &&
    hasMiddle
  );
}
