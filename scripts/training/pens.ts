import type { Pen } from '../../src/synth/paint/ink.js';

/** The darkness of a pen that absorbs the same share of red, green and blue. */
export const greyInk = (share: number): Pen['darkness'] => [share, share, share];

/** The same pen under `pressure` times the usual pressure. */
export function pressed(pen: Pen, pressure: number): Pen {
  const [red, green, blue] = pen.darkness.map((share) => Math.min(1, pressure * share));
  return { ...pen, darkness: [red, green, blue] };
}
