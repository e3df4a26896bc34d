import { extname } from 'node:path';
import type { Sharp } from 'sharp';
import { InputError } from '../base/errors.js';
import { MM_PER_INCH } from '../base/units.js';
import type { ColourImage, GreyImage } from '../vision/image.js';
import { rawPipeline } from './formats/pixels.js';

export type ImageFormat = 'png' | 'jpeg' | 'webp' | 'tiff';

const FORMATS = new Map<string, ImageFormat>([
  ['.png', 'png'],
  ['.jpg', 'jpeg'],
  ['.jpeg', 'jpeg'],
  ['.webp', 'webp'],
  ['.tif', 'tiff'],
  ['.tiff', 'tiff'],
]);

export interface EncodeOptions {
  /** For JPEG and WebP, from 1 to 100; 90 if left out. */
  quality?: number;
  /** For JPEG: takes half the time, for a file that is a few percent larger. */
  quick?: boolean;
  /** Recorded in the file, so that it prints at its true size. */
  dpi?: number;
}

/** The format that a file's name asks for. A name with no extension, such as `-`, gets PNG. */
export function imageFormatOf(path: string): ImageFormat {
  const extension = extname(path).toLowerCase();
  const format = extension === '' ? 'png' : FORMATS.get(extension);
  if (format) return format;
  throw new InputError(
    `A picture cannot be written as ${extension}.`,
    'End its name in .png, .jpg, .webp or .tif.',
    path,
  );
}

export function encodePipeline(
  pipeline: Sharp,
  format: ImageFormat,
  { quality = 90, quick = false, dpi }: EncodeOptions,
): Promise<Uint8Array> {
  if (dpi) pipeline.withDensity(dpi);
  if (format === 'png') return pipeline.png({ compressionLevel: 4 }).toBuffer();
  if (format === 'tiff')
    return pipeline
      .tiff({ compression: 'lzw', ...(dpi && { xres: dpi / MM_PER_INCH, yres: dpi / MM_PER_INCH }) })
      .toBuffer();
  if (format === 'jpeg') return pipeline.jpeg({ quality, optimiseCoding: !quick }).toBuffer();
  return pipeline.webp({ quality }).toBuffer();
}

/** The bytes of an image file. A grey image stays grey. */
export function encodeImage(
  image: GreyImage | ColourImage,
  format: ImageFormat,
  options: EncodeOptions = {},
): Promise<Uint8Array> {
  return encodePipeline(
    rawPipeline(image).toColourspace('channels' in image ? 'srgb' : 'b-w'),
    format,
    options,
  );
}
