/** The shapes and sizes of box that a form uses, measured on the typical member of each lattice. */
import { median, range } from '../../base/numbers.js';
import { climb } from '../../vision/climb.js';
import { type Point, rectAround } from '../../vision/geometry.js';
import { invert, project, scaleAt } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import type { Lattice } from '../../vision/lattice.js';
import type { BoxShape } from '../layout.js';
import { outlineDistance } from '../outline.js';
import { medianPicture, sampleOf, type View } from './view.js';

export interface BoxKind extends BoxShape {
  /** Where some boxes of this kind are. */
  members: Point[];
}

const MOST_MEMBERS = 40;
const MOST_LATTICES = 30;
/** The typical blob is pictured this many pixels wide, in a frame this much larger than itself. */
const [BLOB_PX, FRAME] = [32, 1.5];
const RAYS = 32;
/** The paper beside an outline is sampled this far from it, in pixels of that picture. */
const BESIDE_PX = 3;
/** An outline is closed if its palest stretches have this share of its usual contrast. Blurred letters do not. */
const CLOSED_SHARE = 0.4;
const FAINTEST_OUTLINE = 5;
/** Sizes within this share of each other are one kind. */
const SAME_SIZE = 0.1;

function greyAt({ width, height, data }: GreyImage, x: number, y: number): number {
  const [u, v] = [width / 2 + x - 0.5, height / 2 + y - 0.5];
  const [left, top] = [Math.floor(u), Math.floor(v)];
  if (left < 0 || top < 0 || left + 1 >= width || top + 1 >= height) return 0;
  const along = (at: number) => data[at] + (data[at + 1] - data[at]) * (u - left);
  const [upper, lower] = [along(top * width + left), along((top + 1) * width + left)];
  return upper + (lower - upper) * (v - top);
}

/** All round an outline in the middle of the picture, how much darker it is than both its sides. Lowest first. */
function contrastsAlong(picture: GreyImage, { shape, width, height }: BoxShape): number[] {
  const contrasts = range(RAYS).map((ray) => {
    const [cosine, sine] = [Math.cos((2 * Math.PI * ray) / RAYS), Math.sin((2 * Math.PI * ray) / RAYS)];
    const reach = 1 / outlineDistance(shape, cosine, sine);
    const [inside, on, outside] = [-BESIDE_PX, 0, BESIDE_PX].map((offset) =>
      greyAt(picture, reach * cosine * (width / 2 + offset), reach * sine * (height / 2 + offset)),
    );
    return (inside + outside) / 2 - on - Math.abs(inside - outside) / 4;
  });
  return contrasts.sort((a, b) => a - b);
}

/** The closed outline that best fits the picture, through the middle of its line; null if there is none. */
function outlineIn(picture: GreyImage): BoxShape | null {
  // The darkest quarter is left out, so that no outline wins by running along two strokes of a letter.
  const strength = (box: BoxShape) =>
    contrastsAlong(picture, box)
      .slice(0, 0.75 * RAYS)
      .reduce((a, b) => a + b);
  const sides = range(15).map((step) => (0.3 + 0.06 * step) * BLOB_PX);
  const sizes = sides.flatMap((width) => sides.map((height) => [width, height]));
  const fits = (['round', 'square'] as const).map((shape) => {
    const score = ([width, height]: number[]) => strength({ shape, width, height });
    const [start] = sizes
      .filter((size) => Math.max(...size) > 0.65 * BLOB_PX)
      .map((size) => ({ size, value: score(size) }))
      .sort((a, b) => b.value - a.value);
    const [width, height] = climb(start.size, [1, 0.5, 0.2], score);
    return { shape, width, height };
  });
  const [best] = fits.sort((a, b) => strength(b) - strength(a));
  const contrasts = contrastsAlong(picture, best);
  const [palest, usual] = [contrasts[RAYS / 8], contrasts[RAYS / 2]];
  return usual > FAINTEST_OUTLINE && palest > CLOSED_SHARE * usual ? best : null;
}

function kindOf(view: View, { nodes }: Lattice): BoxKind | null {
  const toView = invert(view.toImage);
  const blobs = sampleOf(nodes, MOST_MEMBERS).map(({ blob }) => blob);
  const members = blobs.map((blob) => project(toView, blob));
  const side = median(blobs.map((blob) => Math.max(blob.width, blob.height) * scaleAt(toView, blob)));
  const scale = BLOB_PX / side;
  const pictures = members.map((centre) =>
    view.picture(rectAround(centre, FRAME * side, FRAME * side), scale),
  );
  const box = outlineIn(medianPicture(pictures));
  // A layout measures a box over the outside of its line.
  return (
    box && { shape: box.shape, width: (box.width + 1.5) / scale, height: (box.height + 1.5) / scale, members }
  );
}

function isSameKind(a: BoxShape, b: BoxShape): boolean {
  return (
    a.shape === b.shape &&
    Math.max(Math.abs(a.width / b.width - 1), Math.abs(a.height / b.height - 1)) < SAME_SIZE
  );
}

/** In the order of the lattices. A lattice of letters or other print gives none. */
export function boxKinds(view: View, lattices: Lattice[]): BoxKind[] {
  const kinds = lattices.slice(0, MOST_LATTICES).flatMap((lattice) => kindOf(view, lattice) ?? []);
  return kinds.filter((kind) => kinds.find((other) => isSameKind(kind, other)) === kind);
}
