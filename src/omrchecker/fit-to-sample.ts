/** Makes a hand-drawn template into a layout that is found by its content, from one page of the form. */
import { roundTo } from '../base/numbers.js';
import type { Layout } from '../layout/layout.js';
import { withPicturesOf } from '../learn/write/pictures.js';
import { cornersOf, distance } from '../vision/geometry.js';
import { chain, type Homography, project, scaling } from '../vision/homography.js';
import type { GreyImage } from '../vision/image.js';
import { flattenPage } from '../vision/flat-page.js';
import { findForm } from '../read/locate/locate.js';
import { movedBlock } from '../read/locate/align-blocks.js';

/** A template's page may be stretched to any size. This is how much wider it must be to look as it does on paper. */
function stretchOf(mapping: Homography, { page }: Layout): number {
  const [a, b, c, d] = cornersOf({ x: 0, y: 0, ...page }).map((corner) => project(mapping, corner));
  const seen = (distance(a, b) + distance(c, d)) / (distance(a, d) + distance(b, c));
  return seen / (page.width / page.height);
}

/** @throws SheetRefused if the template does not fit the sample. */
export function fitToSample(template: Layout, sample: GreyImage): Layout {
  const page = flattenPage(sample);
  const { layout, seed } = findForm(page, template);
  const stretch = stretchOf(seed.mapping, layout);
  const widened = (width: number) => roundTo(stretch * width, 2);
  const blocks = layout.blocks.map(({ box, ...block }) =>
    movedBlock(
      { ...block, box: { ...box, width: widened(box.width), height: roundTo(box.height, 2) } },
      scaling(stretch, 1),
    ),
  );
  const fitted = { ...layout, page: { ...layout.page, width: widened(layout.page.width) }, blocks };
  return withPicturesOf(page, fitted, chain(scaling(1 / stretch, 1), seed.mapping));
}
