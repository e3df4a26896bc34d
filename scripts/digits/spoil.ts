/** Breaks and crowds the glyphs of generated text. */
import type { Random } from '../../src/base/random.js';
import { gaussianBlur } from '../../src/vision/blur.js';
import type { GreyImage } from '../../src/vision/image.js';
import type { TypesetLine } from './typeset.js';

export function randomText(random: Random, length: number, characters = '0123456789') {
  return Array.from({ length }, () => random.pick([...characters])).join('');
}

/** Draws a white crack through most glyphs, at any angle, as a scratch or a dry ribbon does. */
export function crack({ image, centres }: TypesetLine, heightPx: number, random: Random) {
  const data = image.data.slice();
  for (const centre of centres.filter(() => random.chance(0.85))) {
    const angle = random.pick([0, Math.PI / 2, random.between(0, Math.PI)]);
    const offset = random.between(-0.3, 0.3) * heightPx * (0.5 + 0.5 * Math.abs(Math.cos(angle)));
    const halfWidth = Math.max(0.6, random.between(0.02, 0.045) * heightPx);
    for (let y = Math.ceil(centre.y - 0.7 * heightPx); y < centre.y + 0.7 * heightPx; y++) {
      for (let x = Math.ceil(centre.x - 0.42 * heightPx); x < centre.x + 0.42 * heightPx; x++) {
        const across = (y - centre.y) * Math.cos(angle) - (x - centre.x) * Math.sin(angle);
        if (Math.abs(across - offset) < halfWidth) data[y * image.width + x] = 255;
      }
    }
  }
  return { ...image, data };
}

/** Keeps only the darkest `share` of a blurred print, in black and white, so that hairlines and serifs fall off. */
export function fade(image: GreyImage, heightPx: number, share: number) {
  const blurred = gaussianBlur(image, 0.035 * heightPx);
  const inked = image.data.filter((grey) => grey < 128).length;
  const level = blurred.data.toSorted()[Math.floor(share * inked)];
  return { ...image, data: blurred.data.map((grey) => (grey <= level ? 0 : 255)) };
}
