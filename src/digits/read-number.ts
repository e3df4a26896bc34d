import type { Rect } from '../vision/geometry.js';
import type { GreyImage } from '../vision/image.js';

/** Reads no digits yet, so sheets are located by the outline of their grid alone. */
export function readNumber(patch: GreyImage): { text: string; confidence: number; bounds: Rect | null } {
  return { text: '', confidence: Math.min(0, patch.width), bounds: null };
}
