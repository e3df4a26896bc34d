/** The last step of every decoder: to grey or colour, with square pixels, no larger than wished. */
import type { Sharp } from 'sharp';
import { chromaOf, inkGrey } from '../../vision/colour.js';
import type { GreyImage } from '../../vision/image.js';
import { reduce } from '../../vision/reduce.js';
import { sharp } from '../sharp.js';
import { checkSize, type Decoded, type Size, type Wish } from './source.js';

/** Up to here it is quicker to decode a grey page whole and average it. Larger ones shrink as they stream. */
const WHOLE_DECODE_PIXELS = 16_000_000;

/** Pixels this near to square are left alone; past the other bound the stated resolution is nonsense. */
const [LEAST_STRETCH, MOST_STRETCH] = [1.02, 4.5];

/** An upright page before it is decoded. */
interface PageShape extends Size {
  /** A pixel's height over its width: about 2 on a fax. */
  aspect?: number;
  /** Across the page. */
  dpi?: number;
  /** As its file has them, alpha included. They are looked up if left out. */
  channels?: number;
}

export function rawPipeline({ width, height, data }: Decoded): Sharp {
  const channels = (data.length / (width * height)) as 1 | 3 | 4;
  return sharp(data, { raw: { width, height, channels }, limitInputPixels: false });
}

/** The whole number that a page's sides are divided by. Whole factors average evenly, with no moiré on dithered scans. */
export function reductionFor({ width, height }: Size, maxSidePx: number): number {
  return Math.max(1, Math.ceil(Math.max(width, height) / maxSidePx));
}

function withSquarePixels({ width, height, aspect = 1 }: PageShape): Size {
  const stretch = Math.max(aspect, 1 / aspect);
  if (!(stretch > LEAST_STRETCH && stretch < MOST_STRETCH)) return { width, height };
  return aspect > 1
    ? { width, height: Math.round(height * stretch) }
    : { width: Math.round(width * stretch), height };
}

export async function pixelsOf(pipeline: Sharp, channels: Wish['channels']): Promise<Decoded> {
  const coloured = pipeline.toColourspace(channels === 1 ? 'b-w' : 'srgb');
  const { data, info } = await coloured.raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

/** In the wished channels. Colour that is wished as grey goes through `inkGrey`. */
async function wishedPixels(
  pipeline: Sharp,
  shape: PageShape,
  channels: Wish['channels'],
): Promise<GreyImage> {
  const losesColour = channels === 1 && (shape.channels ?? (await pipeline.metadata()).channels) >= 3;
  return losesColour ? inkGrey(await pixelsOf(pipeline, 3)) : pixelsOf(pipeline, channels);
}

function reduceWithChroma(image: GreyImage, factor: number): GreyImage {
  const chroma = chromaOf(image);
  return chroma ? { ...reduce(image, factor), chroma: reduce(chroma, factor).data } : reduce(image, factor);
}

export async function finishPage(
  pipeline: Sharp,
  shape: PageShape,
  { channels, maxSidePx }: Wish,
): Promise<Decoded> {
  const square = withSquarePixels(shape);
  const factor = reductionFor(square, maxSidePx);
  const [width, height] = [square.width, square.height].map((side) => Math.max(1, Math.floor(side / factor)));
  checkSize({ width, height });
  const stretched = square.width !== shape.width || square.height !== shape.height;
  const averaged =
    channels === 1 && shape.width * shape.height <= WHOLE_DECODE_PIXELS && Math.min(width, height) > 1;
  const page =
    !stretched && (factor === 1 || averaged)
      ? reduceWithChroma(await wishedPixels(pipeline, shape, channels), factor)
      : await wishedPixels(
          pipeline.resize(width, height, { fit: 'fill', kernel: 'linear' }),
          shape,
          channels,
        );
  return shape.dpi ? { ...page, dpi: (shape.dpi * square.width) / shape.width / factor } : page;
}
