/** Draws text from a font's outlines, with the place of every character. */
import sharp from 'sharp';
import { createImage, WHITE } from '../../src/vision/image.js';

/**
 * Sets one line, black on white, with digits `heightPx` high. `spacing` is added to each advance, in digit
 * heights. `turns` holds an angle for each character, and `skew` turns the whole line.
 */
export async function typeset(font, text, heightPx, { spacing = 0, turns = [], skew = 0 } = {}) {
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
export function stack(upper, lower, dropPx) {
  const width = Math.max(upper.image.width, lower.image.width);
  const image = createImage(width, Math.max(upper.image.height, lower.image.height + dropPx), WHITE);
  for (const [{ image: part }, top] of [
    [upper, 0],
    [lower, dropPx],
  ]) {
    part.data.forEach((grey, from) => {
      const at = (top + Math.floor(from / part.width)) * width + (from % part.width);
      image.data[at] = Math.min(image.data[at], grey);
    });
  }
  return { image, centres: [...upper.centres, ...lower.centres.map(({ x, y }) => ({ x, y: y + dropPx }))] };
}
