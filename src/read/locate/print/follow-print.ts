/** Follows a seed over the page by matching the blank form's tiles, outwards from where the seed is surest. */
import { chunks } from '../../../base/collections.js';
import { findTemplate } from '../../../vision/correlation.js';
import type { Match } from '../../../vision/fit-homography.js';
import type { FlatPage } from '../../../vision/flat-page.js';
import { distance, grow, unionOf } from '../../../vision/geometry.js';
import { project } from '../../../vision/homography.js';
import { gridOf } from '../grid.js';
import { type Fit, matchRows } from '../match-rows.js';
import type { Seed } from '../seed.js';
import { Surface } from '../surface.js';
import { type BlankForm, printOf, unitsOf } from './blank-form.js';
import { type Tile, tilesOf } from './tiles.js';

/** The same print correlates 0.6 to 0.95, and other print seldom this well. */
const WEAKEST_MATCH = 0.45;
/** Once some tiles are found the next are well predicted, and a match this good within this many pixels ends the search. */
const [CLEAR_MATCH, NEAR_PX] = [0.7, 2];
/** Of two peaks the nearer is taken, unless the other is higher by this much for each squared pixel farther. */
const NEARNESS = 0.002;
/** The tiles are sought in this many waves, so that no prediction reaches far. */
const [WAVES, SMALLEST_WAVE] = [7, 10];
/** A seed is dropped if less than this share of its first two waves match. */
const LEAST_EARLY_SHARE = 0.25;
/** Squares of print that were missed are sought again this much farther, as some lie far from any other. */
const SECOND_REACH = 2.4;

function matchTile(
  page: FlatPage,
  form: BlankForm,
  surface: Surface,
  tile: Tile,
  farther: number,
): Match | null {
  const { centre, reach, template } = tile;
  if (template.pixels.length === 0) return null;
  const mapping = surface.mappingNear(centre);
  const peakWithin = (x: number, y: number) => {
    const area = grow(tile.area, x + 1, y + 1);
    const seen = printOf(page.patch(mapping, unitsOf(form, area), area.width, area.height));
    return findTemplate(seen, template, NEARNESS / farther ** 2);
  };
  const near = surface.matches.length > 0 ? peakWithin(NEAR_PX, NEAR_PX) : null;
  const peak =
    near && near.value >= CLEAR_MATCH
      ? near
      : peakWithin(Math.round(farther * reach.x), Math.round(farther * reach.y));
  if (!peak || peak.value < WEAKEST_MATCH) return null;
  return {
    from: centre,
    to: project(mapping, { x: centre.x + peak.x / form.scale, y: centre.y + peak.y / form.scale }),
  };
}

/** The fit that the seed leads to, or null if the print near it is not the form's. */
export function followPrint(page: FlatPage, form: BlankForm, { mapping, anchor }: Seed): Fit | null {
  const tiles = tilesOf(form).toSorted((a, b) => distance(a.centre, anchor) - distance(b.centre, anchor));
  const grid = gridOf(form.layout);
  const { rows, boxSize } = grid;
  let surface = new Surface(
    { bounds: unitsOf(form, unionOf(tiles.map(({ area }) => area))), boxSize },
    mapping,
  );
  const extend = (wave: Tile[], squareReach = 1) => {
    const matches = wave.flatMap(
      (tile) => matchTile(page, form, surface, tile, tile.row ? 1 : squareReach) ?? [],
    );
    surface = surface.through([...surface.matches, ...matches]);
  };
  const waves = chunks(tiles, Math.max(SMALLEST_WAVE, Math.ceil(tiles.length / WAVES)));
  for (const [index, wave] of waves.entries()) {
    extend(wave);
    if (index === 1 && surface.matches.length < LEAST_EARLY_SHARE * (waves[0].length + wave.length))
      return null;
  }
  const matched = () => new Set(surface.matches.map(({ from }) => from));
  for (const squareReach of [SECOND_REACH, 1]) {
    const known = matched();
    extend(
      tiles.filter(({ centre }) => !known.has(centre)),
      squareReach,
    );
  }
  const found = matched();
  const fit = { surface, found: new Set(rows.filter((row) => found.has(row.centre))) };
  // A heavy mark can hide what little print a row has, while its boxes still match as shapes.
  const missed = rows.filter((row) => !fit.found.has(row));
  return missed.length > 0 ? matchRows(page, grid, fit, missed) : fit;
}
