/** What the scanner's settings and the file format take away. */
import { MM_PER_INCH } from '../../base/units.js';
import { sharp } from '../../io/sharp.js';
import { encodeImage } from '../../io/encode-image.js';
import { pixelsOf, rawPipeline } from '../../io/formats/pixels.js';
import { scaling } from '../../vision/homography.js';
import { type GreyImage, WHITE } from '../../vision/image.js';
import { levelAt, moved, pixelsPerMm, type Spoiler } from './scene.js';

const JPEG_QUALITY = 15;

/** Resampled to one of these resolutions. */
export function resolution(dpis: number[]): Spoiler {
  return async (scene, random) => {
    const { width, height } = scene.image;
    const factor = random.pick(dpis) / MM_PER_INCH / pixelsPerMm(scene);
    const size = { width: Math.round(width * factor), height: Math.round(height * factor) };
    const image = await pixelsOf(
      rawPipeline(scene.image).resize({ ...size, fit: 'fill', kernel: 'linear' }),
      1,
    );
    return moved(scene, image, scaling(image.width / width, image.height / height));
  };
}

export const jpeg: Spoiler = async (scene) => {
  const file = await encodeImage(scene.image, 'jpeg', { quality: JPEG_QUALITY });
  return { ...scene, image: await pixelsOf(sharp(file), 1) };
};

/** Black and white. The cut is at 70 to 78% of the paper's level: any lower, and light pencil is simply gone. */
export const threshold: Spoiler = (scene, random) => {
  const { data } = scene.image;
  const cut = levelAt(scene.image, 0.6) * random.between(0.7, 0.78);
  for (let at = 0; at < data.length; at++) data[at] = data[at] < cut ? 0 : WHITE;
  return scene;
};

/** Error diffusion (Floyd and Steinberg, 1976). */
function diffuse({ width, height, data }: GreyImage): void {
  const errors = new Int32Array(width + 1);
  for (let y = 0, at = 0; y < height; y++) {
    // The sixteenths that the next pixel gets, and that the two pixels below and before it have gathered.
    let [right, belowLeft, below] = [0, 0, 0];
    for (let x = 0; x < width; x++, at++) {
      const wanted = data[at] + ((right + errors[x + 1]) >> 4);
      data[at] = wanted < 128 ? 0 : WHITE;
      const error = wanted - data[at];
      errors[x] = belowLeft + 3 * error;
      belowLeft = below + 5 * error;
      below = error;
      right = 7 * error;
    }
    errors[width] = belowLeft;
  }
}

const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5].map((rank) => 16 * rank + 8);

function screen({ width, height, data }: GreyImage): void {
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) data[at] = data[at] < BAYER[4 * (y & 3) + (x & 3)] ? 0 : WHITE;
  }
}

/** Black and white with greys as dots, by error diffusion or an ordered screen. */
export const dither: Spoiler = (scene, random) => {
  random.pick([diffuse, diffuse, screen])(scene.image);
  return scene;
};
