import type { Layout } from '../../../../layout/layout.js';
import { printedIdentity } from '../../../../layout/printed/by-name.js';
import { type PageReading, readPage } from '../../../../read/read-page.js';
import type { GreyImage } from '../../../../vision/image.js';

/**
 * Reads frames by the exam's layout. Where it has none, the form of the last frame is tried first if it is one of
 * ours: a small code is often missed at a glance, and trying the classic form in vain takes ten times as long.
 */
export function frameReader(layout: Layout | null): (frame: GreyImage) => Promise<PageReading> {
  let likely: Layout | undefined;
  return async (frame) => {
    const tried = layout ?? likely;
    // After a refusal the next frame is tried as any form.
    likely = undefined;
    const sheet = await readPage(frame, { layout: tried });
    if (printedIdentity(sheet.layout.name)) likely = sheet.layout;
    return sheet;
  };
}
