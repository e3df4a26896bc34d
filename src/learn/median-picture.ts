/** The typical picture of many boxes, from an even sample of them. */
import type { GreyImage } from '../vision/image.js';

/** Pixel by pixel, the median of pictures of one size: what is printed in all of them, without the marks. */
export function medianPicture(pictures: GreyImage[]): GreyImage {
  const levels = new Uint8Array(pictures.length);
  const data = pictures[0].data.map((_, at) => {
    for (let i = 0; i < pictures.length; i++) levels[i] = pictures[i].data[at];
    return levels.sort()[levels.length >> 1];
  });
  return { ...pictures[0], data };
}

/** At most `most` of the items, evenly spread. */
export function sampleOf<T>(items: readonly T[], most: number): T[] {
  const every = Math.max(1, items.length / most);
  return items.filter((_, index) => index % every < 1);
}
