/** Proposes fits by the whole print of the blank form: its rules, text and timing marks as well as its boxes. */
import { rowsPicture } from '../stage-pictures.js';
import { type Proposal, type Search, withNumbers } from './candidate.js';
import { type BlankForm, blankFormOf } from './print/blank-form.js';
import { withFilledCells } from './print/filled-cells.js';
import { followPrint } from './print/follow-print.js';
import { glanceAtPrint, printSeeds } from './print/print-seeds.js';
import type { Seed } from './seed.js';

export function proposeFromSeed(search: Search, form: BlankForm, seed: Seed): Proposal | null {
  const { page, layout, recorder } = search;
  const fit = recorder.stage(
    'Tiles of the print',
    () => followPrint(page, form, seed),
    (found) => (found ? rowsPicture(page.image, layout, found) : { image: page.image }),
  );
  return (
    fit && {
      candidate: withNumbers(search, withFilledCells(page, layout, fit), { seed, confirmed: false }),
      rivals: [],
    }
  );
}

/** The guess of a glance at the print. None for a layout that has no picture of its blank. */
export function printGlance({ page, layout, recorder }: Search): Seed[] {
  const form = blankFormOf(layout);
  return form ? recorder.stage('Features of the print', () => glanceAtPrint(page, form)) : [];
}

/** Follows each of the `first` guesses, and then those of a search. Nothing for a layout that has no picture of its blank. */
export function* proposeByPrint(search: Search, first: Seed[]): Generator<Proposal | null> {
  const form = blankFormOf(search.layout);
  if (!form) return;
  const searches = printSeeds(search.page, form);
  for (
    let seeds: Seed[] | undefined = first;
    seeds;
    seeds = search.recorder.stage('Features of the print', () => searches.next().value)
  ) {
    for (const seed of seeds) yield proposeFromSeed(search, form, seed);
  }
}
