/** A page as plain data, so that one laid out in a worker can be drawn into more than one document. */
import type { Point, Rect } from '../../vision/geometry.js';
import type { PlacedTextStyle } from '../document.js';

/** Each is dark or light enough to tell apart in black and white. No meaning rests on colour alone. */
export const INK = {
  text: '#1a1a1a',
  muted: '#595959',
  rule: '#c4c4c4',
  shade: '#efefef',
  accent: '#1f4e79',
  pale: '#b4c9de',
  right: '#00694d',
  alert: '#b03a00',
};

export interface Stroke {
  colour: string;
  widthPt: number;
  dashed?: boolean;
}

export const HAIRLINE: Stroke = { colour: INK.rule, widthPt: 0.4 };

export type Drawing =
  | { kind: 'text'; text: string; at: Point; style: PlacedTextStyle }
  | { kind: 'box'; rect: Rect; colour: string }
  | { kind: 'path'; points: Point[]; stroke: Stroke; closed?: boolean }
  | { kind: 'oval'; rect: Rect; stroke: Stroke }
  | { kind: 'picture'; rect: Rect; jpeg: Uint8Array };

export type Page = Drawing[];

export function text(content: string, x: number, y: number, style: PlacedTextStyle): Drawing {
  return { kind: 'text', text: content, at: { x, y }, style };
}

export function box(rect: Rect, colour: string): Drawing {
  return { kind: 'box', rect, colour };
}

/** A level line. */
export function rule(x: number, y: number, width: number, stroke = HAIRLINE): Drawing {
  return { kind: 'path', points: [x, x + width].map((end) => ({ x: end, y })), stroke };
}
