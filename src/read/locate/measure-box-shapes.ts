/** A template drawn by hand gives its boxes no shape and only a rough size. The page shows both. */
import { groupBy } from '../../base/collections.js';
import { mean, range } from '../../base/numbers.js';
import { groupsOf } from '../../layout/groups.js';
import type { Block, BoxShape, Layout } from '../../layout/layout.js';
import { centreOf, distance, unionOf } from '../../vision/geometry.js';
import { axesAt, type Homography } from '../../vision/homography.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { bestMatch, widestReach } from './box-template.js';

/** From 0.55 to 1.5 times the template's size. */
const SCALES = range(14).map((step) => 0.55 * 1.08 ** step);
/** The boxes in the middle of a few large blocks are enough, and a wrong pitch blurs them least. */
const [BLOCKS_SAMPLED, BOXES_SAMPLED] = [3, 9];

function middleBoxes(layout: Layout, block: Block) {
  const boxes = groupsOf(layout).flatMap((group) => (group.block === block ? group.boxes : []));
  const middle = centreOf(unionOf(boxes.map((box) => box.rect)));
  return boxes
    .sort((a, b) => distance(a.centre, middle) - distance(b.centre, middle))
    .slice(0, BOXES_SAMPLED);
}

/** Both shapes at each size, in the template's proportions and in those that look square on the page. */
function shapesToTry({ box, origin }: Block, mapping: Homography): BoxShape[] {
  const { alongX, alongY } = axesAt(mapping, { x: origin[0], y: origin[1] });
  const aspects = [box.width / box.height, Math.hypot(alongY.x, alongY.y) / Math.hypot(alongX.x, alongX.y)];
  const distinct = Math.abs(Math.log(aspects[0] / aspects[1])) > 0.06 ? aspects : aspects.slice(1);
  const side = Math.sqrt(box.width * box.height);
  return distinct.flatMap((aspect) =>
    SCALES.flatMap((scale) => {
      const [width, height] = [scale * side * Math.sqrt(aspect), (scale * side) / Math.sqrt(aspect)];
      return (['square', 'round'] as const).map((shape) => ({ shape, width, height }));
    }),
  );
}

function bestShape(
  page: FlatPage,
  layout: Layout,
  blocks: Block[],
  mapping: Homography,
): { box: BoxShape; value: number } {
  const samples = blocks
    .toSorted((a, b) => b.count * b.labels.length - a.count * a.labels.length)
    .slice(0, BLOCKS_SAMPLED)
    .map((block) => ({ block, boxes: middleBoxes(layout, block) }));
  return shapesToTry(blocks[0], mapping)
    .map((box) => {
      const values = samples.map(({ block, boxes }) =>
        bestMatch(page, mapping, boxes, box, widestReach({ ...block, box })),
      );
      return { box, value: mean(values) };
    })
    .reduce((a, b) => (b.value > a.value ? b : a));
}

/** The layout with the boxes that the page shows where `mapping` puts it, and how well they match, up to 1. */
export function withMeasuredBoxes(
  page: FlatPage,
  layout: Layout,
  mapping: Homography,
): { layout: Layout; match: number } {
  const keyOf = (block: Block) => JSON.stringify(block.box);
  const shapes = new Map(
    [...groupBy(layout.blocks, keyOf)].map(([key, blocks]) => [
      key,
      bestShape(page, layout, blocks, mapping),
    ]),
  );
  const blocks = layout.blocks.map((block) => ({
    ...block,
    box: shapes.get(keyOf(block))?.box ?? block.box,
  }));
  return {
    layout: { ...layout, blocks },
    match: Math.max(...[...shapes.values()].map(({ value }) => value)),
  };
}
