/**
 * Where everything above the answers lies on a page of edition 2, in millimetres.
 *
 *   title                 | ID cells | code        title                       | code
 *   name ______________   | ID boxes |             name __________  date ____  |
 *   version               |          | date        ID cells, or the version    |
 *   instructions          |          |             [seal]    instructions        [seal]
 */
import { range } from '../../base/numbers.js';
import type { Rect } from '../../vision/geometry.js';
import { type CellRow, type FieldBlock, letters, tidy } from '../layout.js';
import { cellRow, characterGrid, GRID_CELL } from './character-grid.js';
import type { SheetHeading } from './page-spec.js';
import { between } from './plan.js';

export interface Header {
  title: Rect;
  /** A line to write on, or all the cells for a name. */
  name: Rect;
  date?: Rect;
  /** The row for the version's boxes or its printed name. */
  version: Rect;
  /** Four places, each for one instruction. */
  instructions: Rect[];
  code: Rect;
  /** Where the copies of a sealed key go. */
  seals: Rect[];
  blocks: FieldBlock[];
  cells: CellRow[];
  bottom: number;
}

const [CODE_SIDE, SEAL_SIDE, DATE_WIDTH] = [30, 35, 42];
/** Between the parts of the header. It is also the quiet zone that a QR code needs. */
const GAP = 5;
/** Where the rows begin: the title, the name, the row under the name, and what lies under the code. */
const [TOP, NAME_TOP, THIRD_TOP, BELOW_CODE] = [14, 23, 36, 49];
const ROW = 8;
const WRITTEN_ID_CELL = { width: 7, height: 9 };
const NAME_CELLS = 24;
/** The room that a label takes at the left of its cells or boxes. */
const LABEL_WIDTH = 18;
const VERSION = { box: 4.2, pitch: 6 };

const stacked = (left: number, top: number, right: number) =>
  range(4).map((row) => between(left, top + row * ROW, right, top + (row + 1) * ROW));

function twoByTwo(left: number, top: number, right: number): Rect[] {
  const width = (right - left - GAP) / 2;
  return [top, top + ROW].flatMap((y) => [left, right - width].map((x) => between(x, y, x + width, y + ROW)));
}

type Arrangement = Omit<Header, 'code' | 'bottom'>;

function withIdBoxes(digits: number, left: number, code: Rect): Arrangement {
  const corner = { x: code.x - GAP - digits * GRID_CELL.width, y: TOP + 4 };
  const cells = cellRow('studentId', 'digits', digits, corner, GRID_CELL);
  const right = corner.x - GAP;
  return {
    title: between(left, TOP, right, NAME_TOP),
    name: between(left, NAME_TOP, right, THIRD_TOP - 2),
    date: between(code.x, BELOW_CODE, code.x + code.width, BELOW_CODE + ROW),
    version: between(left, THIRD_TOP, right, THIRD_TOP + ROW),
    instructions: stacked(left, THIRD_TOP + ROW + 1, right),
    seals: [],
    blocks: [characterGrid(cells, range(10).map(String))],
    cells: [cells],
  };
}

function identityCells({ identity, idDigits }: SheetHeading, left: number): CellRow[] {
  if (identity === 'written')
    return [
      cellRow('studentId', 'digits', idDigits, { x: left + LABEL_WIDTH, y: THIRD_TOP }, WRITTEN_ID_CELL),
    ];
  const rowAt = (y: number) => cellRow('name', 'letters', NAME_CELLS, { x: left, y }, GRID_CELL);
  return identity === 'name' ? [rowAt(NAME_TOP + 4), rowAt(NAME_TOP + 17)] : [];
}

function withoutIdBoxes(heading: SheetHeading, left: number, code: Rect): Arrangement {
  const [textRight, right] = [code.x - GAP, code.x + code.width];
  const cells = identityCells(heading, left);
  const versionTop = cells.length > 0 ? BELOW_CODE + 1 : THIRD_TOP;
  const top = cells.length > 0 && heading.versions !== 1 ? versionTop + ROW : BELOW_CODE + 1;
  const sealAt = (x: number) => between(x, BELOW_CODE, x + SEAL_SIDE, BELOW_CODE + SEAL_SIDE);
  const nameAndDate = {
    name: between(left, NAME_TOP, textRight - DATE_WIDTH - GAP, THIRD_TOP - 2),
    date: between(textRight - DATE_WIDTH, NAME_TOP, textRight, THIRD_TOP - 2),
  };
  return {
    title: between(left, TOP, textRight, NAME_TOP),
    ...(heading.identity === 'name' ? { name: between(left, NAME_TOP, textRight, BELOW_CODE) } : nameAndDate),
    version: between(left, versionTop, textRight, versionTop + ROW),
    ...(heading.identity === 'sealed'
      ? {
          instructions: stacked(left + SEAL_SIDE + GAP, top, right - SEAL_SIDE - GAP),
          seals: [sealAt(left), sealAt(right - SEAL_SIDE)],
        }
      : { instructions: twoByTwo(left, top, right), seals: [] }),
    blocks: [],
    cells,
  };
}

function versionBlock(versions: number, row: Rect): FieldBlock {
  return {
    field: 'version',
    count: 1,
    labels: letters(versions),
    origin: [tidy(row.x + LABEL_WIDTH + VERSION.box / 2), row.y + row.height / 2],
    choiceStep: [VERSION.pitch, 0],
    groupStep: [0, VERSION.pitch],
    box: { shape: 'square', width: VERSION.box, height: VERSION.box },
  };
}

export function planHeader(heading: SheetHeading, left: number, right: number): Header {
  const code = between(right - CODE_SIDE, TOP, right, TOP + CODE_SIDE);
  const parts =
    heading.identity === 'boxes' && heading.idDigits > 0
      ? withIdBoxes(heading.idDigits, left, code)
      : withoutIdBoxes(heading, left, code);
  const version = heading.versions > 1 ? [versionBlock(heading.versions, parts.version)] : [];
  const bottom = Math.max(...[...parts.instructions, ...parts.seals].map(({ y, height }) => y + height));
  return { ...parts, code, blocks: [...parts.blocks, ...version], bottom };
}
