/** The formats that sharp decodes. */
import type { Sharp, SharpOptions } from 'sharp';
import { sharp } from '../sharp.js';
import { type Header, plainJpegHeader } from './jpeg-header.js';
import { pixelAspect } from './pixel-aspect.js';
import { finishPage } from './pixels.js';
import type { FileFormat } from './sniff.js';
import { checkSize, type Decoded, decoding, type PageSource, type Wish } from './source.js';

/** Faults that some scanners and phones put in every file, and that lose no pixels. Other warnings mean damage. */
const HARMLESS_WARNINGS =
  /extraneous bytes before marker|Invalid SOS parameters|unknown JFIF revision|Unknown field|\btag\b/i;

/** What files state when nobody knows, and less. */
const PLACEHOLDER_DPI = 72;

/** EXIF orientations from this one on swap width and height. */
const FIRST_SIDEWAYS_ORIENTATION = 5;

/** Colour profiles are ignored: they cost time, and barely move the grey of paper or ink. */
const INPUT: SharpOptions = { limitInputPixels: false, ignoreIcc: true };

export async function readHeader(bytes: Buffer, page = 0): Promise<Header> {
  return plainJpegHeader(bytes) ?? sharp(bytes, { ...INPUT, page, failOn: 'error' }).metadata();
}

/** Runs `work` on the file, and again more leniently if only a harmless warning stopped it. */
export async function withPipeline(
  bytes: Buffer,
  page: number,
  work: (pipeline: Sharp) => Promise<Decoded>,
): Promise<Decoded> {
  try {
    return await work(sharp(bytes, { ...INPUT, page, failOn: 'warning' }));
  } catch (error) {
    if (!(error instanceof Error && HARMLESS_WARNINGS.test(error.message))) throw error;
    return work(sharp(bytes, { ...INPUT, page, failOn: 'error' }));
  }
}

function decodePage(
  bytes: Buffer,
  format: FileFormat,
  page: number,
  header: Header,
  wish: Wish,
): Promise<Decoded> {
  checkSize(header);
  const { orientation = 1, density = 0, hasAlpha } = header;
  const sideways = orientation >= FIRST_SIDEWAYS_ORIENTATION;
  const aspect = pixelAspect(bytes, format);
  const shape = {
    ...header.autoOrient,
    channels: header.channels,
    aspect: sideways ? 1 / aspect : aspect,
    dpi: density > PLACEHOLDER_DPI ? density / (sideways ? aspect : 1) : undefined,
  };
  return withPipeline(bytes, page, (pipeline) => {
    if (orientation !== 1) pipeline.autoOrient();
    if (hasAlpha) pipeline.flatten({ background: '#fff' });
    return finishPage(pipeline, shape, wish);
  });
}

/** Only a TIFF has pages. The later frames of other formats are animations, previews or depth maps. */
export function openRaster(bytes: Buffer, format: FileFormat, first: Header): PageSource {
  return {
    pageCount: format === 'TIFF' ? (first.pages ?? 1) : 1,
    decode: (page, wish) =>
      decoding(format, async () =>
        decodePage(bytes, format, page, page === 0 ? first : await readHeader(bytes, page), wish),
      ),
  };
}
