import type { Picture, Shape } from '../vision/picture.js';
import { CAPITAL_HEIGHT } from '../io/built-in-font.js';
import { encodeImage, type EncodeOptions, encodePipeline, type ImageFormat } from '../io/encode-image.js';
import { rawPipeline } from '../io/formats/pixels.js';
import { type Lettering, loadLettering } from './lettering.js';

/** Dashes and gaps, in widths of the line. */
const DASHES = [3, 2.5];

/** A CSS colour needs no other characters, and these cannot leave an attribute. */
const safeColour = (colour: string) => colour.replace(/[^\w#(),.%/ -]/g, '');

function shapeToSvg(shape: Shape, lettering?: Lettering): string {
  const colour = safeColour(shape.colour);
  if (shape.kind === 'dot')
    return `<circle cx="${shape.at.x}" cy="${shape.at.y}" r="${shape.radiusPx}" fill="${colour}"/>`;
  if (shape.kind === 'text') {
    const { at, text, sizePx, angle = 0, centred } = shape;
    const outlines = lettering?.(text, {
      at,
      capitalHeight: CAPITAL_HEIGHT * sizePx,
      anchor: centred ? 0.5 : 0,
    });
    return `<g fill="${colour}" transform="rotate(${(angle * 180) / Math.PI} ${at.x} ${at.y})">${outlines}</g>`;
  }
  const points = shape.points.map(({ x, y }) => `${x.toFixed(2)},${y.toFixed(2)}`).join(' ');
  const dashes = shape.dashed
    ? `stroke-dasharray="${DASHES.map((length) => length * shape.widthPx).join(' ')}"`
    : '';
  const line = `fill="none" stroke="${colour}" stroke-width="${shape.widthPx}" stroke-linejoin="round" ${dashes}`;
  return `<${shape.closed ? 'polygon' : 'polyline'} points="${points}" ${line}/>`;
}

/** The bytes of an image file with the picture's shapes drawn in. */
export async function renderPicture(
  { image, shapes = [] }: Picture,
  format: ImageFormat,
  options: EncodeOptions = {},
): Promise<Uint8Array> {
  if (shapes.length === 0) return encodeImage(image, format, options);
  const lettering = shapes.some((shape) => shape.kind === 'text') ? await loadLettering('sans') : undefined;
  const drawing = shapes.map((shape) => shapeToSvg(shape, lettering)).join('');
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${image.width}" height="${image.height}">${drawing}</svg>`;
  const pipeline = rawPipeline(image).composite([{ input: Buffer.from(svg), limitInputPixels: false }]);
  return encodePipeline(pipeline.removeAlpha(), format, options);
}
