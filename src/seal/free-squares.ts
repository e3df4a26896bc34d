/** Finds parts of a form where nothing is printed and no student is meant to write. */
import { range } from '../base/numbers.js';
import { cellsOf } from '../layout/cells.js';
import { groupsOf } from '../layout/groups.js';
import type { Layout } from '../layout/layout.js';
import type { FlatPage } from '../vision/flat-page.js';
import type { Placement } from '../read/placement.js';
import { cornersOf, grow, type Point, type Rect } from '../vision/geometry.js';
import { darkest } from '../vision/grey-morphology.js';
import { project } from '../vision/homography.js';
import { createImage, type Mask } from '../vision/image.js';
import { reduce } from '../vision/reduce.js';
import { threshold } from '../vision/threshold.js';
import { unitsPerMm } from '../read/paper-size.js';

const CELLS_PER_MM = 2;
/** Each cell has this many samples each way, and the darkest count, so that no hairline slips between them. */
const SAMPLES = 4;
/** A hairline darkens a cell below this; the grain of paper does not. */
const INK_LEVEL = 222;
/** Printers leave about this much at each edge. */
const EDGE_MM = 7;
/** Marks run over their boxes, and writing over its margin. */
const OVERRUN_MM = 1;
/** A taller name area only says that the name is somewhere up there, and is free where it is empty. */
const TALLEST_NAME_LINE_MM = 40;
/** Where across the page the squares are wanted, as shares of its width: far apart, and clear of punch holes. */
const WANTED_ACROSS = [0.75, 0.25];

function reservedAreas(layout: Layout): Rect[] {
  const mm = unitsPerMm(layout);
  const name = layout.nameArea && layout.nameArea.height < TALLEST_NAME_LINE_MM * mm ? [layout.nameArea] : [];
  return groupsOf(layout)
    .flatMap(({ bounds, numberArea = [], marginArea = [] }) => [bounds, numberArea, marginArea].flat())
    .concat(
      name,
      cellsOf(layout).map(({ rect }) => rect),
      (layout.writtenAnswers ?? []).map(({ area }) => area),
    )
    .map((area) => grow(area, OVERRUN_MM * mm));
}

export class FreeSpace {
  private readonly cellsPerUnit: number;
  private readonly taken: Mask;

  constructor(
    page: FlatPage,
    private readonly layout: Layout,
    private readonly placement: Placement,
  ) {
    this.cellsPerUnit = CELLS_PER_MM / unitsPerMm(layout);
    const [width, height] = [layout.page.width, layout.page.height].map(
      (side) => SAMPLES * Math.round(side * this.cellsPerUnit),
    );
    const upright = page.patch(placement.page, { x: 0, y: 0, ...layout.page }, width, height);
    this.taken = threshold(reduce(darkest(reduce(upright, 2), 1), SAMPLES / 2), INK_LEVEL);
    for (const area of reservedAreas(layout)) this.take(this.taken, area);
  }

  /** Up to `count` free squares, as low on the page as they go: names and titles are at the top. */
  squares(side: number, count: number): Rect[] {
    const taken = { ...this.taken, data: this.taken.data.slice() };
    return WANTED_ACROSS.slice(0, count).flatMap((share) => {
      const square = this.lowestSquare(taken, side, share * this.layout.page.width - side / 2);
      if (square) this.take(taken, square);
      return square ?? [];
    });
  }

  private lowestSquare(taken: Mask, side: number, wantedX: number): Rect | undefined {
    const cells = Math.ceil(side * this.cellsPerUnit);
    const edge = EDGE_MM * CELLS_PER_MM;
    const room = roomAt(taken);
    for (let y = taken.height - edge - cells; y >= edge; y--) {
      const square = range(taken.width - 2 * edge - cells)
        .filter((x) => room.data[y * room.width + edge + x] >= cells)
        .map((x) => ({
          x: (edge + x) / this.cellsPerUnit,
          y: y / this.cellsPerUnit,
          width: side,
          height: side,
        }))
        .sort((a, b) => Math.abs(a.x - wantedX) - Math.abs(b.x - wantedX))
        .find((free) => cornersOf(free).every((corner) => this.isOnImage(corner)));
      if (square) return square;
    }
    return undefined;
  }

  private isOnImage(at: Point): boolean {
    const { x, y } = project(this.placement.page, at);
    return x >= 0 && y >= 0 && x <= this.placement.width && y <= this.placement.height;
  }

  private take({ width, height, data }: Mask, area: Rect): void {
    const span = (start: number, length: number, limit: number) => [
      Math.max(0, Math.floor(start * this.cellsPerUnit)),
      Math.min(limit, Math.ceil((start + length) * this.cellsPerUnit)),
    ];
    const [[left, right], [top, bottom]] = [
      span(area.x, area.width, width),
      span(area.y, area.height, height),
    ];
    for (let y = top; y < bottom; y++) data.fill(1, y * width + left, y * width + Math.max(left, right));
  }
}

/** For each cell, the side of the largest free square whose top left corner it is, up to 255. */
function roomAt({ width, height, data }: Mask) {
  const room = createImage(width + 1, height + 1);
  const [sides, stride] = [room.data, room.width];
  for (let y = height - 1; y >= 0; y--) {
    for (let x = width - 1, at = y * stride + x; x >= 0; x--, at--) {
      if (data[y * width + x]) continue;
      sides[at] = 1 + Math.min(254, sides[at + 1], sides[at + stride], sides[at + stride + 1]);
    }
  }
  return room;
}
