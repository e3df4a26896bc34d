/** What the page and its reading worker say to each other. The worker answers each request with one reply. */
import type { Layout } from '../../../layout/layout.js';
import type { Point } from '../../../vision/geometry.js';
import type { Hint } from './capture/hints.js';

/** A sheet must be still over this many frames, which are at least this far apart. Two of them must agree. */
export const [RECENT_FRAMES, FRAME_GAP_MS] = [3, 110];

export interface FrameRequest {
  /** The frames since the last request, oldest first. */
  frames: ImageBitmap[];
  /** Takes the newest, whatever is wrong with it. */
  force: boolean;
  /** Sent when the exam's layout is new to the worker. Null stands for any form that needs no layout. */
  layout?: Layout | null;
}

export type FrameReply = {
  /** The sheet's corners, as shares of the frame's width and height. */
  outline: Point[] | null;
} & (
  | { state: 'waiting'; hint: Hint }
  | { state: 'held'; number: number }
  | { state: 'taken'; number: number; scan: Blob }
  | { state: 'failed'; problem: string }
);
