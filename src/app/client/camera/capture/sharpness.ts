import { gaussianBlur } from '../../../../vision/blur.js';
import type { GreyImage } from '../../../../vision/image.js';

/** The first blur takes out the sensor's noise, and the second is the one that edges are compared with. */
const [NOISE_PX, REBLUR_PX] = [0.6, 2];
/** Steps of fewer greys than this are grain, and no edge. */
const LEAST_STEP = 3;

function edgeEnergy({ width, height, data }: GreyImage, stride: number): number {
  let energy = 1;
  for (let y = 0; y < height - 1; y++) {
    for (let at = y * width, end = at + width - 1; at < end; at++) {
      const step = data[at + stride] - data[at];
      if (step >= LEAST_STEP || step <= -LEAST_STEP) energy += step * step;
    }
  }
  return energy;
}

/**
 * From 0 to 1: the share of the edges' energy that blurring takes away. A picture that is blurred already loses
 * little. It is measured across and down, and the lower counts, since shake smears one way only.
 */
export function sharpnessOf(image: GreyImage): number {
  const [sharp, soft] = [NOISE_PX, REBLUR_PX].map((sigma) => gaussianBlur(image, sigma));
  return Math.min(
    ...[1, image.width].map((stride) => 1 - edgeEnergy(soft, stride) / edgeEnergy(sharp, stride)),
  );
}
