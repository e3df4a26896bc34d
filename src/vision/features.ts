/**
 * Features by which two pictures of a printed page are matched: dark spots of a difference of Gaussians (Lowe, 2004),
 * each described by a coarse picture of the ink around it (Brown, Szeliski and Winder, 2005).
 */
import { gaussianBlur } from './blur.js';
import { detailOf, NO_DETAIL } from './detail.js';
import type { Point } from './geometry.js';
import { darkest } from './grey-morphology.js';
import type { GreyImage } from './image.js';
import { mapLevels } from './levels.js';
import { axisAngles } from './orientation.js';

export interface Feature extends Point {
  /** The direction of its descriptor's x axis. */
  angle: number;
}

export interface Features {
  points: Feature[];
  /** `DESCRIPTOR_LENGTH` numbers for each point, with mean 0 and length `DESCRIPTOR_UNIT`. */
  descriptors: Int16Array;
}

/** A descriptor is this many samples each way, this far apart: about a twelfth of a page that is 640 pixels long. */
const [SIDE, SPACING_PX] = [8, 6.5];
export const [DESCRIPTOR_LENGTH, DESCRIPTOR_UNIT] = [SIDE * SIDE, 4096];
/** Spots are about as large as a short word or a box. They stand this far apart, and this many greys out. */
const [SPOT_PX, SPOT_SPACING_PX, FAINTEST_SPOT, SPOT_KNEE] = [2.4, 5, 6, 100];
/** Greys lighter than the first are paper. Ink that is darker by the second counts half, so that black marks do not drown pale print. */
const [PAPER_GREY, HALF_INK] = [243, 50];
const SMOOTH_EDGES_PX = 1.3;

function evenedInk(image: GreyImage): GreyImage {
  return mapLevels(image, (grey) => (255 * HALF_INK) / (HALF_INK + Math.max(0, PAPER_GREY - grey)));
}

/** The darkest spots, darkest first. */
function spotsOf(ink: GreyImage, most: number): Point[] {
  const spots = detailOf(ink, SPOT_PX, 2 * SPOT_PX, SPOT_KNEE);
  const { width, data } = spots;
  const lowest = darkest(spots, SPOT_SPACING_PX).data;
  const places: number[] = [];
  for (let at = width + 1; at < data.length; at++) {
    if (data[at] !== lowest[at] || data[at] > NO_DETAIL - FAINTEST_SPOT) continue;
    // Of several equal pixels side by side only the first counts.
    if (data[at] < Math.min(data[at - 1], data[at - width - 1], data[at - width], data[at - width + 1]))
      places.push(at);
  }
  return places
    .sort((a, b) => data[a] - data[b])
    .slice(0, most)
    .map((at) => ({ x: (at % width) + 0.5, y: Math.floor(at / width) + 0.5 }));
}

function describe({ width, height, data }: GreyImage, points: Feature[]): Int16Array {
  const descriptors = new Int16Array(points.length * DESCRIPTOR_LENGTH);
  const samples = new Float32Array(DESCRIPTOR_LENGTH);
  points.forEach(({ x, y, angle }, index) => {
    const [cosine, sine] = [SPACING_PX * Math.cos(angle), SPACING_PX * Math.sin(angle)];
    let [total, squares] = [0, 0];
    for (let i = 0; i < DESCRIPTOR_LENGTH; i++) {
      const across = (i % SIDE) - (SIDE - 1) / 2;
      const down = Math.floor(i / SIDE) - (SIDE - 1) / 2;
      const column = Math.floor(x + across * cosine - down * sine);
      const row = Math.floor(y + across * sine + down * cosine);
      samples[i] =
        column < 0 || row < 0 || column >= width || row >= height ? 255 : data[row * width + column];
      total += samples[i];
      squares += samples[i] ** 2;
    }
    const mean = total / DESCRIPTOR_LENGTH;
    const gain = DESCRIPTOR_UNIT / Math.sqrt(1 + squares - mean * total);
    for (let i = 0; i < DESCRIPTOR_LENGTH; i++)
      descriptors[index * DESCRIPTOR_LENGTH + i] = gain * (samples[i] - mean);
  });
  return descriptors;
}

/** The turns at which a spot is described, by how the page may lie. */
const TURNS = {
  upright: [0],
  'upright-or-upside-down': [0, Math.PI],
  any: [0, 1, 2, 3].map((turns) => (turns * Math.PI) / 2),
};

/**
 * Up to `most` features of a page with white paper, each given once for every way that it may be read. If the page may
 * lie `any` way up, those ways follow the lines of print around the feature.
 */
export function findFeatures(image: GreyImage, way: keyof typeof TURNS, most: number): Features {
  const ink = evenedInk(image);
  const angleAt = way === 'any' ? axisAngles(gaussianBlur(ink, SMOOTH_EDGES_PX)) : () => 0;
  const points = spotsOf(ink, most).flatMap((spot) => {
    const angle = angleAt(spot);
    return TURNS[way].map((turn) => ({ x: spot.x, y: spot.y, angle: angle + turn }));
  });
  return { points, descriptors: describe(gaussianBlur(ink, SPACING_PX / 2.4), points) };
}
