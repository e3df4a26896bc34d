/** How the page lies on the scanner's glass. */
import { groupsOf } from '../../layout/groups.js';
import { PAPERS_MM } from '../../layout/papers.js';
import { boundsOf, cornersOf, grow, type Rect } from '../../vision/geometry.js';
import {
  chain,
  type Homography,
  invert,
  project,
  rotation,
  scaling,
  translation,
} from '../../vision/homography.js';
import { WHITE } from '../../vision/image.js';
import { warp } from '../../vision/warp.js';
import { levelAt, moved, pixelsPerMm, type Scene, type Spoiler } from './scene.js';

/** The part `frame` of the plane that `mapping` sends the image to. */
function framed(scene: Scene, mapping: Homography, frame: Rect, outside: number): Scene {
  const toImage = chain(mapping, translation(-frame.x, -frame.y));
  const image = warp(
    scene.image,
    invert(toImage),
    Math.round(frame.width),
    Math.round(frame.height),
    outside,
  );
  return moved(scene, image, toImage);
}

function wholeImage({ image }: Scene, mapping: Homography): Rect {
  const corners = cornersOf({ x: 0, y: 0, width: image.width, height: image.height });
  return boundsOf(corners.map((corner) => project(mapping, corner)));
}

/** What a scan must keep: all boxes, numbers and margins, and 3 mm around them. */
function content(scene: Scene, mapping: Homography): Rect {
  const corners = groupsOf(scene.layout).flatMap(
    ({ index, bounds, numberArea = bounds, marginArea = bounds }) => {
      const toImage = chain(scene.placement.groups[index], mapping);
      return [bounds, numberArea, marginArea].flatMap(cornersOf).map((corner) => project(toImage, corner));
    },
  );
  return grow(boundsOf(corners), 3 * pixelsPerMm(scene));
}

/** Half the time any angle at all; otherwise a quarter turn, or none, with a feeder's skew. */
export const anyRotation: Spoiler = (scene, random) => {
  const quarterTurns = random.chance(0.5)
    ? random.between(0, 4)
    : random.integer(0, 3) + random.normal(0, 0.025);
  const turn = rotation((quarterTurns * Math.PI) / 2);
  return framed(scene, turn, wholeImage(scene, turn), random.pick([WHITE, WHITE, 225, 20]));
};

/** One side is stretched or squeezed by 4 to 15%. */
export const unequalScale: Spoiler = (scene, random) => {
  const factor = random.between(1.04, 1.15) ** random.pick([1, -1]);
  const stretch = random.chance(0.5) ? scaling(factor, 1) : scaling(1, factor);
  return framed(scene, stretch, wholeImage(scene, stretch), WHITE);
};

/** Up to 15 mm off centre and slightly askew, under an open lid. Blank paper may be cut off, but no answer. */
export const shiftOnBlack: Spoiler = (scene, random) => {
  const mm = pixelsPerMm(scene);
  const skew = rotation(random.normal(0, 0.012));
  const glass = grow(wholeImage(scene, skew), random.between(0, 10) * mm);
  const shifted = {
    ...glass,
    x: glass.x + random.between(-15, 15) * mm,
    y: glass.y + random.between(-15, 15) * mm,
  };
  const frame = boundsOf([shifted, content(scene, skew)].flatMap(cornersOf));
  return framed(scene, skew, frame, random.integer(0, 30));
};

/** Printed to fit Letter, A4 or Legal paper, and then at 90 to 100% of that. */
export const otherPaper: Spoiler = (scene, random) => {
  const { image } = scene;
  const paper = random.pick([PAPERS_MM.letter, PAPERS_MM.a4, PAPERS_MM.legal]);
  const sides = [paper.width, paper.height].map((side) => side * pixelsPerMm(scene));
  const [width, height] = image.width > image.height ? sides.reverse() : sides;
  const shrink = scaling(
    Math.min(width / image.width, height / image.height) * random.pick([0.9, 0.9, 0.94, 1]),
  );
  const print = wholeImage(scene, shrink);
  const frame = {
    x: (print.width - width) / 2,
    y: (print.height - height) * random.pick([0, 0.5]),
    width,
    height,
  };
  return framed(scene, shrink, frame, levelAt(image, 0.6));
};
