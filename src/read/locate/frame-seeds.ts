/** Finds a form by its frame: the image's corners, the paper's, or four markers. */
import { range } from '../../base/numbers.js';
import { unpackPicture } from '../../layout/embedded-picture.js';
import type { Frame, Layout } from '../../layout/layout.js';
import { fitHomography } from '../../vision/fit-homography.js';
import { cornersOf, distance, type Point } from '../../vision/geometry.js';
import { axesAt } from '../../vision/homography.js';
import { findPaperOutline } from '../../vision/paper-outline.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { findMarkers } from './markers.js';
import { type Seed, seedAtCentre } from './seed.js';

/** Two outlines are one if their corners differ by less than this share of the image's width. */
const SAME_CORNER_SHARE = 0.01;

function paperOutlines({ image }: FlatPage): Point[][] {
  const [first, second] = [false, true].map((endsAtEdges) => findPaperOutline(image, endsAtEdges));
  const isKnown = (corner: Point) =>
    first?.some((other) => distance(corner, other) < SAME_CORNER_SHARE * image.width);
  return [first, second?.every(isKnown) ? null : second].filter((corners) => corners !== null);
}

/** The places that the frame's corners may have, each clockwise. On a scan the paper is the whole image. */
function outlines(page: FlatPage, frame: Frame): Point[][] {
  const { width, height } = page.image;
  const whole = cornersOf({ x: 0, y: 0, width, height });
  if (frame.corners === 'image') return [whole];
  const papers = [...paperOutlines(page), whole];
  if (frame.corners !== 'markers') return papers;
  for (const paper of papers) {
    const markers = findMarkers(page, paper, unpackPicture(frame.marker), frame.markerShare);
    if (markers) return [markers];
  }
  return [];
}

/** A seed for each quarter turn of each outline. The more upright, the higher its score. */
export function frameSeeds(page: FlatPage, layout: Layout): Seed[] {
  const corners = cornersOf({ x: 0, y: 0, ...layout.page });
  return (layout.frame ? outlines(page, layout.frame) : []).flatMap((outline) =>
    range(4)
      .flatMap((turns) => {
        const mapping = fitHomography(
          corners.map((from, index) => ({ from, to: outline[(index + turns) % 4] })),
        );
        if (!mapping) return [];
        const { alongX } = axesAt(mapping, corners[0]);
        return [seedAtCentre(layout, mapping, alongX.x / Math.hypot(alongX.x, alongX.y))];
      })
      .sort((a, b) => b.score - a.score),
  );
}
