/** What a reading thread does with one decoded page. */
import type { SheetRefused } from '../../base/errors.js';
import { groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import { outlineOfSheet } from '../../read/locate/rest-of-image.js';
import type { PageReading } from '../../read/read-page.js';
import { readPlacedPage } from '../../read/read-placed-page.js';
import { readSheets } from '../../read/read-sheets.js';
import { findSeal } from '../../seal/find-seal.js';
import { flattenPage } from '../../vision/flat-page.js';
import { boundsOf } from '../../vision/geometry.js';
import { IDENTITY, scaling } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import { reduce } from '../../vision/reduce.js';
import { extractPatch } from '../../vision/warp.js';
import { labelsOf } from '../scoring/question-labels.js';
import { flatScan, reductionOf, sheetPicture } from '../sheet-picture.js';
import { type PageResult, type PageTask, type ReaderSetup, recordOfFailure } from './page-task.js';

/** A page with no answers, for a person to type them. The form is taken to fill the image. */
function emptyReading({ width, height }: GreyImage, layout: Layout): PageReading {
  const page = scaling(width / layout.page.width, height / layout.page.height);
  const questions = Array.from(labelsOf(layout).keys(), (number) => {
    return { number, marked: '', margin: false, written: null, confidence: 1, doubt: null };
  });
  return {
    layout,
    reading: { format: 1, layout: layout.name, fields: {}, questions },
    placement: { width, height, page, groups: groupsOf(layout).map(() => page) },
  };
}

/** Each of several sheets in an image has a seal of its own, which is sought on that sheet only. */
async function sealOn(
  image: GreyImage,
  { layout, placement }: PageReading,
  isAlone: boolean,
): Promise<string> {
  const bounds = boundsOf(outlineOfSheet(layout, placement.page));
  const own = isAlone
    ? image
    : extractPatch(image, IDENTITY, bounds, Math.round(bounds.width), Math.round(bounds.height));
  return Buffer.from(await findSeal(flattenPage(own))).toString('base64');
}

async function pictureOf(image: GreyImage, { layout, placement }: PageReading): Promise<Uint8Array> {
  const reduced = reduce(image, reductionOf(layout, placement));
  return (await sheetPicture(flatScan(reduced, layout, placement))).jpeg;
}

async function sheetsIn(
  image: GreyImage,
  { layout, corners, around, typed }: PageTask,
  setup: ReaderSetup,
  onRefused: (refusal: SheetRefused) => void,
): Promise<PageReading[]> {
  if (layout && typed) return [emptyReading(image, layout)];
  if (layout && corners) return [await readPlacedPage(image, { layout, corners, around })];
  return readSheets(image, { layout: layout ?? setup.layout ?? undefined, onRefused });
}

/** A result for each sheet in the image, and then one for each further sheet that is there but cannot be read. */
export async function readImage(
  image: GreyImage,
  task: PageTask,
  setup: ReaderSetup,
  pageCount: number,
): Promise<PageResult[]> {
  const refusals: SheetRefused[] = [];
  const sheets = await sheetsIn(image, task, setup, (refusal) => refusals.push(refusal));
  const results: PageResult[] = [];
  for (const sheet of sheets) {
    const { layout, reading, placement } = sheet;
    const seal = setup.sealed ? await sealOn(image, sheet, sheets.length + refusals.length === 1) : undefined;
    const picture = setup.pictures ? await pictureOf(image, sheet) : undefined;
    results.push({ record: { kind: 'sheet', pageCount, layout, reading, seal }, placement, picture });
  }
  return [...results, ...refusals.map((refusal) => ({ record: recordOfFailure(refusal, pageCount) }))];
}
