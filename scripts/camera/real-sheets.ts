/** Other people's scans and photos with their labels, as a camera would show them. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../src/base/random.js';
import { readAnswerFile } from '../../src/io/answer-file.js';
import { loadPage } from '../../src/io/document.js';
import type { Layout } from '../../src/layout/layout.js';
import type { GreyImage } from '../../src/vision/image.js';
import { truthOf } from '../forms/world-labels.js';
import { publicData } from '../public-data.js';
import { asPaper, type FrameSize, type Pose, randomPose, shoot, trembling } from './frames.js';

export interface RealSheet {
  name: string;
  load(): Promise<GreyImage>;
  /** The marked choices as A, B, C, by question number. Some labels cover only some of the questions. */
  labels: Record<string, string>;
}

export interface RealForm {
  name: string;
  /** Null for the classic form. */
  layout: Layout | null;
  sheets: RealSheet[];
}

export const CLASSIC_SCANS = ['a-3', 'a-27', 'b-13', 'b-27', 'c-33', 'pencil-a4'];

export async function classicForm(): Promise<RealForm> {
  const sheets = CLASSIC_SCANS.map(async (name) => {
    const answers = await readAnswerFile(publicData('classic', `${name}.txt`));
    const labels = Object.fromEntries(answers.map(({ number, marked }) => [number, marked]));
    return { name, labels, load: () => loadPage(publicData('classic', `${name}.jpg`)) };
  });
  return { name: 'classic', layout: null, sheets: await Promise.all(sheets) };
}

/** The forms of `world` that have a layout `NAME.json` in a folder. */
export function worldForms(layouts: string): RealForm[] {
  return readdirSync(publicData('world'))
    .filter((name) => existsSync(join(layouts, `${name}.json`)))
    .map((name) => ({
      name,
      layout: JSON.parse(readFileSync(join(layouts, `${name}.json`), 'utf8')) as Layout,
      sheets: truthOf(name).sheets.map(({ file, page, answers = {} }) => ({
        name: page ? `${file}, page ${page}` : file,
        labels: answers,
        load: () => loadPage(publicData('world', name, file), { page }),
      })),
    }));
}

/**
 * Frames of a picture that is held in a trembling hand, with its long side along the frame's. A photo has its own
 * surroundings and slant, so it only fills the frame. A scan is tilted too.
 */
export function* framesOf(
  picture: GreyImage,
  { size, isPhoto, seed }: { size: FrameSize; isPhoto: boolean; seed: number },
): Generator<GreyImage, never> {
  const random = new Random(seed);
  const [short, long] = [picture.width, picture.height].sort((a, b) => a - b);
  const fittingPx = Math.min(size.width, (size.height * long) / short);
  const tilted = randomPose(random, size);
  const turn = picture.width > picture.height ? Math.PI / 2 : 0;
  const pose: Pose = isPhoto
    ? {
        centre: { x: size.width / 2, y: size.height / 2 },
        lengthPx: fittingPx,
        roll: Math.PI / 2 - turn,
        tilt: [0, 0],
      }
    : { ...tilted, lengthPx: Math.min(tilted.lengthPx, 0.9 * fittingPx), roll: tilted.roll + turn };
  const paper = asPaper(picture, pose.lengthPx);
  for (;;) yield shoot(paper, { ...trembling(pose, random), size }, random);
}
