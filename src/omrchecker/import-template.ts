/** Converts an OMRChecker `template.json`, with the pictures beside it, into a layout. */
import { basename, dirname, join, resolve } from 'node:path';
import { blaming, InputError } from '../base/errors.js';
import { loadPage } from '../io/document.js';
import { readJson } from '../io/json.js';
import { embedPicture } from '../layout/embedded-picture.js';

import type { Template } from './template.js';
import type { Frame, Layout } from '../layout/layout.js';
import { resize } from '../vision/resize.js';

export interface ImportOptions {
  /** A scan of the form. With it, or with a reference image in the template, pages are found by their content. */
  sample?: string;
}

/** Twice the size at which markers are sought. */
const MARKER_SIDE_PX = 32;
/** Without a ratio OMRChecker takes the marker at its own size, on a page of this width. */
const PROCESSING_WIDTH_PX = 666;

async function frameOf({ preProcessors }: Template, folder: string): Promise<Frame> {
  const markers = preProcessors.find((step) => step.name === 'CropOnMarkers');
  if (!markers)
    return { corners: preProcessors.some((step) => step.name === 'CropPage') ? 'paper' : 'image' };
  const { relativePath, sheetToMarkerWidthRatio: ratio } = markers.options;
  const picture = await loadPage(join(folder, relativePath));
  const scale = MARKER_SIDE_PX / Math.max(picture.width, picture.height);
  const marker = embedPicture(
    resize(picture, Math.ceil(scale * picture.width), Math.ceil(scale * picture.height)),
  );
  return {
    corners: 'markers',
    marker,
    markerShare: ratio ? 1 / ratio : Math.min(0.5, picture.width / PROCESSING_WIDTH_PX),
  };
}

function fitTo(layout: Layout, scan: string): Promise<Layout> {
  return blaming(scan, async () => {
    const { fitToSample } = await import('./fit-to-sample.js');
    return fitToSample(layout, await loadPage(scan));
  });
}

/** Templates are all called `template.json`, so the folder's name says more. */
function nameOf(path: string): string {
  const stem = basename(path).replace(/\.json$/i, '');
  return (stem === 'template' && basename(dirname(resolve(path)))) || stem;
}

/** @throws InputError that lists everything in the template that cannot be honoured. */
export function importTemplate(path: string, options: ImportOptions = {}): Promise<Layout> {
  return blaming(path, async () => {
    const { parseTemplate } = await import('./template.js');
    const { blocksOfTemplate } = await import('./template-blocks.js');
    const template = parseTemplate(await readJson(path));
    const [width, height] = template.pageDimensions;
    const rough: Layout = {
      format: 1,
      name: nameOf(path),
      page: { width, height },
      blocks: blocksOfTemplate(template),
    };
    const moves = template.preProcessors.filter(({ name }) => /^(Crop|Feature)/.test(name));
    const alignment = moves.find((step) => step.name === 'FeatureBasedAlignment');
    if (alignment && alignment !== moves.at(-1)) {
      throw new InputError(
        'Cropping after FeatureBasedAlignment is not supported.',
        'Make the alignment the last step.',
      );
    }
    const frame = await frameOf(template, dirname(path));
    if (!alignment) return options.sample ? fitTo({ ...rough, frame }, options.sample) : { ...rough, frame };
    const reference = join(dirname(path), alignment.options.reference);
    return { ...(await fitTo({ ...rough, frame: { corners: 'image' } }, reference)), frame };
  });
}
