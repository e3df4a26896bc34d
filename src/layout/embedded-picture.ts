import { fromBase64, toBase64 } from '../base/base64.js';
import { InputError } from '../base/errors.js';
import { platform } from '../base/platform.js';
import type { GreyImage } from '../vision/image.js';
import type { EmbeddedPicture } from './layout.js';

/** Sixteen greys are enough to recognise a page by, and deflate to a third. */
const GREY_STEP = 17;

const unpacked = new WeakMap<EmbeddedPicture, GreyImage>();

export function embedPicture({ width, height, data }: GreyImage): EmbeddedPicture {
  const coarse = data.map((value) => Math.round(value / GREY_STEP) * GREY_STEP);
  return { width, height, pixels: toBase64(platform().deflate(coarse)) };
}

function inflated({ width, height, pixels }: EmbeddedPicture): Uint8Array | null {
  try {
    return platform().inflate(fromBase64(pixels), width * height);
  } catch {
    return null;
  }
}

export function unpackPicture(picture: EmbeddedPicture): GreyImage {
  const { width, height } = picture;
  const data = unpacked.get(picture)?.data ?? inflated(picture);
  if (data?.length !== width * height) {
    throw new InputError('A picture inside the layout is damaged.', 'Learn or import the layout again.');
  }
  const image = { width, height, data };
  unpacked.set(picture, image);
  return image;
}
