/**
 * Set text is a column of strips: lines, table rows and gaps. A page may end between any two. Strips do not know
 * their place, so a question is set once and drawn into every booklet. Lengths are in points.
 */
import { sum } from '../../../base/numbers.js';
import type { PdfDocument } from '../../document.js';

export interface Strip {
  height: number;
  /** Of its content, which may be less than the room that it was set in. */
  width: number;
  /** From its top to the baseline of its text, where it has any. */
  baseline?: number;
  /** `x` and `y` are its top left corner. A gap draws nothing. */
  draw?: (document: PdfDocument, x: number, y: number) => void;
}

export const gap = (height: number): Strip => ({ height, width: 0 });

export const heightOf = (strips: Strip[]): number => sum(strips.map((strip) => strip.height));

export const widthOf = (strips: Strip[]): number =>
  strips.reduce((most, { width }) => Math.max(most, width), 0);

/** The parts that are not empty, with a gap between neighbours. */
export function stacked(parts: Strip[][], spacing: number): Strip[] {
  return parts
    .filter((part) => part.length > 0)
    .flatMap((part, index) => (index === 0 ? part : [gap(spacing), ...part]));
}

export function indented(strips: Strip[], indent: number): Strip[] {
  return strips.map(({ draw, ...strip }) => ({
    ...strip,
    width: strip.width + indent,
    draw: draw && ((document, x, y) => draw(document, x + indent, y)),
  }));
}

export function drawStrips(document: PdfDocument, strips: Strip[], x: number, top: number): void {
  let y = top;
  for (const strip of strips) {
    strip.draw?.(document, x, y);
    y += strip.height;
  }
}

/** Draws `decoration` on the whole height of each strip, as for a bar beside a quotation. */
export function decorated(
  strips: Strip[],
  decoration: (document: PdfDocument, x: number, y: number, height: number) => void,
): Strip[] {
  return strips.map((strip) => ({
    ...strip,
    draw(document, x, y) {
      decoration(document, x, y, strip.height);
      strip.draw?.(document, x, y);
    },
  }));
}
