/** A template drawn by hand has each block a little out of place and out of pitch. The page shows by how much. */
import { roundTo } from '../../base/numbers.js';
import type { Block, Layout, Pair } from '../../layout/layout.js';
import { fitAffine } from '../../vision/fit-homography.js';
import { centreOf, cornersOf, distance, type Point } from '../../vision/geometry.js';
import { chain, type Homography, invert, project, translation } from '../../vision/homography.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { fitsBetterAside, STEPS } from './block-shift.js';
import { gridOf, type Row } from './grid.js';
import { matchRows } from './match-rows.js';
import { matchEnds } from './refine.js';
import { Surface } from './surface.js';

/** The ends of a row are sought only nearby, so a wrong pitch is mended in steps. */
const ROUNDS = 2;
/** A block that had to move by more than this share of a step may have gone the wrong way. */
const AMBIGUOUS_STEPS = 0.3;
/** A block is in its place if this share of its rows is found. */
export const LEAST_BLOCK_SHARE = 0.5;

const pair = ({ x, y }: Point): Pair => [roundTo(x, 2), roundTo(y, 2)];

/** The block under an affine mapping. Its boxes keep their size. */
export function movedBlock(block: Block, move: Homography): Block {
  const step = ([x, y]: Pair) => pair({ x: move[0] * x + move[1] * y, y: move[3] * x + move[4] * y });
  const origin = pair(project(move, { x: block.origin[0], y: block.origin[1] }));
  return { ...block, origin, choiceStep: step(block.choiceStep), groupStep: step(block.groupStep) };
}

/** The block where the page shows it, and the share of its rows that were found there. */
function trueBlock(
  page: FlatPage,
  layout: Layout,
  block: Block,
  mapping: Homography,
): { block: Block; share: number } {
  const grid = gridOf({ ...layout, blocks: [block] });
  const rows = matchRows(
    page,
    grid,
    { surface: new Surface(grid, mapping), found: new Set<Row>() },
    grid.rows,
  );
  const ends = [...rows.found].flatMap((row) => matchEnds(page, rows.surface, row));
  const surface = rows.surface.through([...rows.surface.matches, ...ends]);
  const matches = grid.rows.flatMap(({ group: { bounds } }) => {
    const toForm = chain(surface.mappingNear(centreOf(bounds)), invert(mapping));
    return cornersOf(bounds).map((from) => ({ from, to: project(toForm, from) }));
  });
  const move = fitAffine(matches);
  return { block: move ? movedBlock(block, move) : block, share: rows.found.size / grid.rows.length };
}

/** A block that was drawn about half a step out of place may have gone to the boxes on the wrong side. */
function onOwnBoxes(page: FlatPage, layout: Layout, drawn: Block, fitted: Block, mapping: Homography): Block {
  let block = fitted;
  for (const step of STEPS) {
    const [x, y] = block[step];
    const moved =
      ((block.origin[0] - drawn.origin[0]) * x + (block.origin[1] - drawn.origin[1]) * y) / (x * x + y * y);
    const back = -Math.sign(moved);
    if (Math.abs(moved) > AMBIGUOUS_STEPS && fitsBetterAside(page, mapping, layout, block, step, back))
      block = movedBlock(block, translation(back * x, back * y));
  }
  return block;
}

const originOf = ({ origin: [x, y] }: Block): Point => ({ x, y });

/** The layout with each block where the page shows it, seen through `mapping`. */
export function withAlignedBlocks(page: FlatPage, layout: Layout, mapping: Homography): Layout {
  const align = (drawn: Block) => {
    let fit = trueBlock(page, layout, drawn, mapping);
    for (let round = 1; round < ROUNDS; round++) fit = trueBlock(page, layout, fit.block, mapping);
    return { drawn, share: fit.share, block: onOwnBoxes(page, layout, drawn, fit.block, mapping) };
  };
  const fits = layout.blocks.map(align);
  const sound = fits.filter(({ share }) => share >= LEAST_BLOCK_SHARE);
  // A block that found few boxes starts again, moved as its nearest neighbour was.
  const blocks = fits.map(({ drawn, block, share }) => {
    if (share >= LEAST_BLOCK_SHARE || sound.length === 0) return block;
    const away = (other: (typeof fits)[number]) => distance(originOf(other.drawn), originOf(drawn));
    const nearest = sound.reduce((a, b) => (away(b) < away(a) ? b : a));
    const [from, to] = [nearest.drawn, nearest.block].map(originOf);
    const again = align(movedBlock(drawn, translation(to.x - from.x, to.y - from.y)));
    return again.share >= LEAST_BLOCK_SHARE ? again.block : again.drawn;
  });
  return { ...layout, blocks };
}
