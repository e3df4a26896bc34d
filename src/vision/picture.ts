import type { Point } from './geometry.js';
import type { ColourImage, GreyImage } from './image.js';

/** Something drawn over an image, in that image's pixels. Colours are CSS colours. */
export type Shape =
  | { kind: 'path'; points: Point[]; colour: string; widthPx: number; closed?: boolean; dashed?: boolean }
  | { kind: 'dot'; at: Point; colour: string; radiusPx: number }
  /** `at` is the left end of the baseline, or its middle when `centred`. */
  | {
      kind: 'text';
      at: Point;
      text: string;
      colour: string;
      sizePx: number;
      angle?: number;
      centred?: boolean;
    };

/** An image with an overlay, described but not yet drawn. */
export interface Picture {
  image: GreyImage | ColourImage;
  shapes?: Shape[];
}

/** Watches the stages of a pipeline, for their times and pictures. */
export interface Recorder {
  /** Runs `work` and returns its result. `picture` is called only if pictures are wanted, and is not timed. */
  stage<T>(name: string, work: () => T, picture?: (result: T) => Picture): T;
}

export const NO_RECORDER: Recorder = { stage: (_name, work) => work() };
