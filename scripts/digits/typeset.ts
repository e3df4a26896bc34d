/** Draws text from a font's outlines, with the place of every character. */
import sharp from 'sharp';
import type { Font } from 'fontkit';
import type { Point } from '../../src/vision/geometry.js';
import { createImage, type GreyImage, WHITE } from '../../src/vision/image.js';

export interface TypesetLine {
  image: GreyImage;
  /** The middle of each character. */
  centres: Point[];
}

export interface Setting {
  /** Added to each advance, in digit heights. */
  spacing?: number;
  /** An angle for each character. */
  turns?: number[];
  /** The angle of the whole line. */
  skew?: number;
}

/** Sets one line, black on white, with digits `heightPx` high. */
export async function typeset(
  font: Font,
  text: string,
  heightPx: number,
  { spacing = 0, turns = [], skew = 0 }: Setting = {},
): Promise<TypesetLine> {
  const { minY, maxY } = font.glyphsForString('8')[0].bbox;
  const scale = heightPx / (maxY - minY);
  const [cos, sin] = [Math.cos(skew), Math.sin(skew)];
  let length = 0;
  const placed = font.glyphsForString(text).map((glyph) => {
    const advance = glyph.advanceWidth * scale + spacing * heightPx;
    length += advance;
    return { glyph, along: length - advance / 2 };
  });
  const width = Math.ceil(length * Math.abs(cos) + 2.2 * heightPx);
  const height = Math.ceil(length * Math.abs(sin) + 2.2 * heightPx);
  const centres = placed.map(({ along }) => ({
    x: width / 2 + (along - length / 2) * cos,
    y: height / 2 + (along - length / 2) * sin,
  }));
  const paths = placed.map(({ glyph }, index) => {
    const degrees = ((skew + (turns[index] ?? 0)) * 180) / Math.PI;
    const place = `translate(${centres[index].x} ${centres[index].y}) rotate(${degrees})`;
    const size = `scale(${scale} ${-scale}) translate(${-glyph.advanceWidth / 2} ${-(minY + maxY) / 2})`;
    return `<path transform="${place} ${size}" d="${glyph.path.toSVG()}"/>`;
  });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
    <rect width="100%" height="100%" fill="#fff"/>${paths.join('')}</svg>`;
  const pixels = await sharp(Buffer.from(svg)).extractChannel(0).raw().toBuffer();
  return { image: { width, height, data: new Uint8Array(pixels) }, centres };
}

/** Two lines as one image, the second `dropPx` lower. */
export function stack(upper: TypesetLine, lower: TypesetLine, dropPx: number): TypesetLine {
  const width = Math.max(upper.image.width, lower.image.width);
  const image = createImage(width, Math.max(upper.image.height, lower.image.height + dropPx), WHITE);
  for (const [{ image: part }, top] of [
    [upper, 0],
    [lower, dropPx],
  ] as const) {
    part.data.forEach((grey, from) => {
      const at = (top + Math.floor(from / part.width)) * width + (from % part.width);
      image.data[at] = Math.min(image.data[at], grey);
    });
  }
  return { image, centres: [...upper.centres, ...lower.centres.map(({ x, y }) => ({ x, y: y + dropPx }))] };
}
