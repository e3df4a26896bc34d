/** Follows one seed to a fit of the whole form, and gathers the evidence for it. */
import { groupBy } from '../../base/collections.js';
import type { Layout } from '../../layout/layout.js';
import { cornersOf, distance } from '../../vision/geometry.js';
import { chain, project, scaleAt, translation } from '../../vision/homography.js';
import type { Recorder } from '../../vision/picture.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { cornersPicture, numbersPicture, rowsPicture } from '../stage-pictures.js';
import { gridOf, type Row, rowsByDistance } from './grid.js';
import { type Fit, matchRows, spreadFit } from './match-rows.js';
import {
  agreedShift,
  confirms,
  isAsExpected,
  type PrintedNumber,
  readNumbers,
  sampleNumbers,
} from './numbers.js';
import { matchEnds } from './refine.js';
import type { Seed } from './seed.js';
import { Surface } from './surface.js';

export interface Search {
  page: FlatPage;
  layout: Layout;
  /** Whether rows are matched by correlation. Without it, the seed's lines and the corners place them. */
  correlate: boolean;
  recorder: Recorder;
  /** Guesses that come from outside the search, such as from a printed code. A fit far from all of them is of another sheet. */
  known: Seed[];
}

/** A seed after a first, cheap look at the rows around its anchor. */
export interface Probe extends Fit {
  seed: Seed;
  /** Whether the numbers there are the expected ones. */
  confirmed: boolean;
}

/** One way in which the form may lie on the page. */
export interface Rival extends Fit {
  seed: Seed;
  /** The layout that was fitted: the one sought, with a template's boxes at their true size. */
  layout: Layout;
}

export interface Candidate extends Rival {
  numbers: PrintedNumber[];
  /** Whether the numbers around the seed's anchor were the expected ones, whatever the others are. */
  confirmedAtAnchor: boolean;
}

/** What a search hands to the verifier: its best fit, and the others that it came across. */
export interface Proposal {
  candidate: Candidate;
  rivals: Rival[];
}

/** Enough rows for a verdict even where eight of them are painted out. */
const PROBED_ROWS = 14;
/** Twice as many as must agree, so that some may be illegible. */
const PROBED_NUMBERS = 6;
/** Where every row is found, rows cannot have slipped in between, so at most one number in this many is read. */
const NUMBER_STRIDE = 6;
/** A block of this many rows still has four of its numbers read. */
const LONG_BLOCK = 4 * NUMBER_STRIDE;
/** Paper is flat if its rows lie within this many boxes of one mapping. One row in this many then has its ends pinned. */
const [FLAT_BOXES, FLAT_STRIDE] = [0.06, 5];
/** Each restart corrects most of the perspective that is left, so a fit that needs more is going nowhere. */
const MOST_RESTARTS = 2;
/** In boxes. The next row or column is over one box away. */
const SAME_PLACE_BOXES = 0.7;
/** A seed is dropped if less than this share of those rows match. */
const LEAST_PROBE_SHARE = 0.35;

/** The share of its layout's rows that a fit has found. A page with no boxes misses none. */
export function foundShareOf({ found, layout }: Rival): number {
  const { rows } = gridOf(layout);
  return rows.length === 0 ? 1 : found.size / rows.length;
}

/** The fit with both ends of each of `rows` pinned down. */
function withEnds({ page, layout, correlate }: Search, fit: Fit, rows: Row[]): Fit {
  const ends = rows.flatMap((row) => matchEnds(page, fit.surface, row));
  if (correlate) return { surface: fit.surface.through([...fit.surface.matches, ...ends]), found: fit.found };
  const surface = fit.surface.through(ends);
  const pinned = new Set(surface.matches.map((match) => match.from));
  const found = gridOf(layout).rows.filter((row) => row.boxes.some((box) => pinned.has(box.centre)));
  return { surface, found: new Set(found) };
}

/** The rows around the anchor; on a form with numbers, numbered ones. */
function probedRows(layout: Layout, seed: Seed): Row[] {
  const rows = rowsByDistance(gridOf(layout), seed.anchor);
  const numbered = rows[0].group.numberArea ? rows.filter((row) => row.group.numberArea) : rows;
  return numbered.slice(0, PROBED_ROWS);
}

/** The seed as it lies, if it finds rows there. Before it, the seed moved to where the numbers say, if they agree. */
export function probe(search: Search, { sharpened, ...guess }: Seed, mayMove = true): Probe[] {
  const seed = { ...guess, mapping: sharpened?.() ?? guess.mapping };
  const { page, layout } = search;
  const grid = gridOf(layout);
  const rows = probedRows(layout, seed);
  const start = { surface: new Surface(grid, seed.mapping), found: new Set<Row>() };
  const fit = search.correlate ? matchRows(page, grid, start, rows) : withEnds(search, start, rows);
  if (fit.found.size < LEAST_PROBE_SHARE * rows.length) return [];
  const numbers = sampleNumbers(page, fit.surface, [...fit.found].slice(0, PROBED_NUMBERS));
  const asItLies = { ...fit, seed, confirmed: confirms(numbers) };
  const shift = mayMove && !asItLies.confirmed && agreedShift(layout, numbers);
  if (!shift) return [asItLies];
  const mapping = chain(translation(-shift.x, -shift.y), seed.mapping);
  const anchor = { x: seed.anchor.x + shift.x, y: seed.anchor.y + shift.y };
  return [...probe(search, { ...seed, mapping, anchor }, false), asItLies];
}

/** Whether two fits put the grid in one place, to well within a box. */
export function isSamePlace({ layout }: Search, a: Fit & { seed: Seed }, b: Fit): boolean {
  const { bounds, boxSize } = gridOf(layout);
  const tolerance = SAME_PLACE_BOXES * boxSize * scaleAt(a.surface.page, a.seed.anchor);
  return cornersOf(bounds).every(
    (corner) => distance(project(a.surface.page, corner), project(b.surface.page, corner)) < tolerance,
  );
}

/** All the rows that can be matched from a probe. */
export function spread(search: Search, start: Probe): Fit {
  const grid = gridOf(search.layout);
  if (!search.correlate) return withEnds(search, start, grid.rows);
  const rest = rowsByDistance(grid, start.seed.anchor).filter((row) => !start.found.has(row));
  return spreadFit(search.page, grid, start, rest);
}

/**
 * Rows that were matched under a wrong perspective can sit askew, or on the next row. So if the fit ends up far
 * from its seed, it is made again from where it ended.
 */
function settle(search: Search, start: Probe, restarts = MOST_RESTARTS): Fit {
  const fit = { ...start, ...spread(search, start) };
  if (restarts === 0 || !start.confirmed || isSamePlace(search, start, fit)) return fit;
  const again = probe(search, { ...start.seed, mapping: fit.surface.page }).find((each) => each.confirmed);
  const second = again && settle(search, again, restarts - 1);
  return second && second.found.size >= fit.found.size ? second : fit;
}

/** In a long block every second row is enough for a surface that is smooth over three, and fewer on flat paper. */
function rowsToPin({ surface, found }: Fit): Row[] {
  const isFlat = surface.unevenness() < FLAT_BOXES;
  return [...found].filter(({ group: { block, index } }) =>
    isFlat
      ? index % FLAT_STRIDE === 0 || block.count < FLAT_STRIDE
      : block.count < LONG_BLOCK || index % 2 === 0,
  );
}

/** The first and the last numbered row of each block, and the middle one too if that makes too few. */
function endRows(rows: Row[]): Row[] {
  const numbered = rows.filter(({ group, boxes }) => group.numberArea && boxes[0] === group.boxes[0]);
  const blocks = [...groupBy(numbered, ({ group }) => group.block).values()];
  const shares = blocks.length > 1 ? [0, 1] : [0, 0.5, 1];
  return [
    ...new Set(blocks.flatMap((own) => shares.map((share) => own[Math.round(share * (own.length - 1))]))),
  ];
}

/** Where every row is found, none can have slipped between two whose numbers are right. */
function checkingNumbers({ page, layout }: Search, { surface, found }: Fit): PrintedNumber[] {
  const rows = [...found];
  if (found.size < gridOf(layout).rows.length) return readNumbers(page, surface, rows);
  const ends = endRows(rows);
  const numbers = readNumbers(page, surface, ends);
  const unsure = new Set(numbers.filter((each) => !isAsExpected(each)).map(({ group }) => group.block));
  const others = rows.filter((row) => {
    const { block, index } = row.group;
    return (
      unsure.has(block) && !ends.includes(row) && (block.count < LONG_BLOCK || index % NUMBER_STRIDE === 0)
    );
  });
  return [...numbers, ...readNumbers(page, surface, others)];
}

/** A finished fit with the numbers that check it. */
export function withNumbers(search: Search, fit: Fit, start: Pick<Probe, 'seed' | 'confirmed'>): Candidate {
  const { page, layout, recorder } = search;
  const numbers = recorder.stage(
    'Question numbers',
    () => checkingNumbers(search, fit),
    (read) => numbersPicture(page.image, fit.surface, read),
  );
  return { ...fit, seed: start.seed, layout, numbers, confirmedAtAnchor: start.confirmed };
}

/** Follows a probe over all the boxes of the form. */
export function complete(search: Search, start: Probe): Candidate {
  const { page, layout, recorder } = search;
  const rows = recorder.stage(
    search.correlate ? 'Template matching' : 'Rows at the intersections',
    () => settle(search, start),
    (fit) => rowsPicture(page.image, layout, fit),
  );
  const fit = recorder.stage(
    'Harris corners',
    () => withEnds(search, rows, search.correlate ? rowsToPin(rows) : gridOf(layout).rows),
    ({ surface }) => cornersPicture(page.image, layout, surface),
  );
  return withNumbers(search, fit, start);
}
