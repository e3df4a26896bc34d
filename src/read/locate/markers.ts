/** Finds four copies of a marker that stand at the corners of a rectangle on the paper. */
import { correlate, createTemplate } from '../../vision/correlation.js';
import { fitHomography } from '../../vision/fit-homography.js';
import { cornersOf, distance, type Point } from '../../vision/geometry.js';
import { project } from '../../vision/homography.js';
import type { FloatImage, GreyImage } from '../../vision/image.js';
import { peakOffset } from '../../vision/peaks.js';
import { resize } from '../../vision/resize.js';
import type { FlatPage } from '../../vision/flat-page.js';

/** The paper is sampled so that the marker is this wide: enough for three rings. */
const MARKER_PX = 16;
/** The marker's widths to try, as shares of its largest. */
const SIZES = [1.1, 0.97, 0.85, 0.75, 0.66, 0.58, 0.5, 0.43, 0.37];
const PEAKS_KEPT = 9;
/** A marker that was scribbled on still correlates this well. */
const WEAKEST_MATCH = 0.3;
/** Markers that match this well on average end the search through the sizes. */
const GOOD_MATCH = 0.7;
/** The markers' rectangle spans at least this share of the paper each way, and its corners are off by at most the second. */
const [SMALLEST_SPAN, SKEW] = [0.3, 0.06];

type Peak = Point & { value: number };

/** The highest peaks that are a marker's width apart, at the marker's centre, in shares of the paper. */
function peaksOf({ width, height, data }: FloatImage, marker: GreyImage): Peak[] {
  const high = [];
  for (let at = width + 1; at < data.length - width - 1; at++) if (data[at] > WEAKEST_MATCH) high.push(at);
  const peaks: Peak[] = [];
  for (const at of high.sort((a, b) => data[b] - data[a])) {
    const x = (at % width) + peakOffset(data[at - 1], data[at], data[at + 1]);
    const y = Math.floor(at / width) + peakOffset(data[at - width], data[at], data[at + width]);
    if (peaks.some((peak) => distance(peak, { x, y }) < marker.width)) continue;
    if (peaks.push({ x, y, value: data[at] }) === PEAKS_KEPT) break;
  }
  return peaks.map(({ x, y, value }) => ({
    x: (x + marker.width / 2) / (width + marker.width - 1),
    y: (y + marker.height / 2) / (height + marker.height - 1),
    value,
  }));
}

/** Every upright rectangle among the peaks, clockwise from the top left. */
function rectanglesAmong(peaks: Peak[]): Peak[][] {
  const near = (x: number, y: number) =>
    peaks.find((peak) => Math.max(Math.abs(peak.x - x), Math.abs(peak.y - y)) < SKEW);
  return peaks.flatMap((first) =>
    peaks.flatMap((third) => {
      if (Math.min(third.x - first.x, third.y - first.y) < SMALLEST_SPAN) return [];
      const [second, fourth] = [near(third.x, first.y), near(first.x, third.y)];
      return second && fourth ? [[first, second, third, fourth]] : [];
    }),
  );
}

/** The markers' centres in pixels, clockwise, or null. `paper` is the sheet's corners, clockwise. */
export function findMarkers(
  page: FlatPage,
  paper: Point[],
  picture: GreyImage,
  share: number,
): Point[] | null {
  const unit = { x: 0, y: 0, width: 1, height: 1 };
  const toPage = fitHomography(cornersOf(unit).map((from, index) => ({ from, to: paper[index] })));
  if (!toPage) return null;
  const marker = resize(
    picture,
    MARKER_PX,
    Math.max(2, Math.round((MARKER_PX * picture.height) / picture.width)),
  );
  const template = createTemplate(
    marker.width,
    marker.height,
    ({ x, y }) => marker.data[Math.floor(y) * marker.width + Math.floor(x)],
  );
  const sides = [0, 1].map(
    (side) => distance(paper[side], paper[side + 1]) + distance(paper[side + 2], paper[(side + 3) % 4]),
  );
  let best = { corners: [] as Peak[], value: 0 };
  for (const size of SIZES) {
    const [width, height] = sides.map((side) =>
      Math.round((MARKER_PX * side) / (size * share * Math.min(...sides))),
    );
    if (width <= marker.width || height <= marker.height) continue;
    const before = best;
    for (const corners of rectanglesAmong(
      peaksOf(correlate(page.patch(toPage, unit, width, height), template), marker),
    )) {
      const value = corners.reduce((total, corner) => total + corner.value, 0) / 4;
      if (value > best.value) best = { corners, value };
    }
    if (best === before && best.value > GOOD_MATCH) break;
  }
  return best.value > 0 ? best.corners.map((corner) => project(toPage, corner)) : null;
}
