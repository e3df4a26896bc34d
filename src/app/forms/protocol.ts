/** What the form editor's page and its server send to each other. */
import type { Layout } from '../../layout/layout.js';
import type { Point, Rect } from '../../vision/geometry.js';
import type { Homography } from '../../vision/homography.js';

/** A file that the server holds for the editor. */
export interface HeldFile {
  id: string;
  name: string;
  kind: 'picture' | 'layout';
  /** For a layout, 1 if it holds a picture of its form, and else 0. */
  pages: number;
}

/** One page of a held file, counted from 1. */
export interface Source {
  file: string;
  page: number;
}

/** A picture with a layout's page placed on it. */
export interface Background {
  source: Source;
  /** From the layout's units to the picture's pixels. */
  mapping: Homography;
  page: Layout['page'];
}

/** A layout without its pictures, on the picture from which they will be made. */
export interface Draft {
  layout: Layout;
  background: Background;
}

/** Something that the learner is unsure of. */
export interface Note {
  text: string;
  area?: Rect;
}

export interface Proposal extends Draft {
  notes: Note[];
}

/** Learning answers with one of these on each line: any number of steps, and then the layout or why there is none. */
export type LearningLine = { step: string; share: number } | { proposal: Proposal } | { refusal: string };

/** A picture's size in pixels, and a guess at the corners of the sheet on it, clockwise from the top left. */
export interface CornerGuess {
  width: number;
  height: number;
  corners: Point[];
}

/** A reason why a layout cannot be used, with the parts that it is about by their places in the list of parts. */
export interface Fault {
  text: string;
  parts: number[];
}

/** One question or field as it was read in a trial. */
export interface TrialItem {
  title: string;
  value: string;
  doubt: string | null;
  /** Where each box or cell was found, on the trial's background. */
  boxes: { rect: Rect; round: boolean; marked: boolean }[];
}

export type Trial = { background: Background; items: TrialItem[] } | { refusal: string };

/** How saving went. A layout that cannot read its own picture is still saved, with a warning. */
export interface Finished {
  text: string;
  warnings: string[];
}
