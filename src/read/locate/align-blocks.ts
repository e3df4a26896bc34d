/** A template drawn by hand has each block a little out of place and out of pitch. The page shows by how much. */
import { roundTo } from '../../base/numbers.js';
import type { Block, Layout, Pair } from '../../layout/layout.js';
import { fitAffine } from '../../vision/fit-homography.js';
import { centreOf, cornersOf, type Point } from '../../vision/geometry.js';
import { chain, type Homography, invert, project } from '../../vision/homography.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { gridOf, type Row } from './grid.js';
import { matchRows } from './match-rows.js';
import { matchEnds } from './refine.js';
import { Surface } from './surface.js';

/** The ends of a row are sought only nearby, so a wrong pitch is mended in steps. */
const ROUNDS = 2;

const pair = ({ x, y }: Point): Pair => [roundTo(x, 2), roundTo(y, 2)];

/** The block under an affine mapping. Its boxes keep their size. */
export function movedBlock(block: Block, move: Homography): Block {
  const step = ([x, y]: Pair) => pair({ x: move[0] * x + move[1] * y, y: move[3] * x + move[4] * y });
  const origin = pair(project(move, { x: block.origin[0], y: block.origin[1] }));
  return { ...block, origin, choiceStep: step(block.choiceStep), groupStep: step(block.groupStep) };
}

function trueBlock(page: FlatPage, layout: Layout, block: Block, mapping: Homography): Block {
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
  return move ? movedBlock(block, move) : block;
}

/** The layout with each block where the page shows it, seen through `mapping`. */
export function withAlignedBlocks(page: FlatPage, layout: Layout, mapping: Homography): Layout {
  let { blocks } = layout;
  for (let round = 0; round < ROUNDS; round++)
    blocks = blocks.map((block) => trueBlock(page, layout, block, mapping));
  return { ...layout, blocks };
}
