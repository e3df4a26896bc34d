/** A template drawn by hand gives its boxes no shape and only a rough size. The page shows both. */
import { groupBy } from '../../base/collections.js';
import { mean, range } from '../../base/numbers.js';
import { type Box, groupsOf } from '../../layout/groups.js';
import type { Block, BoxShape, Layout } from '../../layout/layout.js';
import { centreOf, distance, unionOf } from '../../vision/geometry.js';
import { axesAt, type Homography } from '../../vision/homography.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { bestMatch, widestReach } from './box-template.js';
import { halfPitchOf } from './grid.js';

/** From 0.55 to 1.5 times the template's size. */
const SCALES = range(14).map((step) => 0.55 * 1.08 ** step);
/** Some templates mark only the middle of a much larger box, so these shares of the pitch are tried too. */
const PITCH_SHARES = [0.6, 0.7, 0.8];
/** The boxes in the middle of a few large blocks are enough, and a wrong pitch blurs them least. */
const [BLOCKS_SAMPLED, BOXES_SAMPLED] = [3, 8];
/** An outline below this share of the template's box may be the edge of a letter, so it must match better by the second. */
const [LETTER_SCALE, LETTER_HANDICAP] = [0.72, 0.12];
/** Letters with no outline around them match at least this well. Running text does not. */
const CLEAR_LETTERS = 0.66;
/** Where no outline shows its size, a box is taken to be this share of the template's, which is usually generous. */
const BARE_SCALE = 0.85;

const OUTLINES = [{ shape: 'round' }, { shape: 'square' }, { shape: 'square', outline: 'brackets' }] as const;

/** The lighter of the boxes in the middle of a block. A mark would pass for the outline that a scanner app has washed out. */
function emptyBoxes(page: FlatPage, layout: Layout, block: Block, mapping: Homography): Box[] {
  const boxes = groupsOf(layout).flatMap((group) => (group.block === block ? group.boxes : []));
  const middle = centreOf(unionOf(boxes.map((box) => box.rect)));
  const near = boxes
    .sort((a, b) => distance(a.centre, middle) - distance(b.centre, middle))
    .slice(0, 2 * BOXES_SAMPLED)
    .map((box) => ({ box, grey: mean(page.patch(mapping, box.rect, 8, 8).data) }));
  return near
    .sort((a, b) => b.grey - a.grey)
    .slice(0, Math.ceil(near.length / 2))
    .map(({ box }) => box);
}

/** Each size in the template's proportions and in those that look square on the page, and sizes that fill the pitch. */
function sizesToTry(block: Block, mapping: Homography): Pick<BoxShape, 'width' | 'height'>[] {
  const { box, origin } = block;
  const { alongX, alongY } = axesAt(mapping, { x: origin[0], y: origin[1] });
  const aspects = [box.width / box.height, Math.hypot(alongY.x, alongY.y) / Math.hypot(alongX.x, alongX.y)];
  const distinct = Math.abs(Math.log(aspects[0] / aspects[1])) > 0.06 ? aspects : aspects.slice(1);
  const side = Math.sqrt(box.width * box.height);
  const scaled = distinct.flatMap((aspect) =>
    SCALES.map((scale) => ({
      width: scale * side * Math.sqrt(aspect),
      height: (scale * side) / Math.sqrt(aspect),
    })),
  );
  const half = halfPitchOf(block);
  const filling = PITCH_SHARES.flatMap((across) =>
    PITCH_SHARES.map((down) => ({ width: 2 * across * half.x, height: 2 * down * half.y })),
  );
  return [
    ...scaled,
    ...filling.filter(({ width, height }) => width > 1.5 * box.width && height > 1.5 * box.height),
  ];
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
    .map((block) => ({ block, boxes: emptyBoxes(page, layout, block, mapping) }));
  const tried = (box: BoxShape) => ({
    box,
    value: mean(
      samples.map(({ block, boxes }) =>
        bestMatch(page, { mapping, boxes, box, reach: widestReach({ ...block, box }) }),
      ),
    ),
  });
  const { width, height } = blocks[0].box;
  const merit = ({ box, value }: ReturnType<typeof tried>) =>
    value - (box.width * box.height < LETTER_SCALE ** 2 * width * height ? LETTER_HANDICAP : 0);
  const outlined = sizesToTry(samples[0].block, mapping)
    .flatMap((size) => OUTLINES.map((outline) => tried({ ...outline, ...size })))
    .reduce((a, b) => (merit(b) > merit(a) ? b : a));
  const bare = tried({
    shape: 'square',
    outline: 'none',
    width: BARE_SCALE * width,
    height: BARE_SCALE * height,
  });
  return bare.value >= Math.max(CLEAR_LETTERS, merit(outlined) + LETTER_HANDICAP) ? bare : outlined;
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
