/** A picture of a layout, with every box labelled, for a person to check. */
import { cellsOf } from '../layout/cells.js';
import { type Group, groupsOf } from '../layout/groups.js';
import { unpackPicture } from '../layout/embedded-picture.js';
import type { Layout } from '../layout/layout.js';
import { COLOURS, labelAt, outlineOf } from '../read/stage-pictures.js';
import { range } from '../base/numbers.js';
import { centreOf, grow, type Point, type Rect } from '../vision/geometry.js';
import { chain, type Homography, project, scaleAt, scaling } from '../vision/homography.js';
import { createImage, type GreyImage, WHITE } from '../vision/image.js';
import type { Picture, Shape } from '../vision/picture.js';
import { resize } from '../vision/resize.js';

/** A scan on which the layout is drawn, and where each of its groups lies there. */
export interface Backdrop {
  image: GreyImage;
  page: Homography;
  groups: Homography[];
  /** The areas that a person should check, in the layout's units. */
  doubted?: Rect[];
}

/** Labels are legible on a page this large. */
const LONG_SIDE_PX = 2200;
/** The print behind the labels keeps this share of its darkness. */
const PALENESS = 0.35;
const LEFT_OUT_COLOUR = '#777777';
/** Of the page's long side: the width of the line around an area. */
const AREA_LINE_SHARE = 1 / 900;

function ellipseOf(mapping: Homography, rect: Rect, colour: string, weight: number): Shape {
  const centre = centreOf(rect);
  const points = range(20).map((step) => {
    const angle = (step * Math.PI) / 10;
    return project(mapping, {
      x: centre.x + (Math.cos(angle) * rect.width) / 2,
      y: centre.y + (Math.sin(angle) * rect.height) / 2,
    });
  });
  return { kind: 'path', points, closed: true, colour, widthPx: weight * scaleAt(mapping, centre) };
}

/** Before a group's first box, where its question number goes. */
function captionPlace({ numberArea, boxes: [{ centre }], block: { box, choiceStep } }: Group): Point {
  if (numberArea) return centreOf(numberArea);
  const runsAcross = Math.abs(choiceStep[0]) >= Math.abs(choiceStep[1]);
  return runsAcross
    ? { x: centre.x - Math.sign(choiceStep[0]) * (box.width / 2 + 0.8 * box.height), y: centre.y }
    : { x: centre.x, y: centre.y - Math.sign(choiceStep[1]) * 1.2 * box.height };
}

function groupShapes(group: Group, mapping: Homography, opensBlock: boolean): Shape[] {
  const { shape, width, height } = group.block.box;
  const size = Math.min(width, height);
  const colour = group.field === undefined ? COLOURS.green : COLOURS.blue;
  const shapes = group.boxes.flatMap(({ rect, centre, label }) => [
    (shape === 'round' ? ellipseOf : outlineOf)(mapping, rect, colour, 0.07 * size),
    labelAt(mapping, centre, label, colour, Math.min(0.75 * size, (1.3 * width) / label.length)),
  ]);
  if (group.marginArea) shapes.push(outlineOf(mapping, group.marginArea, COLOURS.blue, 0.03 * size, true));
  if (group.question !== undefined)
    shapes.push(labelAt(mapping, captionPlace(group), `${group.question}`, COLOURS.red, 0.85 * size));
  if (group.field !== undefined && opensBlock) {
    const above = { x: group.bounds.x + 0.27 * size * group.field.length, y: group.bounds.y - 0.8 * size };
    shapes.push(labelAt(mapping, above, group.field, COLOURS.red, size));
  }
  return shapes;
}

/** Cells for handwriting, what was left out, and what a person should check. */
function areaShapes(layout: Layout, mapping: Homography, doubted: Rect[]): Shape[] {
  const line = AREA_LINE_SHARE * Math.max(layout.page.width, layout.page.height);
  return [
    ...cellsOf(layout).map(({ rect }) => outlineOf(mapping, rect, COLOURS.blue, line / 2)),
    ...(layout.leftOut ?? []).map(({ area }) =>
      outlineOf(mapping, grow(area, line), LEFT_OUT_COLOUR, line, true),
    ),
    ...doubted.map((area) => outlineOf(mapping, grow(area, 4 * line), COLOURS.red, 2 * line, true)),
  ];
}

/** The layout's own picture of the form, or bare paper. */
function ownBackdrop(layout: Layout): Backdrop {
  const { page, reference, blank = reference } = layout;
  const scale = LONG_SIDE_PX / Math.max(page.width, page.height);
  const [width, height] = [page.width, page.height].map((side) => Math.ceil(scale * side));
  const image = blank ? resize(unpackPicture(blank), width, height) : createImage(width, height, WHITE);
  return { image, page: scaling(scale), groups: groupsOf(layout).map(() => scaling(scale)) };
}

export function layoutPicture(layout: Layout, backdrop = ownBackdrop(layout)): Picture {
  const { image, page, groups: mappings, doubted = [] } = backdrop;
  const scale = Math.max(1, LONG_SIDE_PX / Math.max(image.width, image.height));
  const large =
    scale === 1 ? image : resize(image, Math.round(scale * image.width), Math.round(scale * image.height));
  const groups = groupsOf(layout);
  return {
    image: { ...large, data: large.data.map((value) => WHITE - PALENESS * (WHITE - value)) },
    shapes: [
      ...areaShapes(layout, chain(page, scaling(scale)), doubted),
      ...groups.flatMap((group) =>
        groupShapes(
          group,
          chain(mappings[group.index], scaling(scale)),
          groups[group.index - 1]?.block !== group.block,
        ),
      ),
    ],
  };
}
