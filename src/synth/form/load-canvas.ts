import { loadColourPage, type Resolution } from '../../io/document.js';
import { rescalePlacement } from '../../read/placement.js';
import { type ColourImage, createImage, type GreyImage } from '../../vision/image.js';
import type { PaintablePage } from '../paint/paint-answers.js';

function greyIfColourless(image: ColourImage): GreyImage | ColourImage {
  const { data } = image;
  const grey = createImage(image.width, image.height);
  for (let pixel = 0, at = 0; at < data.length; pixel++, at += 3) {
    if (data[at] !== data[at + 1] || data[at] !== data[at + 2]) return image;
    grey.data[pixel] = data[at];
  }
  return grey;
}

/** A located form again, to draw on: as large as its file has it, and in colour if that is. */
export async function loadCanvas(
  path: string,
  { layout, placement, printedFields }: Omit<PaintablePage, 'image'>,
  page?: number,
): Promise<PaintablePage & Resolution> {
  const original = await loadColourPage(path, { page, maxSidePx: Infinity });
  const image = greyIfColourless(original);
  return { image, layout, placement: rescalePlacement(placement, image), printedFields, dpi: original.dpi };
}
