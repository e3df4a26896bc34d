/** The shapes and sizes of box that a form uses, measured on the typical member of each lattice. */
import { median, quantile, range, sum } from '../base/numbers.js';
import { climb } from '../vision/climb.js';
import { distance, type Point, rectAround } from '../vision/geometry.js';
import { invert, project, scaleAt } from '../vision/homography.js';
import type { GreyImage } from '../vision/image.js';
import type { Lattice } from '../vision/lattice.js';
import type { BoxShape } from '../layout/layout.js';
import { CELL_PITCH } from './grid.js';
import { greysAcross } from './outlines.js';
import { medianPicture, sampleOf, type View } from './view.js';

export interface BoxKind extends BoxShape {
  /** Where some boxes of this kind are. */
  members: Point[];
}

const MOST_MEMBERS = 40;
const MOST_LATTICES = 30;
/** The typical blob is pictured this many pixels wide, in a frame this much larger than itself. */
const [BLOB_PX, FRAME] = [32, 1.5];
/** An outline may be this much larger than the blob, which may be its inside, and this flat. */
const [LARGEST_OUTLINE, LONGEST_ASPECT] = [1.17, 2.8];
/** An outline much shorter than its blob is the letter inside it. */
const SMALLEST_OUTLINE = 0.65;
/** A box inside a cell fills more of it than a letter does, and stays clear of its rules. */
const IN_CELL = { least: 0.45, most: 0.88 };
/** The paper beside an outline is sampled this far from it, in pixels of that picture. */
const BESIDE_PX = 3;
/** An outline is closed if its palest stretches have this share of its usual contrast. Blurred letters do not. */
const CLOSED_SHARE = 0.4;
/**
 * The palest share of an outline that counts, so that none wins by running along two strokes of a letter. If the winner
 * is not closed, less counts: a pale box can lose to two heavy rules.
 */
const [WEIGHED, WEIGHED_AGAIN] = [0.75, 0.4];
/** In grey levels. Less is the grain of paper. */
const FAINTEST_OUTLINE = 5;
/** A layout measures a box over the outside of its line, which is about this share of the box thick. */
const LINE_SHARE = 0.055;
/** Sizes within this share of each other are one kind. */
const SAME_SIZE = 0.1;
/** An outline this many times as high as most is the frame around a block. */
const FRAME_HEIGHTS = 3.5;

/** All round an outline in the middle of the picture, how much darker it is than both its sides. Lowest first. */
function contrastsAlong(picture: GreyImage, box: BoxShape): number[] {
  return greysAcross(picture, box, [-BESIDE_PX, 0, BESIDE_PX])
    .map(([inside, on, outside]) => (inside + outside) / 2 - on - Math.abs(inside - outside) / 4)
    .sort((a, b) => a - b);
}

function strengthOf(picture: GreyImage, box: BoxShape, weighed: number): number {
  const contrasts = contrastsAlong(picture, box);
  return sum(contrasts.slice(0, weighed * contrasts.length));
}

type SizeTest = (width: number, height: number) => boolean;

/** The closed outline of a possible size that best fits the picture, through the middle of its line; or null. */
function closedOutline(picture: GreyImage, isPossible: SizeTest, weighed: number): BoxShape | null {
  const sides = range(15).map((step) => (0.3 + 0.06 * step) * BLOB_PX);
  const sizes = sides.flatMap((width) => sides.map((height) => [width, height]));
  const fits = (['round', 'square'] as const).map((shape) => {
    const score = ([width, height]: number[]) =>
      isPossible(width, height) ? strengthOf(picture, { shape, width, height }, weighed) : -Infinity;
    const scores = sizes.map(score);
    const [width, height] = climb(sizes[scores.indexOf(Math.max(...scores))], [1, 0.5, 0.2], score);
    return { shape, width, height };
  });
  const [best] = fits.sort((a, b) => strengthOf(picture, b, weighed) - strengthOf(picture, a, weighed));
  const [palest, usual] = [0.12, 0.5].map((share) => quantile(contrastsAlong(picture, best), share));
  return usual > FAINTEST_OUTLINE && palest > CLOSED_SHARE * usual ? best : null;
}

function outlineIn(picture: GreyImage, isPossible: SizeTest): BoxShape | null {
  return closedOutline(picture, isPossible, WEIGHED) ?? closedOutline(picture, isPossible, WEIGHED_AGAIN);
}

/** The outline that makes a blob of these proportions. One well outside the blob is a table's cell around it. */
function outlineOfBlob(picture: GreyImage, flatness: number): BoxShape | null {
  return outlineIn(picture, (width, height) => {
    const [short, long] = [Math.min(width, height) / BLOB_PX, Math.max(width, height) / BLOB_PX];
    return (
      long > SMALLEST_OUTLINE &&
      long < LARGEST_OUTLINE &&
      short < LARGEST_OUTLINE * flatness &&
      long < LONGEST_ASPECT * short
    );
  });
}

function outlineInCell(picture: GreyImage, cell: BoxShape): BoxShape | null {
  return outlineIn(picture, (width, height) => {
    const shares = [width / cell.width, height / cell.height];
    return Math.min(...shares) > IN_CELL.least && Math.max(...shares) < IN_CELL.most;
  });
}

function kindOf(view: View, { nodes }: Lattice): BoxKind | null {
  const toView = invert(view.toImage);
  const blobs = sampleOf(nodes, MOST_MEMBERS).map(({ blob }) => blob);
  const members = blobs.map((blob) => project(toView, blob));
  const side = median(blobs.map((blob) => Math.max(blob.width, blob.height) * scaleAt(toView, blob)));
  const scale = BLOB_PX / side;
  const picture = medianPicture(
    members.map((centre) => view.picture(rectAround(centre, FRAME * side, FRAME * side), scale)),
  );
  const outer = outlineOfBlob(
    picture,
    median(blobs.map(({ width, height }) => Math.min(width / height, height / width))),
  );
  if (!outer) return null;
  const pitch =
    scale * Math.min(...nodes.slice(1).map(({ blob }) => distance(project(toView, blob), members[0])));
  const isCell = outer.shape === 'square' && pitch < CELL_PITCH * Math.min(outer.width, outer.height);
  const { shape, width, height } = (isCell && outlineInCell(picture, outer)) || outer;
  const line = LINE_SHARE * Math.sqrt(width * height);
  return { shape, width: (width + line) / scale, height: (height + line) / scale, members };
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
  const usualHeight = median(kinds.flatMap(({ members, height }) => members.map(() => height)));
  return kinds
    .filter(({ height }) => height < FRAME_HEIGHTS * usualHeight)
    .filter((kind, _, boxes) => boxes.find((other) => isSameKind(kind, other)) === kind);
}
