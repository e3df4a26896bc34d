/** Real and edited sheets for the reader's tests. */
import { readFileSync } from 'node:fs';
import type { SheetRefused } from '../../src/base/errors.js';
import { groupsOf } from '../../src/layout/groups.js';
import type { PlacedPage } from '../../src/synth/form/draw-form.js';
import { boundsOf, cornersOf, type Point, type Rect } from '../../src/vision/geometry.js';
import { invert, project } from '../../src/vision/homography.js';
import type { GreyImage } from '../../src/vision/image.js';
import { sharedData } from './needs.js';
import sharp, { type Sharp } from 'sharp';

export const COURSE_SCANS = ['a-3', 'a-27', 'b-13', 'b-27', 'c-33'];
export const LABELLED_SCANS = [...COURSE_SCANS, 'pencil-a4'];
export const BLANK_FORMS = ['blank', 'blank-rescan-1', 'blank-rescan-2'];

export const scanPath = (name: string) => sharedData('classic', `${name}.jpg`);
export const labelsOf = (name: string) => readFileSync(sharedData('classic', `${name}.txt`), 'utf8');

/** The image after `change` has worked on it with sharp. */
export async function edited({ width, height, data }: GreyImage, change: (page: Sharp) => Sharp) {
  const { data: pixels, info } = await change(sharp(data, { raw: { width, height, channels: 1 } }))
    .toColourspace('b-w')
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data: pixels };
}

/** Paints over `area` of the layout, near one question. `shade` gives a grey, or null to leave a point as it is. */
export function paintOver(
  { image, layout, placement }: PlacedPage,
  question: number,
  area: Rect,
  shade: (at: Point) => number | null,
) {
  const mapping = placement.groups[groupsOf(layout).findIndex((group) => group.question === question)];
  const toForm = invert(mapping);
  const {
    x: left,
    y: top,
    width,
    height,
  } = boundsOf(cornersOf(area).map((corner) => project(mapping, corner)));
  for (let y = Math.round(top); y < top + height; y++) {
    for (let x = Math.round(left); x < left + width; x++) {
      const grey = shade(project(toForm, { x: x + 0.5, y: y + 0.5 }));
      if (grey !== null) image.data[y * image.width + x] = grey;
    }
  }
}

/** The cause for which `read` refuses, or undefined. */
export function refusalOf(read: () => unknown) {
  try {
    read();
  } catch (error) {
    const { refusal } = error as Partial<SheetRefused>;
    if (refusal) return refusal;
    throw error;
  }
  return undefined;
}
