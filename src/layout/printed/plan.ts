/**
 * Where everything lies on a sheet of edition 1, in millimetres. Printed sheets rely on the boxes and the
 * codes staying where they are: see `EDITION` in spec.ts.
 *
 *   title                      | ID boxes |  code
 *   name ____________________  |          |
 *   [seal]  date, version      |          | [seal]
 *           instructions       |          |
 *   ----------------- questions -----------------
 */
import { range } from '../../base/numbers.js';
import type { Rect } from '../../vision/geometry.js';
import { type CellRow, type FieldBlock, type Layout, letters, tidy } from '../layout.js';
import { PAPERS_MM } from '../papers.js';
import { cellRow } from './character-grid.js';
import { questionGrid } from './question-grid.js';
import { nameOfSpec, type SheetSpec } from './spec.js';

export interface SheetPlan {
  spec: SheetSpec;
  layout: Layout;
  /** All that lies above the questions. */
  header: Rect;
  title: Rect;
  name: Rect;
  /** The date, the version and the instructions. */
  panel: Rect;
  code: Rect;
  /** Where the copies of a sealed key go. */
  seals: Rect[];
}

const [SIDE, TOP, BOTTOM] = [12, 11, 13];
const [CODE_SIDE, SEAL_SIDE] = [21, 35];
/** Between the parts of the header. It is also the quiet zone that a QR code needs. */
const GAP = 5;
/** Where the rows of the header begin, and where it ends with and without ID boxes or seals. */
const [NAME_TOP, PANEL_TOP, TALL_END, SHORT_END] = [21, 36, 71, 61];
const ID = { box: 3.6, columnPitch: 5.4, rowPitch: 4.9 };
const COMB = { gap: 2.5, height: 7 };
const VERSION = { box: 4.2, pitch: 6 };

function idBlock(digits: number, left: number): FieldBlock {
  return {
    field: 'studentId',
    count: digits,
    labels: range(10).map(String),
    origin: [tidy(left + ID.columnPitch / 2), tidy(TALL_END - 9 * ID.rowPitch - ID.box / 2)],
    choiceStep: [0, ID.rowPitch],
    groupStep: [ID.columnPitch, 0],
    box: { shape: 'square', width: ID.box, height: ID.box },
  };
}

/** The room to write in above the ID's columns. It is printed as a comb, with no top. */
function idCells({ count, origin }: FieldBlock): CellRow {
  const corner = { x: origin[0] - ID.columnPitch / 2, y: origin[1] - ID.box / 2 - COMB.gap - COMB.height };
  return cellRow('studentId', 'digits', count, corner, { width: ID.columnPitch, height: COMB.height });
}

function versionBlock(versions: number, panel: Rect): FieldBlock {
  const lastX = panel.x + panel.width - VERSION.box / 2;
  return {
    field: 'version',
    count: 1,
    labels: letters(versions),
    origin: [tidy(lastX - (versions - 1) * VERSION.pitch), panel.y + 3],
    choiceStep: [VERSION.pitch, 0],
    groupStep: [0, VERSION.pitch],
    box: { shape: 'square', width: VERSION.box, height: VERSION.box },
  };
}

export function between(left: number, top: number, right: number, bottom: number): Rect {
  return { x: tidy(left), y: top, width: tidy(right - left), height: tidy(bottom - top) };
}

/** Null if the questions do not fit on the page. */
export function planSheet(spec: SheetSpec): SheetPlan | null {
  const page = PAPERS_MM[spec.paper];
  const right = page.width - SIDE;
  const [hasId, sealed] = [spec.idDigits > 0, spec.kind === 'sealed'];
  const end = hasId || sealed ? TALL_END : SHORT_END;
  const grid = between(SIDE, end + GAP, right, page.height - BOTTOM);
  const questions = questionGrid(grid, spec.questions, spec.choices);
  if (!questions) return null;

  const code = between(right - CODE_SIDE, TOP, right, TOP + CODE_SIDE);
  const idLeft = code.x - GAP - spec.idDigits * ID.columnPitch;
  const textRight = hasId ? idLeft - GAP : idLeft;
  const inset = sealed ? SEAL_SIDE + GAP : 0;
  const panel = between(SIDE + inset, PANEL_TOP, sealed ? right - inset : textRight, end);
  const name = between(SIDE, NAME_TOP, textRight, PANEL_TOP - 3);
  const fields = [
    ...(hasId ? [idBlock(spec.idDigits, idLeft)] : []),
    ...(spec.versions > 1 ? [versionBlock(spec.versions, panel)] : []),
  ];
  const blocks = [...questions, ...fields];
  const layout: Layout = { format: 1, name: nameOfSpec(spec), page, nameArea: name, blocks };
  const sealAt = (x: number) => between(x, PANEL_TOP, x + SEAL_SIDE, PANEL_TOP + SEAL_SIDE);
  return {
    spec,
    layout: hasId ? { ...layout, format: 2, cells: [idCells(fields[0])] } : layout,
    header: between(SIDE, TOP, right, end),
    title: between(SIDE, TOP, textRight, NAME_TOP),
    name,
    panel,
    code,
    seals: sealed ? [sealAt(SIDE), sealAt(right - SEAL_SIDE)] : [],
  };
}
