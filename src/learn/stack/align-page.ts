/** Lays one page on another by their print alone, before anything is known about the form's boxes. */
import { type BlankForm, prepareBlankForm, printOf } from '../../read/locate/print/blank-form.js';
import { followPrint } from '../../read/locate/print/follow-print.js';
import { printSeeds } from '../../read/locate/print/print-seeds.js';
import { straightened } from '../../read/locate/print/straighten.js';
import { tilesOf } from '../../read/locate/print/tiles.js';
import type { Surface } from '../../read/locate/surface.js';
import { createTemplate, findTemplate, type Template } from '../../vision/correlation.js';
import type { Match } from '../../vision/fit-homography.js';
import { type FlatPage, flattenPage } from '../../vision/flat-page.js';
import { centreOf, grow, type Rect } from '../../vision/geometry.js';
import { project } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import { reduce } from '../../vision/reduce.js';

/** The page that the others are laid on. Its pixels are the units of its form. */
export interface BasePage {
  flat: GreyImage;
  form: BlankForm;
  /** Small squares all over the page, for following curl more closely than the form's own tiles do. */
  squares: { area: Rect; template: Template }[];
}

/** The squares are compared at half size, where they are this wide and are sought this far. */
const [HALF, SQUARE_PX, REACH_PX] = [2, 32, 4];
/** A square that correlates less shows bare paper, or marks that differ. */
const WEAKEST_MATCH = 0.6;
/** Marks, handwriting and the desk around a photographed sheet spoil some tiles. Another form matches far fewer than this. */
const LEAST_AGREEMENT = 0.45;
/** No fit that is a row off finds this many tiles, so the search can end. */
const CLEAR_AGREEMENT = 0.85;

export function basePageOf(flat: GreyImage): BasePage {
  const page = { width: flat.width, height: flat.height };
  const print = printOf(reduce(flat, HALF));
  const squares: BasePage['squares'] = [];
  for (let y = 0; y + SQUARE_PX <= print.height; y += SQUARE_PX) {
    for (let x = 0; x + SQUARE_PX <= print.width; x += SQUARE_PX) {
      const greyAt = (at: { x: number; y: number }) =>
        print.data[(y + Math.floor(at.y)) * print.width + x + Math.floor(at.x)];
      const area = { x: HALF * x, y: HALF * y, width: HALF * SQUARE_PX, height: HALF * SQUARE_PX };
      squares.push({ area, template: createTemplate(SQUARE_PX, SQUARE_PX, greyAt) });
    }
  }
  return { flat, form: prepareBlankForm({ format: 2, name: 'stack', page, blocks: [] }, flat), squares };
}

/** Of all the fits, the one that finds the most tiles. A grid repeats, so the first that finds many may be a row off. */
function bestFit(page: FlatPage, form: BlankForm): { surface: Surface; agreement: number } | null {
  let best = null;
  for (const seeds of printSeeds(page, form)) {
    for (const seed of seeds) {
      const surface = followPrint(page, form, seed)?.surface;
      const agreement = surface ? surface.matches.length / tilesOf(form).length : 0;
      if (surface && agreement >= (best?.agreement ?? LEAST_AGREEMENT)) best = { surface, agreement };
    }
    if (best && best.agreement >= CLEAR_AGREEMENT) break;
  }
  return best;
}

function matchSquare(
  page: FlatPage,
  surface: Surface,
  { area, template }: BasePage['squares'][number],
): Match[] {
  const from = centreOf(area);
  const mapping = surface.mappingNear(from);
  const side = SQUARE_PX + 2 * REACH_PX;
  const seen = printOf(page.patch(mapping, grow(area, HALF * REACH_PX), side, side));
  // Along a single rule every place matches alike, so the nearest is taken.
  const peak = findTemplate(seen, template, 0.01);
  if (!peak || peak.value < WEAKEST_MATCH) return [];
  return [{ from, to: project(mapping, { x: from.x + HALF * peak.x, y: from.y + HALF * peak.y }) }];
}

/** The image evenly lit and pixel for pixel on the base page, white where it is cut off. Null if it shows another form. */
export function alignPage(image: GreyImage, { flat, form, squares }: BasePage): GreyImage | null {
  const page = flattenPage(image);
  const fit = bestFit(page, form);
  if (!fit) return null;
  const close = squares.flatMap((square) => matchSquare(page, fit.surface, square));
  const surface = fit.surface.through([...fit.surface.matches, ...close]);
  return straightened(page, surface, flat, 1);
}
