import type { Rect } from '../vision/geometry.js';

export interface FoundDigit {
  /** `0` to `9`, or `?` for an unknown glyph. */
  digit: string;
  /** Its index in `lines`. */
  line: number;
  /** Around its ink, in the image's pixels. */
  box: Rect;
  /** Degrees clockwise from upright, from -180 to 180. */
  angle: number;
  /** From 0 to 1. */
  confidence: number;
}
