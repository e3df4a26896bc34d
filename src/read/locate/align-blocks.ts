/** A template drawn by hand has each block a little out of place and out of pitch. The page shows by how much. */
import { roundTo } from '../../base/numbers.js';
import { groupsOf } from '../../layout/groups.js';
import type { Block, Layout, Pair } from '../../layout/layout.js';
import { fitAffine } from '../../vision/fit-homography.js';
import { centreOf, cornersOf, type Point } from '../../vision/geometry.js';
import { chain, type Homography, invert, project, translation } from '../../vision/homography.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { bestMatch, ROW_REACH } from './box-template.js';
import { gridOf, type Row } from './grid.js';
import { matchRows } from './match-rows.js';
import { matchEnds } from './refine.js';
import { Surface } from './surface.js';

/** The ends of a row are sought only nearby, so a wrong pitch is mended in steps. */
const ROUNDS = 2;
/** A block that had to move by more than this share of a step may have gone the wrong way. */
const AMBIGUOUS_STEPS = 0.3;
/** Boxes correlate at least this much better than what lies beyond a block's end. */
const CLEARLY_BETTER = 0.15;

type Step = 'groupStep' | 'choiceStep';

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

/** How well the worse of a block's two ends matches: of its first and last group, or of its first and last choice. */
function endsMatch(page: FlatPage, layout: Layout, block: Block, mapping: Homography, step: Step): number {
  const groups = groupsOf({ ...layout, blocks: [block] });
  const ends = [0, -1].map((end) =>
    step === 'groupStep' ? groups.slice(end)[0].boxes : groups.map(({ boxes }) => boxes.slice(end)[0]),
  );
  return Math.min(...ends.map((boxes) => bestMatch(page, mapping, boxes, block.box, ROW_REACH)));
}

/** A block that was drawn about half a step out of place fits the boxes on either side. Only its ends tell which are its own. */
function onOwnBoxes(page: FlatPage, layout: Layout, drawn: Block, fitted: Block, mapping: Homography): Block {
  let block = fitted;
  for (const step of ['groupStep', 'choiceStep'] as const) {
    const [x, y] = block[step];
    const moved =
      ((block.origin[0] - drawn.origin[0]) * x + (block.origin[1] - drawn.origin[1]) * y) / (x * x + y * y);
    if (!(Math.abs(moved) > AMBIGUOUS_STEPS)) continue;
    const other = movedBlock(block, translation(-Math.sign(moved) * x, -Math.sign(moved) * y));
    const [own, others] = [block, other].map((each) => endsMatch(page, layout, each, mapping, step));
    if (others > own + CLEARLY_BETTER) block = other;
  }
  return block;
}

/** The layout with each block where the page shows it, seen through `mapping`. */
export function withAlignedBlocks(page: FlatPage, layout: Layout, mapping: Homography): Layout {
  const blocks = layout.blocks.map((drawn) => {
    let block = drawn;
    for (let round = 0; round < ROUNDS; round++) block = trueBlock(page, layout, block, mapping);
    return onOwnBoxes(page, layout, drawn, block, mapping);
  });
  return { ...layout, blocks };
}
