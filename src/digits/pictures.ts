/** The pictures of the engine's stages, and of its result. */
import { centreOf, cornersOf, grow, type Rect } from '../vision/geometry.js';
import type { GreyImage } from '../vision/image.js';
import type { Picture, Shape } from '../vision/picture.js';
import type { PlacedCharacter } from './classify.js';
import type { Coverage, Glyph } from './glyph.js';
import type { FoundDigit } from './found-digit.js';
import { UNKNOWN } from './repair.js';

const COLOURS = { piece: '#d81b60', line: '#1e88e5', digit: '#0050d0', unknown: '#e65100' };

const strokeFor = (box: Rect) => Math.max(0.25, box.height / 40);

function frame(box: Rect, colour: string): Shape {
  const widthPx = strokeFor(box);
  return { kind: 'path', points: cornersOf(grow(box, widthPx)), colour, widthPx, closed: true };
}

function onWhite(ink: Coverage): GreyImage {
  return { ...ink, data: ink.data.map((value) => 255 - value) };
}

export function inkPicture(ink: Coverage, glyphs: Glyph[] = []): Picture {
  return { image: onWhite(ink), shapes: glyphs.map(({ bounds }) => frame(bounds, COLOURS.piece)) };
}

export function linesPicture(ink: Coverage, lines: PlacedCharacter[][]): Picture {
  const shapes = lines.flatMap((line): Shape[] => {
    const boxes = line.map(({ glyph }) => glyph.bounds);
    const path = { points: boxes.map(centreOf), colour: COLOURS.line, widthPx: strokeFor(boxes[0]) };
    return [...boxes.map((box) => frame(box, COLOURS.piece)), { kind: 'path', ...path }];
  });
  return { image: onWhite(ink), shapes };
}

/** A frame around each digit, with what it was read as above it. */
export function digitShapes(digits: FoundDigit[]): Shape[] {
  return digits.flatMap(({ digit, box }): Shape[] => {
    const colour = digit === UNKNOWN ? COLOURS.unknown : COLOURS.digit;
    const sizePx = 0.3 * Math.max(box.width, box.height);
    const y = Math.max(0.8 * sizePx, box.y - 0.25 * sizePx);
    const at = { x: centreOf(box).x, y };
    return [frame(box, colour), { kind: 'text', at, text: digit, colour, sizePx, centred: true }];
  });
}
