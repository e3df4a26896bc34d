import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadPage } from '../../../src/io/document.js';
import { groupsOf } from '../../../src/layout/groups.js';
import { scaling } from '../../../src/vision/homography.js';
import { printSheets } from '../../../src/pdf/sheet/print-sheets.js';

/** A page of a PDF as a blank form, placed by where the layout says that things were printed. */
export async function formOf(path, layout, page = 1) {
  const image = await loadPage(path, { page });
  const mapping = scaling(image.width / layout.page.width, image.height / layout.page.height);
  const groups = groupsOf(layout).map(() => mapping);
  return { image, layout, placement: { width: image.width, height: image.height, page: mapping, groups } };
}

export async function printedForm(folder, options) {
  const { pdf, layout } = await printSheets(options);
  const path = join(folder, `${layout.name}.pdf`);
  writeFileSync(path, pdf);
  return formOf(path, layout);
}

/** Whitens the top right corner, where the code is. */
export function tearCorner({ width, data }) {
  for (let y = 0; y < 0.158 * width; y++) data.fill(255, y * width + 0.835 * width, (y + 1) * width);
}
