/** The pieces of a blank form that are sought on a page: each row of boxes, and squares of the print around them. */
import { IGNORED } from '../../../vision/agreement.js';
import { createTemplate, type Template } from '../../../vision/correlation.js';
import { centreOf, grow, type Point, type Rect, unionOf } from '../../../vision/geometry.js';
import { gridOf, halfPitchOf, type Row } from '../grid.js';
import { type BlankForm, pixelsOf, unitsOf } from './blank-form.js';

export interface Tile {
  /** In the blank's pixels. */
  area: Rect;
  /** In the layout's units. */
  centre: Point;
  template: Template;
  /** How far it may be sought each way, in pixels, before its neighbour would match. */
  reach: Point;
  /** The row that it shows, unless it is a square of other print. */
  row?: Row;
}

/** A square holds a short word, or a corner and some of its rules. */
const SQUARE_PX = 30;
const SQUARE_REACH = { x: 5, y: 5 };
/** Enough squares to follow curl. Where there are more, the best of each neighbourhood are kept. */
const MOST_SQUARES = 110;
/** A square must vary this much both ways, as a mean squared gradient. Bare paper does not, nor a single rule. */
const LEAST_TEXTURE = 35;
/** A square with more than this share inside boxes is left to the rows. */
const MOST_HIDDEN = 0.03;
/** A row's tile takes in this share of a box's side around it. */
const ROW_SURROUND = 0.55;

const cut = new WeakMap<BlankForm, Tile[]>();

function templateOf({ print }: BlankForm, area: Rect): Template {
  return createTemplate(area.width, area.height, (at) => {
    const [x, y] = [area.x + Math.floor(at.x), area.y + Math.floor(at.y)];
    const grey = print.data[y * print.width + x];
    // The print is smooth, so every second pixel is enough.
    return (x + y) % 2 === 0 && grey !== IGNORED ? grey : null;
  });
}

/** How well a square can be placed both ways: the smaller eigenvalue of its gradients (Shi and Tomasi, 1994). */
function textureOf({ print: { width, data } }: BlankForm, area: Rect): number {
  let [xx, yy, xy, inBoxes] = [0, 0, 0, 0];
  for (let y = area.y; y < area.y + area.height - 1; y++) {
    for (let at = y * width + area.x, end = at + area.width - 1; at < end; at++) {
      if (data[at] === IGNORED) inBoxes++;
      if (data[at] === IGNORED || data[at + 1] === IGNORED || data[at + width] === IGNORED) continue;
      const dx = data[at + 1] - data[at];
      const dy = data[at + width] - data[at];
      xx += dx * dx;
      yy += dy * dy;
      xy += dx * dy;
    }
  }
  const count = area.width * area.height;
  return inBoxes > MOST_HIDDEN * count ? 0 : ((xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy)) / count;
}

function squaresOf(form: BlankForm): Rect[] {
  const { width, height } = form.print;
  const squares: (Rect & { texture: number })[] = [];
  for (let y = 0; y + SQUARE_PX <= height; y += SQUARE_PX / 2) {
    for (let x = 0; x + SQUARE_PX <= width; x += SQUARE_PX / 2) {
      const area = { x, y, width: SQUARE_PX, height: SQUARE_PX };
      squares.push({ ...area, texture: textureOf(form, area) });
    }
  }
  const textured = squares
    .filter(({ texture }) => texture >= LEAST_TEXTURE)
    .sort((a, b) => b.texture - a.texture);
  for (let spacing = SQUARE_PX; ; spacing += SQUARE_PX / 2) {
    const kept: Rect[] = [];
    for (const square of textured) {
      if (kept.every(({ x, y }) => Math.max(Math.abs(x - square.x), Math.abs(y - square.y)) >= spacing))
        kept.push(square);
    }
    if (kept.length <= MOST_SQUARES) return kept;
  }
}

function rowTile(form: BlankForm, row: Row): Tile {
  const { width, height } = row.shape;
  const area = pixelsOf(
    form,
    grow(unionOf(row.boxes.map((box) => box.rect)), ROW_SURROUND * Math.min(width, height)),
  );
  const half = halfPitchOf(row.group.block);
  const [x, y] = [half.x, half.y].map((length) =>
    Math.max(2, Math.min(Math.floor(form.scale * length), 2 * SQUARE_REACH.x)),
  );
  return { area, centre: row.centre, template: templateOf(form, area), reach: { x, y }, row };
}

export function tilesOf(form: BlankForm): Tile[] {
  let tiles = cut.get(form);
  if (!tiles) {
    const squares = squaresOf(form).map((area) => ({
      area,
      centre: centreOf(unitsOf(form, area)),
      template: templateOf(form, area),
      reach: SQUARE_REACH,
    }));
    tiles = [...squares, ...gridOf(form.layout).rows.map((row) => rowTile(form, row))];
    cut.set(form, tiles);
  }
  return tiles;
}
