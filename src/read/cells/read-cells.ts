/** Reads what is written by hand in a layout's cells. */
import { groupBy } from '../../base/collections.js';
import { type CellInk, findCellInk } from '../../handwriting/cells/cell-ink.js';
import { cellSizePx, SURROUND_PX } from '../../handwriting/cells/cell-size.js';
import { likeliest } from '../../handwriting/cells/likely-texts.js';
import { DIGITS, EMPTY, readCharacters, UNREADABLE } from '../../handwriting/cells/read-characters.js';
import { readText } from '../../handwriting/cells/read-text.js';
import { hasSqueezedSign } from '../../handwriting/cells/squeezed-sign.js';
import type { CellRow, Layout } from '../../layout/layout.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { grow } from '../../vision/geometry.js';
import { countDarkerThanMean } from '../../vision/levels.js';
import { reduce } from '../../vision/reduce.js';
import type { Placement } from '../placement.js';
import type { CellReading, WrittenField } from '../reading.js';
import { type PlacedCell, placeCells } from './place-cells.js';

/** With the probability that its value is right. */
export type Handwriting = WrittenField & { probability: number };

/** A first look sees each cell at this many pixels a side. */
const GLANCE_PX = 12;
/** It keeps this share of the cell's size from the frame: further where writing only checks marks, and may be missed. */
const GLANCE_INSETS = { alone: 0.13, marked: 0.22 };
/** The lightest pencil darkens at least this many of those pixels by more than this. */
const [LEAST_PIXELS, LEAST_DARKNESS] = [4, 12];
/** A cell that is less likely than this to be empty holds writing, and no clump of speckle. */
const SURELY_INKED = 0.01;

function hasInk(page: FlatPage, { rect, mapping }: PlacedCell, inset: number): boolean {
  const middle = grow(rect, -inset * rect.width, -inset * rect.height);
  return (
    countDarkerThanMean(page.patch(mapping, middle, GLANCE_PX, GLANCE_PX), LEAST_DARKNESS) >= LEAST_PIXELS
  );
}

/** A cell that shows neither writing nor its frame is covered or off the image. */
const isHidden = (page: FlatPage, cell: PlacedCell) => !hasInk(page, cell, -GLANCE_INSETS.alone);

/** An ID or a number is wrong if it lacks a character, so a hidden cell is unreadable rather than empty. */
function withHiddenCells(page: FlatPage, placed: PlacedCell[], seen: Handwriting | null): Handwriting | null {
  const hidden = placed.map((cell) => isHidden(page, cell));
  if (!hidden.includes(true)) return seen;
  return {
    value: seen?.value ?? '',
    probability: 0,
    cells: hidden.map((is, place) => (is ? { [UNREADABLE]: 1 } : (seen?.cells[place] ?? { [EMPTY]: 1 }))),
    doubt: `cell ${hidden.indexOf(true) + 1} is hidden or cut off`,
  };
}

function inkOfRow(page: FlatPage, row: CellRow, cells: PlacedCell[]): CellInk {
  const size = cellSizePx(row.cell);
  const [width, height] = [size.width + 2 * SURROUND_PX, size.height + 2 * SURROUND_PX];
  const pictures = cells.map(({ rect, mapping }) => {
    const seen = grow(
      rect,
      (SURROUND_PX * rect.width) / size.width,
      (SURROUND_PX * rect.height) / size.height,
    );
    // Averaged down from twice the size, so that fine dithering does not alias into coarse grain.
    return reduce(page.patch(mapping, seen, 2 * width, 2 * height), 2);
  });
  return findCellInk(pictures, size);
}

/** The doubts about a number that its cells' probabilities do not show. */
function doubtAboutSigns(inks: CellInk[], cells: CellReading[]): string | null {
  const pieces = inks.flatMap((ink) => ink.pieces);
  if (pieces.some((piece) => piece && hasSqueezedSign(piece)))
    return 'a point or a minus may share a cell with a digit';
  const mayLackSign =
    inks.some(({ mayHideSign }) => mayHideSign) && [EMPTY, '.'].includes(likeliest(cells[0]));
  return mayLackSign ? 'grain or a crease may hide a point or a minus before the number' : null;
}

/** What is left of a 1 beside a streak passes for nothing, or for a sign. */
function doubtAboutStreaks(inks: CellInk[], cells: CellReading[]): string | null {
  const place = inks
    .flatMap(({ mayHideStroke }) => mayHideStroke)
    .findIndex((mayHide, cell) => mayHide && !DIGITS.includes(likeliest(cells[cell])));
  return place < 0 ? null : `a streak may hide a 1 in cell ${place + 1}`;
}

function readField(page: FlatPage, rows: CellRow[], placed: PlacedCell[][]): Handwriting | null {
  const [{ characters }] = rows;
  const inks = rows.map((row, index) => inkOfRow(page, row, placed[index]));
  // Each row of a name holds a word of its own. Any other field just runs on.
  const between = characters === 'letters' ? [{ [EMPTY]: 1 }] : [];
  const cells = inks.flatMap(({ pieces }, index) => [
    ...(index > 0 ? between : []),
    ...readCharacters(pieces, rows[index].characters),
  ]);
  const isMixed = rows.some((row) => row.characters !== characters);
  const { value, probability, doubt: unclear } = readText(cells, isMixed ? 'any' : characters);
  const holdsDigits = !isMixed && (characters === 'number' || characters === 'digits');
  const doubt = unclear ?? (holdsDigits ? doubtAboutStreaks(inks, cells) : null);
  // An answer that may be there needs a doubt. Any other field that is barely there is left to its boxes.
  const isBlank =
    characters === 'number'
      ? value === '' && doubt === null
      : cells.every((cell) => cell[EMPTY] > SURELY_INKED);
  if (isBlank) return null;
  return {
    value,
    probability,
    cells,
    doubt: doubt ?? (characters === 'number' ? doubtAboutSigns(inks, cells) : null),
  };
}

/** The writing of each field that has cells, or null for none. `isMarked` says whether a field's boxes hold marks. */
export function readCells(
  page: FlatPage,
  layout: Layout,
  placement: Placement,
  isMarked: (field: string) => boolean = () => false,
): Map<string, Handwriting | null> {
  const fields = new Map<string, Handwriting | null>();
  for (const [field, rows] of groupBy(layout.cells ?? [], ({ field }) => field)) {
    const placed = rows.map((row) => placeCells(layout, placement, row));
    const [{ characters }, hasMarks] = [rows[0], isMarked(field)];
    const inset = GLANCE_INSETS[hasMarks ? 'marked' : 'alone'];
    const isEmpty = !placed.flat().some((cell) => hasInk(page, cell, inset));
    const seen = isEmpty ? null : readField(page, rows, placed);
    const mustBeWhole = !hasMarks && (characters === 'number' || (characters !== 'letters' && seen !== null));
    fields.set(field, mustBeWhole ? withHiddenCells(page, placed.flat(), seen) : seen);
  }
  return fields;
}
