/** Finds the kinds of box that a page may have, from its sets of like shapes: closed outlines, or brackets. */
import { sum } from '../../base/numbers.js';
import { chain, rotation, scaling, translation } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import { PointIndex } from '../../vision/point-index.js';
import { resize } from '../../vision/resize.js';
import { levelsAt } from '../../vision/levels.js';
import { coveredArea, type Page, View } from '../view.js';
import { type BoxKind, distinctKinds, kindOf, looseSets } from './box-kinds.js';
import { bridgedShapes, pairedShapes } from './brackets.js';
import { distinctLattices, inView, mappedLattice, shapesOf, viewBy, weightOf } from './lattice-views.js';
import { latticesOf, mappedShape, regularShapes, type Shape, withoutTints } from './shapes.js';
import { skewOf } from './skew.js';

/** A guess at a page: a view in which its rows are level, and the kinds of box that show in it. */
export interface Look {
  view: View;
  kinds: BoxKind[];
}

/** At about this size a hairline is still a line. Small pictures are enlarged, so that their boxes have holes. */
const [LONG_SIDE_PX, ENLARGED_BELOW_PX] = [2000, 1000];
/** Ink is darker than paper by one of these shares: from pale hairlines to boxes that touch their neighbours. */
const INK_SHARES = [0.04, 0.09, 0.18, 0.33, 0.55];
/** What is dark and wider than twice this share of the long side is a tint or a shadow. */
const TINT_RADIUS_SHARE = 1 / 130;
/** The gaps between a letter and its brackets that are tried, as shares of the long side. */
const BRACKET_GAPS = [0.002, 0.0045, 0.009];
/** Brackets are darker than paper by one of these shares. */
const BRACKET_INKS = [0.12, 0.3];
/** So many pairs of brackets in lattices are no accident. */
const AMPLE_PAIRS = 30;
/** Less than this share of the image is a letter or a dot: 1 mm on an A4 scan. Boxes among text are larger. */
const [SMALLEST_SHARE, SMALLEST_LOOSE_SHARE] = [0.0035, 0.006];

const longSideOf = ({ width, height }: GreyImage) => Math.max(width, height);
const levelsOf = (picture: GreyImage, shares: number[]) =>
  shares.map((share) => levelsAt(picture, 0.6)[0] * (1 - share));

/** The page turned so that its text and rules are level. */
export function levelView(page: Page): View {
  const { image } = page;
  const small = page.reduced(
    Math.max(1, Math.min(image.width, image.height, Math.round(longSideOf(image) / 800))),
  );
  const angle = skewOf(withoutTints(small, 3));
  return new View(page, chain(rotation(angle), translation(image.width / 2, image.height / 2)));
}

/** Boxes with closed outlines: first as their lattices show the page, then as its text does. */
export function* looksAtOutlines(level: View): Generator<Look> {
  const { page } = level;
  const longSide = longSideOf(page.image);
  const factor = longSide < ENLARGED_BELOW_PX ? 0.5 : Math.max(1, Math.round(longSide / LONG_SIDE_PX));
  const flat =
    factor < 1 ? resize(page.reduced(1), 2 * page.image.width, 2 * page.image.height) : page.reduced(factor);
  const picture = withoutTints(flat, TINT_RADIUS_SHARE * longSideOf(flat));
  const sets = levelsOf(picture, INK_SHARES).flatMap((grey) =>
    (['ink', 'hole'] as const).map((material) =>
      regularShapes(picture, grey, material)
        .map((shape) => mappedShape(shape, scaling(factor)))
        .filter(({ size }) => size > SMALLEST_SHARE * longSide),
    ),
  );
  const lattices = distinctLattices(sets.flatMap(latticesOf), level);
  for (const view of new Set([viewBy(lattices, level), level])) {
    const inLattices = lattices.flatMap((lattice) => kindOf(view, inView(view, shapesOf(lattice))) ?? []);
    const taken = new PointIndex(
      inLattices.flatMap(({ members }) => members),
      50,
    );
    const isLoose = (shape: Shape) =>
      shape.size > SMALLEST_LOOSE_SHARE * longSide && !taken.nearest(shape, shape.size);
    // The faintest level shows mostly grain, and the darkest only heavy print.
    const loose = sets
      .slice(2, 8)
      .flatMap((shapes) => looseSets(view, inView(view, shapes).filter(isLoose)))
      .flatMap((shapes) => kindOf(view, shapes) ?? []);
    yield { view, kinds: distinctKinds([...inLattices, ...loose]) };
  }
}

/** Boxes that are a letter between brackets. The page may lie on its side, so they are sought both ways. */
export function lookAtBrackets(level: View): Look {
  const area = coveredArea(level);
  const longSide = longSideOf(level.page.image);
  const scale = Math.min(2, LONG_SIDE_PX / longSide);
  const picture = withoutTints(level.picture(area, scale), TINT_RADIUS_SHARE * scale * longSide);
  const toImage = chain(
    chain(scaling(area.width / picture.width, area.height / picture.height), translation(area.x, area.y)),
    level.toImage,
  );
  const lookBy = (shapesAt: (grey: number, axis: 'x' | 'y') => Shape[][]): Look => {
    const looks = (['x', 'y'] as const).map((axis) => {
      const isLongEnough = ({ width, height }: Shape) =>
        (axis === 'x' ? width / height : height / width) > 0.7;
      const all = levelsOf(picture, BRACKET_INKS)
        .flatMap((grey) => shapesAt(grey, axis))
        .flatMap((shapes) => latticesOf(shapes.filter(isLongEnough)))
        .map((lattice) => mappedLattice(lattice, toImage));
      const lattices = distinctLattices(all, level, axis);
      return { axis, lattices, weight: sum(lattices.map(weightOf)) };
    });
    const [{ axis, lattices }] = looks.sort((a, b) => b.weight - a.weight);
    const view = viewBy(lattices, level);
    const kinds = lattices.flatMap((lattice) => kindOf(view, inView(view, shapesOf(lattice)), axis) ?? []);
    return { view, kinds: distinctKinds(kinds).slice(0, 1) };
  };
  // Bridging also finds brackets that touch their letter, but takes one bracket on its side for a pair.
  const paired = lookBy((grey, axis) => [pairedShapes(picture, grey, axis)]);
  if (paired.kinds.some(({ members }) => members.length >= AMPLE_PAIRS)) return paired;
  const bridged = lookBy((grey, axis) =>
    BRACKET_GAPS.map((gap) => bridgedShapes(picture, grey, gap * scale * longSide, axis)),
  );
  return bridged.kinds.length > 0 ? bridged : paired;
}
