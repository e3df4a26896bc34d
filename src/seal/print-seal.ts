import { InputError } from '../base/errors.js';
import { COPIES, sealCode } from './seal-code.js';
import type { FlatPage } from '../vision/flat-page.js';
import { type Placement, rescalePlacement } from '../read/placement.js';
import { boundsOf, cornersOf, grow, type Rect } from '../vision/geometry.js';
import { chain, type Homography, invert, project, scaleAt } from '../vision/homography.js';
import type { Layout } from '../layout/layout.js';
import type { ColourImage, GreyImage, Mask } from '../vision/image.js';
import { patchToPlane } from '../vision/warp.js';
import { unitsPerMm } from '../read/paper-size.js';
import { FreeSpace } from './free-squares.js';

/** An image to paint on, with the form that it shows and where. */
interface PageToSeal {
  image: GreyImage | ColourImage;
  layout: Layout;
  placement: Placement;
}

const QUIET_MODULES = 3;
/** Module sizes, best first. One large copy is safer than two small ones; 0.45 mm is 2.7 pixels at 150 dpi. */
const MODULES_MM = [
  [0.8, 0.7, 0.65, 0.6, 0.55],
  [0.5, 0.45],
];
/** With fewer pixels a module is a grey smear even before it is printed. */
const SMALLEST_MODULE_PX = 2;
/** Where within a pixel it is tested for ink, each way. */
const SUBPIXELS = [1 / 6, 3 / 6, 5 / 6];

function placesFor(space: FreeSpace, modules: number, mm: number): Rect[] {
  for (const sizes of MODULES_MM) {
    for (let copies = COPIES; copies > 0; copies--) {
      for (const size of sizes) {
        const squares = space.squares((modules + 2 * QUIET_MODULES) * size * mm, copies);
        if (squares.length === copies)
          return squares.map((square) => grow(square, -QUIET_MODULES * size * mm));
      }
    }
  }
  const neededMm = Math.ceil((modules + 2 * QUIET_MODULES) * Math.min(...MODULES_MM.flat()));
  throw new InputError(
    `The form has no empty square of ${neededMm} mm for the sealed key.`,
    'Use a form with more room, or `grade sheet --roster FILE --keys DIR`, which keeps room for it.',
  );
}

function drawModules(image: PageToSeal['image'], modules: Mask, toImage: Homography): void {
  const channels = 'channels' in image ? image.channels : 1;
  const side = modules.width;
  const toModules = invert(toImage);
  const area = boundsOf(
    cornersOf({ x: 0, y: 0, width: side, height: side }).map((at) => project(toImage, at)),
  );
  const isDark = (pixelX: number, pixelY: number) => {
    const { x, y } = project(toModules, { x: pixelX, y: pixelY });
    return x >= 0 && y >= 0 && x < side && y < side ? modules.data[Math.floor(y) * side + Math.floor(x)] : 0;
  };
  for (let y = Math.floor(area.y); y < area.y + area.height; y++) {
    for (let x = Math.floor(area.x); x < area.x + area.width; x++) {
      let dark = 0;
      for (const down of SUBPIXELS) for (const right of SUBPIXELS) dark += isDark(x + right, y + down);
      const at = (y * image.width + x) * channels;
      for (let i = at; i < at + channels; i++) image.data[i] *= 1 - dark / SUBPIXELS.length ** 2;
    }
  }
}

/**
 * Prints a sealed key on free parts of a form, in place. `flat` is the same picture in grey, at any size.
 * Returns where the copies are, in the layout's units.
 */
export async function printSeal(page: PageToSeal, flat: FlatPage, sealed: Uint8Array): Promise<Rect[]> {
  const { image, layout, placement } = page;
  const modules = await sealCode(sealed);
  const places = placesFor(
    new FreeSpace(flat, layout, rescalePlacement(placement, flat.image)),
    modules.width,
    unitsPerMm(layout),
  );
  if ((scaleAt(placement.page, places[0]) * places[0].width) / modules.width < SMALLEST_MODULE_PX) {
    throw new InputError(
      'The picture is too coarse to carry a sealed key.',
      'Scan the form at 150 dpi or more.',
    );
  }
  for (const place of places) {
    drawModules(image, modules, chain(patchToPlane(place, modules.width, modules.height), placement.page));
  }
  return places;
}
