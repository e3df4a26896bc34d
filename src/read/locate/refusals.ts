/** Says why a page is refused. */
import { SheetRefused } from '../../base/errors.js';
import type { Group } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import { grow } from '../../vision/geometry.js';
import { project } from '../../vision/homography.js';
import { isDarkerIn } from '../../vision/levels.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { type Candidate, type Probe, type Search, spread } from './candidate.js';
import { gridOf, isTemplate } from './grid.js';
import type { PrintedNumber } from './numbers.js';

/** A sheet is read, with doubts for what is missing, while this share of its rows is found. */
export const LEAST_FOUND_SHARE = 0.72;
const GUESSES_SPREAD = 3;
/** Borders, punch holes and staples lie within this share of each side. */
const RIM_SHARE = 0.09;
/** A page with less ink than this share of its middle is blank: about three handwritten words. */
const BLANK_SHARE = 0.0012;

const OTHER_FORM = 'If it is another form, name its layout with --layout; `grade layout learn` makes one.';
const USE_SAMPLE = '`grade layout import --sample SCAN` makes a layout that is found by its content instead.';

/** Whether hardly anything on the page is darker than `level`. */
export function isBlank(page: FlatPage, level: number): boolean {
  const image = page.searchImage();
  const { width, height } = image;
  const inner = grow(
    { x: 0, y: 0, width, height },
    -Math.floor(RIM_SHARE * width),
    -Math.floor(RIM_SHARE * height),
  );
  return !isDarkerIn(image, inner, level, BLANK_SHARE);
}

export function blankPage(): SheetRefused {
  return new SheetRefused('blank-page', 'The page is blank.', 'Check that the printed side was scanned.');
}

function noGrid(layout: Layout): SheetRefused {
  return new SheetRefused(
    'no-grid',
    `No grid of answer boxes like that of the form "${layout.name}" was found.`,
    `Scan the whole sheet, in focus, at 100 dpi or more. ${OTHER_FORM}`,
  );
}

export function unconfirmed(layout: Layout): SheetRefused {
  return new SheetRefused(
    'illegible',
    `There are boxes, but the numbers and print beside them are illegible or not those of the form "${layout.name}".`,
    `Scan the sheet again at 150 dpi or more. ${OTHER_FORM}`,
  );
}

/** Lines of text match a few rows here and there, so there are boxes only if a guess spreads over most of the form. */
export function whyNothingFits(search: Search, unsettled: Probe[]): SheetRefused {
  const { layout } = search;
  if (isTemplate(layout)) return offFrame(layout);
  if (layout.blocks.length === 0) return noLandmarks(layout);
  const needed = LEAST_FOUND_SHARE * gridOf(layout).rows.length;
  const likeliest = unsettled.toSorted((a, b) => b.found.size - a.found.size).slice(0, GUESSES_SPREAD);
  return likeliest.some((start) => spread(search, start).found.size >= needed)
    ? unconfirmed(layout)
    : noGrid(layout);
}

export function tooFewRows({ image }: FlatPage, layout: Layout, { surface, found }: Candidate): SheetRefused {
  const missing = gridOf(layout).rows.filter((row) => !found.has(row));
  const outside = missing.filter(({ centre }) => {
    const { x, y } = project(surface.page, centre);
    return x < 0 || y < 0 || x > image.width || y > image.height;
  });
  const count = `${found.size} of the ${found.size + missing.length} rows of the form "${layout.name}"`;
  return 2 * outside.length > missing.length
    ? new SheetRefused('cropped', `The sheet is cut off: only ${count} are there.`, 'Scan the whole sheet.')
    : new SheetRefused(
        'wrong-form',
        `Only ${count} were found: the rest is covered or cut off, or this is another form.`,
        `Scan the whole sheet. ${OTHER_FORM}`,
      );
}

function boxesOf({ question, field }: Group): string {
  return field === undefined ? `from question ${question} on` : `of "${field}"`;
}

export function uncertainColumns(group: Group): SheetRefused {
  return new SheetRefused(
    'illegible',
    `The boxes ${boxesOf(group)} were not found, and no legible number shows which column is which.`,
    `Scan the whole sheet again. ${OTHER_FORM}`,
  );
}

export function uncertainRows(group: Group): SheetRefused {
  return new SheetRefused(
    'illegible',
    `The boxes ${boxesOf(group)} could be read one row off: a row is missing, and no number beside them is legible.`,
    `Lay the sheet flat and scan it again. ${OTHER_FORM}`,
  );
}

export function offFrame({ name }: Layout): SheetRefused {
  const problem = `The boxes of the template "${name}" are not where its frame puts them.`;
  return new SheetRefused('wrong-form', problem, `Check that this is the right form. ${USE_SAMPLE}`);
}

function noLandmarks({ name }: Layout): SheetRefused {
  const problem = `The form "${name}" has no boxes, and its code and the print that place it were not found.`;
  return new SheetRefused(
    'no-grid',
    problem,
    'Scan the whole sheet, with all of its corners, at 150 dpi or more.',
  );
}

export function awayFromCode(): SheetRefused {
  const problem =
    'The boxes that were found are not on the sheet that was asked for, by its code or its corners.';
  return new SheetRefused(
    'wrong-form',
    problem,
    'Lay each sheet flat, with none covering another, and scan it again.',
  );
}

export function severalWaysUp({ name }: Layout): SheetRefused {
  return new SheetRefused(
    'illegible',
    `The template "${name}" fits this page more than one way up.`,
    USE_SAMPLE,
  );
}

export function otherNumbers({ name }: Layout, { text, group }: PrintedNumber): SheetRefused {
  const problem = `The number ${text} stands where the form "${name}" has question ${group.printedNumber}.`;
  return new SheetRefused('wrong-form', problem, `Lay the sheet flat and scan it again. ${OTHER_FORM}`);
}

export function otherBoxes({ name }: Layout, { question }: Group): SheetRefused {
  const problem = `The boxes from question ${question} on are not those of the form "${name}", or are cut off.`;
  return new SheetRefused('wrong-form', problem, `Scan the whole sheet. ${OTHER_FORM}`);
}

export function mirrorImage(): SheetRefused {
  const remedy = 'Scan the printed side, and turn off mirroring in the camera or scanner.';
  return new SheetRefused('mirrored', 'The page is a mirror image.', remedy);
}
