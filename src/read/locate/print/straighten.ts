import type { FlatPage } from '../../../vision/flat-page.js';
import { centreOf } from '../../../vision/geometry.js';
import { createImage, type GreyImage } from '../../../vision/image.js';
import type { Surface } from '../surface.js';

/** Paper is as good as flat over this many pixels of the result. */
const FLAT_PX = 64;

/** The page as it would lie on the form, evenly lit and without its curl, with `scale` pixels to the layout's unit. */
export function straightened(
  page: FlatPage,
  surface: Surface,
  size: { width: number; height: number },
  scale: number,
): GreyImage {
  const whole = createImage(size.width, size.height);
  for (let y = 0; y < whole.height; y += FLAT_PX) {
    for (let x = 0; x < whole.width; x += FLAT_PX) {
      const [width, height] = [Math.min(FLAT_PX, whole.width - x), Math.min(FLAT_PX, whole.height - y)];
      const area = { x: x / scale, y: y / scale, width: width / scale, height: height / scale };
      const { data } = page.patch(surface.mappingNear(centreOf(area)), area, width, height);
      for (let row = 0; row < height; row++)
        whole.data.set(data.subarray(row * width, (row + 1) * width), (y + row) * whole.width + x);
    }
  }
  return whole;
}
