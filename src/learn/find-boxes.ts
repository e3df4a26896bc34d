/** Finds every box of one kind, by correlating the whole page with the form's own empty box and with a full one. */
import { median } from '../base/numbers.js';
import { gaussianBlur } from '../vision/blur.js';
import { correlate, createTemplate, type Template } from '../vision/correlation.js';
import { type Point, type Rect, rectAround } from '../vision/geometry.js';
import type { GreyImage } from '../vision/image.js';
import { peakOffset } from '../vision/peaks.js';
import { PointIndex } from '../vision/point-index.js';
import { reduce } from '../vision/reduce.js';
import { outlineDistance } from '../layout/outline.js';
import type { BoxKind } from './box-kinds.js';
import type { FoundBox } from './grid.js';
import { medianPicture, type View } from './view.js';

/** Every box is sampled this many times each way, with this much paper around it. */
const [SAMPLES, SURROUND] = [14, 2];
const SIDE = SAMPLES + 2 * SURROUND;
/** The middle of a box, where its letter is, is left out of the match. */
const LETTER_REACH = 0.55;
/** A scribbled or crossed box still has this correlation. Some print does too, but not in whole lattices. */
const LEAST_CORRELATION = 0.6;
/** A weaker correlation is no box, however poorly the usual box matches. */
const LEAST_EMPTY_MATCH = 0.4;
/** In boxes. Matches nearer than this overlap; the cells of a table, which touch, are a whole box apart. */
const LEAST_SPACING = 0.85;
/** Bold print resembles a full box, but not this closely. */
const LEAST_FULL_MATCH = 0.8;

/** Averaged and blurred, so that a hairline looks the same wherever it falls between the samples. */
function smoothPicture({ page, toImage }: View, area: Rect, width: number, height: number): GreyImage {
  return gaussianBlur(reduce(page.patch(toImage, area, 2 * width, 2 * height), 2), 0.6);
}

function templatesOf(view: View, kind: BoxKind): { empty: Template; full: Template } {
  const frame = (centre: Point) =>
    rectAround(centre, (kind.width * SIDE) / SAMPLES, (kind.height * SIDE) / SAMPLES);
  const typical = medianPicture(kind.members.map((centre) => smoothPicture(view, frame(centre), SIDE, SIDE)));
  const reach = ({ x, y }: Point) =>
    outlineDistance(kind.shape, (2 * x - SIDE) / SAMPLES, (2 * y - SIDE) / SAMPLES);
  const isNear = (at: Point) => reach(at) < SIDE / SAMPLES;
  return {
    empty: createTemplate(SIDE, SIDE, (at) =>
      isNear(at) && reach(at) > LETTER_REACH
        ? typical.data[Math.floor(at.y) * SIDE + Math.floor(at.x)]
        : null,
    ),
    full: createTemplate(SIDE, SIDE, (at) =>
      isNear(at) ? Math.tanh(((reach(at) - 1) * SAMPLES) / 2) : null,
    ),
  };
}

/** The places where the template's middle matches better than `least` and than all around. */
function matchesOf(picture: GreyImage, template: Template, least: number): FoundBox[] {
  const { width, height, data } = correlate(picture, template);
  const found = [];
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1, at = y * width + 1; x < width - 1; x++, at++) {
      const value = data[at];
      if (value < least) continue;
      const [left, right, up, down] = [data[at - 1], data[at + 1], data[at - width], data[at + width]];
      if (value < Math.max(left, right, up, down)) continue;
      const [byX, byY] = [peakOffset(left, value, right), peakOffset(up, value, down)];
      found.push({ x: x + SIDE / 2 + byX, y: y + SIDE / 2 + byY, correlation: value });
    }
  }
  return found;
}

/** Boxes do not overlap, so of matches that do, the best is the box. */
function bestOfOverlapping(matches: FoundBox[]): FoundBox[] {
  const index = new PointIndex(matches, SAMPLES);
  const kept = new Set<FoundBox>();
  for (const match of matches.toSorted((a, b) => b.correlation - a.correlation)) {
    if (!index.within(match, LEAST_SPACING * SAMPLES).some((other) => kept.has(other))) kept.add(match);
  }
  return [...kept];
}

export function findBoxes(view: View, area: Rect, kind: BoxKind): FoundBox[] {
  const [width, height] = [area.width / kind.width, area.height / kind.height].map((n) =>
    Math.round(n * SAMPLES),
  );
  const picture = smoothPicture(view, area, width, height);
  const [scaleX, scaleY] = [width / area.width, height / area.height];
  const templates = templatesOf(view, kind);
  const empty = matchesOf(picture, templates.empty, LEAST_EMPTY_MATCH);
  const index = new PointIndex(empty, SAMPLES);
  const memberMatches = kind.members.flatMap(
    ({ x, y }) => index.nearest({ x: (x - area.x) * scaleX, y: (y - area.y) * scaleY }, 3)?.correlation ?? [],
  );
  const usual = median(memberMatches);
  const matches = [
    ...empty.map((match) => ({ ...match, correlation: match.correlation / usual })),
    ...matchesOf(picture, templates.full, LEAST_FULL_MATCH),
  ];
  return bestOfOverlapping(matches.filter(({ correlation }) => correlation > LEAST_CORRELATION)).map(
    ({ x, y, correlation }) => ({
      x: area.x + x / scaleX,
      y: area.y + y / scaleY,
      correlation,
    }),
  );
}
