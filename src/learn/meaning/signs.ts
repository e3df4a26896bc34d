/** Settles which digit grids have boxes for a sign or a point. Marks hide such boxes, and handwriting passes for them. */
import { median, sum } from '../../base/numbers.js';
import { inkAt } from '../grids/continue-grids.js';
import { gridOfLines, isBox, isClear, linesOf, type Place } from '../grids/grid.js';
import { SIGNS, UNUSED } from '../print/labels.js';
import type { View } from '../view.js';
import { linesWith, type Part } from './part.js';

/** A hidden box has at least this share of the ink of an empty one. */
const INK_SHARE = 0.4;

const isSign = (label: string) => SIGNS.includes(label);
export const signCount = ({ lines }: Part) => sum(lines.map(({ labels }) => labels.filter(isSign).length));

/** The label of each place along the lines of a part. */
function labelsByPlace({ grid, way, lines }: Part): string[] {
  const places = linesOf(grid, way);
  return places[0].map(
    (_, at) =>
      lines.flatMap(({ boxes, labels }, line) => labels[boxes.indexOf(places[line][at])] ?? []).at(0) ??
      UNUSED,
  );
}

/** Whether each line of a part is one line of its grid. An alphabet may run on over several. */
const isWhole = ({ grid, way, lines }: Part) => linesOf(grid, way).length === lines.length;

/** An ID has no sign. The zeros that a student has written above its columns look like a row of boxes. */
export function withoutSigns<T extends Part>(part: T): T {
  if (signCount(part) === 0 || !isWhole(part)) return part;
  const labels = labelsByPlace(part);
  const lines = linesOf(part.grid, part.way).map((line) => line.filter((_, at) => !isSign(labels[at])));
  const grid = gridOfLines(part.grid.box, lines, part.way);
  return {
    ...part,
    grid,
    lines: linesWith(
      grid,
      part.way,
      labels.filter((label) => !isSign(label)),
    ),
  };
}

/** A number question with the boxes that the fullest of the like ones has, if the page has ink in all their places. */
export function withSignsOf<T extends Part>(view: View, part: T, all: Part[]): T {
  const [model] = all
    .filter((other) => other.way === part.way && other.lines.length === part.lines.length && isWhole(other))
    .sort((a, b) => signCount(b) - signCount(a));
  if (!isWhole(part) || signCount(model) <= signCount(part)) return part;
  const [own, theirs] = [part, model].map(({ grid, way }) => linesOf(grid, way));
  const missing = theirs[0].length - own[0].length;
  if (missing < 0) return part;
  // The signs come first, so the lines are laid on each other by their last digits.
  const lines = theirs.map((line, index) =>
    line.map((place, at): Place => {
      const found = own[index][at - missing] as Place | undefined;
      if (found && isBox(found)) return found;
      const [from, to] = [line[line.length - 1], own[index][own[index].length - 1]];
      const centre = { x: place.x + to.x - from.x, y: place.y + to.y - from.y };
      return { ...centre, seen: isBox(place) ? 'inferred' : 'none' };
    }),
  );
  const grid = gridOfLines(part.grid.box, lines, part.way);
  const least =
    INK_SHARE *
    median(
      own
        .flat()
        .filter(isClear)
        .map((box) => inkAt(view, grid, box)),
    );
  const isInked = lines
    .flat()
    .every((place) => place.seen !== 'inferred' || inkAt(view, grid, place) > least);
  return isInked ? { ...part, grid, lines: linesWith(grid, part.way, labelsByPlace(model)) } : part;
}
