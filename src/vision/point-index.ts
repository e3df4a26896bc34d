import type { Point } from './geometry.js';

/** Rows of cells are this many cells long, which is more than any image needs. */
const ROW_LENGTH = 1 << 14;

/** Points filed by square cells, for finding those near a place. */
export class PointIndex<T extends Point> {
  private readonly cells = new Map<number, T[]>();

  constructor(
    points: readonly T[],
    private readonly cellSize: number,
  ) {
    for (const point of points) {
      const key = Math.floor(point.y / cellSize) * ROW_LENGTH + Math.floor(point.x / cellSize);
      const cell = this.cells.get(key);
      if (cell) cell.push(point);
      else this.cells.set(key, [point]);
    }
  }

  within({ x, y }: Point, radius: number): T[] {
    const found: T[] = [];
    const size = this.cellSize;
    // Also false for NaN, which a degenerate mapping produces.
    if (!(Math.abs(x) + Math.abs(y) + radius < size * ROW_LENGTH)) return found;
    for (let row = Math.floor((y - radius) / size); row * size <= y + radius; row++) {
      for (let column = Math.floor((x - radius) / size); column * size <= x + radius; column++) {
        for (const point of this.cells.get(row * ROW_LENGTH + column) ?? []) {
          if ((point.x - x) ** 2 + (point.y - y) ** 2 <= radius * radius) found.push(point);
        }
      }
    }
    return found;
  }

  nearest(at: Point, radius: number, accept: (point: T) => boolean = () => true): T | undefined {
    let best: T | undefined;
    let least = Infinity;
    for (const point of this.within(at, radius)) {
      const squared = (point.x - at.x) ** 2 + (point.y - at.y) ** 2;
      if (squared < least && accept(point)) [best, least] = [point, squared];
    }
    return best;
  }
}
