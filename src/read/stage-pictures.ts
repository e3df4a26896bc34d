/** What each stage of locating shows under `--steps`. */
import type { Layout } from '../layout/layout.js';
import type { Edges } from '../vision/canny.js';
import { centreOf, cornersOf, type Point, type Rect } from '../vision/geometry.js';
import { axesAt, type Homography, project, scaleAt } from '../vision/homography.js';
import { createImage, type GreyImage, WHITE } from '../vision/image.js';
import type { Lattice } from '../vision/lattice.js';
import type { LineFamily } from '../vision/line-families.js';
import type { Picture, Shape } from '../vision/picture.js';
import { gridOf } from './locate/grid.js';
import type { Fit } from './locate/match-rows.js';
import { isAsExpected, type PrintedNumber } from './locate/numbers.js';
import type { Surface } from './locate/surface.js';

/** Told apart by people with any common colour blindness. */
export const COLOURS = { blue: '#0072b2', green: '#009e73', red: '#d55e00' };

/** A rectangle of the layout, drawn where `mapping` puts it with a line `weight` layout units wide. */
export function outlineOf(
  mapping: Homography,
  rect: Rect,
  colour: string,
  weight: number,
  dashed = false,
): Shape {
  const points = cornersOf(rect).map((corner) => project(mapping, corner));
  return {
    kind: 'path',
    points,
    closed: true,
    colour,
    dashed,
    widthPx: weight * scaleAt(mapping, centreOf(rect)),
  };
}

/** Text that runs along the layout's x axis, centred on `at`, `size` layout units high. */
export function labelAt(mapping: Homography, at: Point, text: string, colour: string, size: number): Shape {
  const { alongX } = axesAt(mapping, at);
  const baseline = project(mapping, { x: at.x, y: at.y + 0.36 * size });
  const [angle, sizePx] = [Math.atan2(alongX.y, alongX.x), size * scaleAt(mapping, at)];
  return { kind: 'text', at: baseline, text, colour, sizePx, angle, centred: true };
}

export function edgesPicture({ width, height }: GreyImage, edges: Edges): Picture {
  const image = createImage(width, height, WHITE);
  for (let i = 0; i < edges.count; i++)
    image.data[Math.floor(edges.y[i]) * width + Math.floor(edges.x[i])] = 0;
  return { image };
}

export function linesPicture(image: GreyImage, families: LineFamily[], centre: Point): Picture {
  const reach = Math.hypot(centre.x, centre.y);
  const shapes = families.flatMap(({ lines }, family) =>
    lines.map(({ angle, offset }): Shape => {
      const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
      const points = [-reach, reach].map((along) => ({
        x: centre.x + offset * cosine - along * sine,
        y: centre.y + offset * sine + along * cosine,
      }));
      return { kind: 'path', points, colour: family === 0 ? COLOURS.blue : COLOURS.red, widthPx: 0.6 };
    }),
  );
  return { image, shapes };
}

export function crossingsPicture(image: GreyImage, layout: Layout, mapping?: Homography | null): Picture {
  if (!mapping) return { image };
  const { boxes, boxSize } = gridOf(layout);
  const shapes = boxes
    .flatMap((box) => cornersOf(box.rect))
    .map((corner): Shape => {
      const radiusPx = 0.08 * boxSize * scaleAt(mapping, corner);
      return { kind: 'dot', at: project(mapping, corner), colour: COLOURS.red, radiusPx };
    });
  return { image, shapes };
}

export function latticesPicture(image: GreyImage, lattices: Lattice[]): Picture {
  const colours = Object.values(COLOURS);
  const shapes = lattices.flatMap(({ nodes }, index) =>
    nodes.map(({ blob }): Shape => ({
      kind: 'dot',
      at: blob,
      colour: colours[index % 3],
      radiusPx: blob.size / 4,
    })),
  );
  return { image, shapes };
}

/** Matched rows are drawn solid and interpolated ones dashed. */
export function rowsPicture(image: GreyImage, layout: Layout, { surface, found }: Fit): Picture {
  const { rows, boxSize } = gridOf(layout);
  const shapes = rows.flatMap((row) => {
    const mapping = surface.mappingNear(row.centre);
    const colour = found.has(row) ? COLOURS.green : COLOURS.red;
    return row.boxes.map((box) => outlineOf(mapping, box.rect, colour, 0.07 * boxSize, !found.has(row)));
  });
  return { image, shapes };
}

/** The corners of the boxes that were pinned down. */
export function cornersPicture(image: GreyImage, layout: Layout, surface: Surface): Picture {
  const { boxes, boxSize } = gridOf(layout);
  const pinned = new Set(surface.matches.map((match) => match.from));
  const shapes = boxes
    .filter((box) => pinned.has(box.centre))
    .flatMap(({ centre, rect }) => {
      const mapping = surface.mappingNear(centre);
      const radiusPx = 0.1 * boxSize * scaleAt(mapping, centre);
      return cornersOf(rect).map((at): Shape => ({
        kind: 'dot',
        at: project(mapping, at),
        colour: COLOURS.blue,
        radiusPx,
      }));
    });
  return { image, shapes };
}

/** What was read stands left of each number. */
export function numbersPicture(image: GreyImage, surface: Surface, numbers: PrintedNumber[]): Picture {
  const shapes = numbers.flatMap((printed) => {
    const area = printed.group.numberArea;
    if (!area) return [];
    const mapping = surface.mappingNear(centreOf(area));
    const colour = isAsExpected(printed) ? COLOURS.green : COLOURS.red;
    const beside = { x: area.x - area.height, y: centreOf(area).y };
    return [
      outlineOf(mapping, area, colour, 0.04 * area.height),
      labelAt(mapping, beside, printed.text || '–', colour, 0.8 * area.height),
    ];
  });
  return { image, shapes };
}
