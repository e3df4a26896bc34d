import { SheetRefused } from '../base/errors.js';
import { classicLayout } from '../layout/built-in.js';
import type { Layout } from '../layout/layout.js';
import { type FlatPage, flattenPage } from '../vision/flat-page.js';
import type { LocateOptions } from './locate/locate.js';
import type { Placement } from './placement.js';
import { readSheet } from './read-sheet.js';
import type { Reading } from './reading.js';
import type { GreyImage } from '../vision/image.js';
import { type Choice, choiceByCode, choiceGiven, withCodeRemedy } from './choose-layout.js';

export interface ReadOptions extends LocateOptions {
  /** The form on the page. If left out, a printed code names it, or it is the classic form. */
  layout?: Layout;
  /** Tried last on a page that has no legible code and is not the classic form, such as the form of the rest of its stack. */
  fallback?: Layout;
}

export interface PageReading {
  layout: Layout;
  reading: Reading;
  placement: Placement;
}

/** A classic reading with more doubts than this may be of another form that is much like it. */
const MOST_DOUBTED_SHARE = 0.25;

export function readAs(
  page: FlatPage,
  { layout, fields, seeds }: Choice,
  options: LocateOptions,
): PageReading {
  const { reading, placement } = readSheet(page, layout, { ...options, seeds });
  return { layout, reading: { ...reading, fields: { ...fields, ...reading.fields } }, placement };
}

/** A refusal is returned, since the page may yet be one of ours. */
function tryClassic(page: FlatPage, options: LocateOptions): PageReading | SheetRefused {
  try {
    return readAs(page, { layout: classicLayout() }, options);
  } catch (error) {
    if (error instanceof SheetRefused && error.refusal !== 'blank-page') return error;
    throw error;
  }
}

function isConvincing({ reading: { questions } }: PageReading): boolean {
  return questions.filter(({ doubt }) => doubt !== null).length <= MOST_DOUBTED_SHARE * questions.length;
}

/**
 * Reads a page by the layout that is given, else by the one that its code names, else as the classic form.
 * A classic sheet pays only for a glance: the thorough search for a code follows a poor reading or none.
 * @throws SheetRefused if the page cannot be trusted as a sheet of the form.
 */
export async function readPage(image: GreyImage, options: ReadOptions = {}): Promise<PageReading> {
  const page = flattenPage(image, options.recorder);
  const choice = options.layout
    ? await choiceGiven(page, options.layout)
    : await choiceByCode(page, 'glance');
  if (choice) return readAs(page, choice, options);
  const classic = tryClassic(page, options);
  if (!(classic instanceof SheetRefused) && isConvincing(classic)) return classic;
  const late = await choiceByCode(page, 'thorough');
  if (late) return readAs(page, late, options);
  if (!(classic instanceof SheetRefused)) return classic;
  if (options.fallback) return readAs(page, await choiceGiven(page, options.fallback), options);
  throw withCodeRemedy(classic);
}
