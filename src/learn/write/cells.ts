/** Finds the row of cells above a field's columns, in which a student writes what they mark below. */
import { runsOf } from '../../base/collections.js';
import { mean, median, quantile, range } from '../../base/numbers.js';
import { type CellRow, tidy } from '../../layout/layout.js';
import type { Rect } from '../../vision/geometry.js';
import type { GreyImage } from '../../vision/image.js';
import { pitchOf } from '../grids/grid.js';
import type { Field } from '../meaning/fields.js';
import type { View } from '../view.js';
import type { Paper } from './paper.js';
import { onPaper } from './to-blocks.js';

/** A column is pictured this many pixels wide. */
const COLUMN_PX = 24;
/** In column pitches: how far above the boxes the cells are sought, how high they are, and the most room under them. */
const [REACH, LOWEST, HIGHEST, WIDEST_GAP] = [4.2, 0.75, 2.6, 1.6];
/** A rule is this many grey levels darker than the paper on both its sides. */
const RULE_CONTRAST = 12;
/** A cell holds print or writing if its darkest strokes are this share of its paper. */
const INKED_SHARE = 0.7;

/** How much darker than both its sides the darkest of the pixels around `at` is, in steps of `step`. */
function ridgeAt({ data }: GreyImage, at: number, step: number): number {
  const greys = range(11).map((place) => data[at + (place - 5) * step] ?? 255);
  return (
    Math.min(Math.max(...greys.slice(0, 4)), Math.max(...greys.slice(7))) - Math.min(...greys.slice(3, 8))
  );
}

/** The rows between which the cells lie, in a picture that has half a column to spare on either side. */
function cellBand(picture: GreyImage, count: number): [top: number, bottom: number] | null {
  const { width, height } = picture;
  const across = (y: number) =>
    quantile(
      range(count).flatMap((cell) =>
        [-5, 5].map((by) => ridgeAt(picture, y * width + (cell + 1) * COLUMN_PX + by, width)),
      ),
      0.2,
    );
  const sides = (y: number) =>
    quantile(
      range(count + 1).map((side) => ridgeAt(picture, y * width + (side + 0.5) * COLUMN_PX, 1)),
      0.25,
    );
  const ruled = range(height).filter((y) => across(y) > RULE_CONTRAST);
  const rules = runsOf(ruled, (a, b) => b > a + 1)
    .map(mean)
    .reverse();
  // The frame of a cell may end at the edge of a tint, or be open below.
  for (const [place, bottom] of [...rules, height - 2].entries()) {
    const top = rules
      .slice(place < rules.length ? place + 1 : 0)
      .find((y) => bottom - y > LOWEST * COLUMN_PX);
    if (top === undefined || bottom - top > HIGHEST * COLUMN_PX || height - bottom > WIDEST_GAP * COLUMN_PX)
      continue;
    const rows = range(bottom - top - 6).map((row) => Math.round(top) + 3 + row);
    if (quantile(rows.map(sides), 0.3) > RULE_CONTRAST) return [top, bottom];
  }
  return null;
}

/**
 * The paper between neighbouring cells in column pitches, or 0 where they share a side. `band` is the row from the
 * middle of its first cell to that of its last, so that two sides lie around the middle of each pitch.
 */
function gapBetween(view: View, band: Rect, pitch: number): number {
  const pitchPx = 2 * COLUMN_PX;
  const { width, height, data } = view.picture(band, pitchPx / pitch);
  const columns = range(width).map((x) => median(range(height).map((y) => data[y * width + x])));
  const greys = range(pitchPx).map((place) => median(columns.filter((_, x) => x % pitchPx === place)));
  const [darkest, lightest] = [Math.min(...greys), Math.max(...greys)];
  const isSide = (place: number) => greys[place] < (darkest + lightest) / 2;
  const sides = runsOf(range(pitchPx).filter(isSide), (a, b) => b > a + 1).map(mean);
  const isPair = sides.length === 2 && sides[0] < COLUMN_PX && sides[1] >= COLUMN_PX;
  return isPair ? (sides[1] - sides[0]) / pitchPx : 0;
}

function inkedShare(view: View, cells: Rect[]): number {
  return mean(
    cells.map(({ x, y, width, height }) => {
      const { data } = view.picture(
        { x: x + width / 5, y: y + height / 5, width: 0.6 * width, height: 0.6 * height },
        COLUMN_PX / width,
      );
      return Number(quantile(data, 0.05) < INKED_SHARE * quantile(data, 0.8));
    }),
  );
}

export function cellsAbove(view: View, field: Field, paper: Paper): CellRow | null {
  const { grid, lines, kind, name, role } = field;
  const count = lines.length;
  if (
    field.way !== 'down' ||
    (kind !== 'digits' && kind !== 'letters') ||
    count < 2 ||
    count !== grid.rows[0].length
  )
    return null;
  const [first, last] = [lines[0].start, lines[count - 1].start];
  const pitch = (last.x - first.x) / (count - 1);
  const bottom = first.y - Math.min(0.42 * grid.box.height, 0.5 * pitchOf(grid, 'down'));
  const area = {
    x: first.x - pitch,
    y: bottom - REACH * pitch,
    width: (count + 1) * pitch,
    height: REACH * pitch,
  };
  const band = cellBand(view.picture(area, COLUMN_PX / pitch), count);
  if (!band) return null;
  const [top, foot] = band.map((row) => area.y + ((row + 0.5) * pitch) / COLUMN_PX);
  const gap = gapBetween(view, { x: first.x, y: top, width: last.x - first.x, height: foot - top }, pitch);
  const side = (1 - gap) * pitch;
  const cells = lines.map(({ start }) => ({
    x: start.x - side / 2,
    y: top,
    width: side,
    height: foot - top,
  }));
  // Above unmarked columns, what stands in the cells is their printed headings.
  if (field.marks === 0 && inkedShare(view, cells) > 0.5) return null;
  const { x, y, width, height } = onPaper(cells[0], paper);
  const hasLetters = lines.some(({ labels }) => /[A-Z]/.test(labels[0]));
  return {
    field: name,
    ...(role === 'name' && { role }),
    characters: kind === 'letters' ? 'letters' : role === 'number' ? 'number' : hasLetters ? 'any' : 'digits',
    count,
    origin: [tidy(x + width / 2), tidy(y + height / 2)],
    step: [tidy((onPaper(cells[count - 1], paper).x - x) / (count - 1)), 0],
    cell: { width, height },
  };
}
