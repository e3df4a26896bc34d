/** Measures the ink that was added to a box. */
import { gaussianBlur } from '../../vision/blur.js';
import { createImage, type GreyImage } from '../../vision/image.js';
import { PATCH_SIDE, placeOf, type Zones } from './box-patch.js';
import type { EmptyBox } from './empty-boxes.js';

/** All from 0 to 1. */
export interface BoxInk {
  /** The share of the light that the added ink takes away, over the whole inside. */
  fill: number;
  /** How dark the ink is where it is darkest. */
  depth: number;
  /** The share of the inside that is inked or close to ink. */
  cover: number;
  /** The fill of the emptiest half of the box over that of the opposite half. */
  balance: number;
}

/** Strokes of a loose scribble merge at this smoothing, while the arms of a cross stay apart. In samples. */
const COVER_SMOOTHING = 1.1;
/** `depth` is the level that this share of the inside exceeds: less than a thin tick covers. */
const DEPTH_SHARE = 0.06;
/** A pixel is covered if it has this share of the depth. */
const COVER_LEVEL = 0.3;

const PLACES = Array.from({ length: PATCH_SIDE * PATCH_SIDE }, (_, index) => placeOf(index));
/** The normals of the four lines that halve a box: upright, level and both diagonals. */
const HALVINGS = [
  [1, 0],
  [0, 1],
  [0.7, 0.7],
  [0.7, -0.7],
];
/** Pixels this near to the dividing line belong to neither half. */
const HALF_GAP = 0.15;

/** Signed, so that noise averages out. */
export function fillOf({ data }: GreyImage, { picture, weights }: EmptyBox, { inside }: Zones): number {
  let [taken, light] = [0, 0];
  for (let i = 0; i < inside.length; i++) {
    const at = inside[i];
    taken += weights[at] * (picture.data[at] - data[at]);
    light += weights[at] * picture.data[at];
  }
  return taken / light;
}

/** The added ink, 0 to 255, smoothed. Print hides what lies on it, so there it is guessed from around. */
function addedInk({ data }: GreyImage, { picture, weights }: EmptyBox, { inside }: Zones): Float32Array {
  const [ink, seen] = [createImage(PATCH_SIDE, PATCH_SIDE), createImage(PATCH_SIDE, PATCH_SIDE)];
  let heaviest = 0;
  for (const at of inside) heaviest = Math.max(heaviest, weights[at]);
  for (const at of inside) {
    seen.data[at] = (255 * weights[at]) / heaviest;
    ink.data[at] = seen.data[at] * Math.max(0, 1 - data[at] / (picture.data[at] + 1));
  }
  const [smoothInk, smoothSeen] = [ink, seen].map((image) => gaussianBlur(image, COVER_SMOOTHING).data);
  const added = new Float32Array(data.length);
  for (const at of inside) added[at] = smoothInk[at] / (smoothSeen[at] + 1);
  return added;
}

function depthOf(added: Float32Array, weights: Float32Array, inside: Int32Array): number {
  const shares = new Float32Array(64);
  for (const at of inside) shares[Math.min(63, Math.floor(64 * added[at]))] += weights[at];
  let level = 63;
  for (let above = shares[level]; above < DEPTH_SHARE && level > 0; above += shares[level]) level--;
  return (level + 0.5) / 64;
}

function balanceOf(added: Float32Array, weights: Float32Array, inside: Int32Array): number {
  let least = 1;
  for (const [normalX, normalY] of HALVINGS) {
    const [ink, weight] = [[0, 0], [0, 0]]; // prettier-ignore
    for (const at of inside) {
      const side = PLACES[at].x * normalX + PLACES[at].y * normalY;
      if (Math.abs(side) < HALF_GAP) continue;
      ink[side < 0 ? 0 : 1] += weights[at] * added[at];
      weight[side < 0 ? 0 : 1] += weights[at];
    }
    const ratio = (ink[0] / weight[0] + 0.01) / (ink[1] / weight[1] + 0.01);
    least = Math.min(least, ratio, 1 / ratio);
  }
  return least;
}

export function measureInk(patch: GreyImage, empty: EmptyBox, zones: Zones): BoxInk {
  const { inside } = zones;
  const added = addedInk(patch, empty, zones);
  const depth = depthOf(added, empty.weights, inside);
  let cover = 0;
  for (const at of inside) if (added[at] > COVER_LEVEL * depth) cover += empty.weights[at];
  return {
    fill: fillOf(patch, empty, zones),
    depth,
    cover,
    balance: balanceOf(added, empty.weights, inside),
  };
}
