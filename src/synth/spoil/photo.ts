import type { Random } from '../../base/random.js';
import { groupsOf } from '../../layout/groups.js';
import type { Placement } from '../../read/placement.js';
import { fitHomography } from '../../vision/fit-homography.js';
import { boundsOf, cornersOf, grow, type Point, type Rect, unionOf } from '../../vision/geometry.js';
import { chain, type Homography, invert, project } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import { addGrain } from '../noise.js';
import { randomCamera, randomCurl } from './camera.js';
import { type Desk, drawDesk } from './desk.js';
import { relight } from './light.js';
import { pixelsPerMm, type Scene, type Spoiler } from './scene.js';

type Mapping = (point: Point) => Point;

/** Within a cell this small, the mapping from photo to paper is linear to a tenth of a pixel. */
const CELL_PX = 24;

/** Places on the paper are whole numbers with this many bits of fraction, which keeps the inner loop in integers. */
const BITS = 10;
const PART = (1 << BITS) - 1;
const fixed = (value: number) => Math.round(value * (1 << BITS)) | 0;

/** The homography that agrees with `mapping` at the corners of `rect`. */
function through(rect: Rect, mapping: Mapping): Homography {
  const homography = fitHomography(cornersOf(rect).map((from) => ({ from, to: mapping(from) })));
  if (!homography) throw new Error('The camera sees the page edge on.');
  return homography;
}

/** Inverts `toPhoto` by iteration, from the inverse of a flat page's homography. */
function inverseOf(toPhoto: Mapping, toFlat: Homography): Mapping {
  return (pixel) => {
    const aim = project(toFlat, pixel);
    let guess = aim;
    for (let round = 0; round < 3; round++) {
      const hit = project(toFlat, toPhoto(guess));
      guess = { x: guess.x + aim.x - hit.x, y: guess.y + aim.y - hit.y };
    }
    return guess;
  };
}

/** Copies the paper, bilinearly, into one cell of the photo. */
function pasteCell(photo: GreyImage, paper: GreyImage, cell: Point, toPaper: Mapping): void {
  const start = toPaper({ x: cell.x + 0.5, y: cell.y + 0.5 });
  const across = toPaper({ x: cell.x + 0.5 + CELL_PX, y: cell.y + 0.5 });
  const down = toPaper({ x: cell.x + 0.5, y: cell.y + 0.5 + CELL_PX });
  const stepX = fixed((across.x - start.x) / CELL_PX);
  const stepY = fixed((across.y - start.y) / CELL_PX);
  const { width, height, data } = paper;
  const out = photo.data;
  for (let row = 0; row < Math.min(CELL_PX, photo.height - cell.y); row++) {
    let x = fixed(start.x - 0.5 + ((down.x - start.x) * row) / CELL_PX);
    let y = fixed(start.y - 0.5 + ((down.y - start.y) * row) / CELL_PX);
    let at = (cell.y + row) * photo.width + cell.x;
    for (const end = at + Math.min(CELL_PX, photo.width - cell.x); at < end; at++, x += stepX, y += stepY) {
      if (x < 0 || y < 0 || x >> BITS >= width - 1 || y >> BITS >= height - 1) continue;
      const from = (y >> BITS) * width + (x >> BITS);
      const upper = (data[from] << BITS) + (data[from + 1] - data[from]) * (x & PART);
      const lower = (data[from + width] << BITS) + (data[from + width + 1] - data[from + width]) * (x & PART);
      out[at] = ((upper << BITS) + (lower - upper) * (y & PART)) >> (2 * BITS);
    }
  }
}

function placementOn(
  { width, height }: GreyImage,
  { layout, placement }: Scene,
  toPhoto: Mapping,
): Placement {
  const near = (rect: Rect, toPaper: Homography) =>
    through(rect, (point) => toPhoto(project(toPaper, point)));
  const groups = groupsOf(layout);
  return {
    width,
    height,
    page: near(unionOf(groups.map((group) => group.bounds)), placement.page),
    groups: groups.map((group) => near(group.bounds, placement.groups[group.index])),
  };
}

/** Room light: dimmer than a scanner's, sloping, darker towards the corners, with sensor noise. */
function expose(photo: GreyImage, random: Random): void {
  const [exposure, slopeX, slopeY] = [
    random.between(0.72, 0.92),
    random.normal(0, 0.1),
    random.normal(0, 0.1),
  ];
  relight(photo, 32, (x, y) => {
    const [u, v] = [x / photo.width - 0.5, y / photo.height - 0.5];
    return exposure * (1 + slopeX * u + slopeY * v - 0.35 * (u * u + v * v));
  });
  addGrain(photo, random.between(1.5, 4), random);
}

/** A phone's photo of the curled page on a desk, in true perspective. The whole page is in view. */
export function photoOn(desk: Desk): Spoiler {
  return (scene, random) => {
    const paper = scene.image;
    const sheet = { x: 0, y: 0, width: paper.width, height: paper.height };
    const [camera, liftAt] = [randomCamera(paper, random), randomCurl(paper, pixelsPerMm(scene), random)];
    const seen = boundsOf(cornersOf(sheet).map((corner) => camera(corner, liftAt(corner))));
    const frame = grow(
      seen,
      seen.width * random.between(0.04, 0.13),
      seen.height * random.between(0.04, 0.13),
    );
    const zoom = random.between(0.8, 1);
    const toFrame: Homography = [zoom, 0, -zoom * frame.x, 0, zoom, -zoom * frame.y, 0, 0, 1];
    const toPhoto: Mapping = (point) => project(toFrame, camera(point, liftAt(point)));
    const flat = chain(
      through(sheet, (point) => camera(point, 0)),
      toFrame,
    );
    const toPaper = inverseOf(toPhoto, invert(flat));
    const image = drawDesk(desk, Math.round(zoom * frame.width), Math.round(zoom * frame.height), random);
    for (let y = 0; y < image.height; y += CELL_PX) {
      for (let x = 0; x < image.width; x += CELL_PX) pasteCell(image, paper, { x, y }, toPaper);
    }
    expose(image, random);
    return { ...scene, image, placement: placementOn(image, scene, toPhoto) };
  };
}
