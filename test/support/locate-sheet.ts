import { findForm, placeGroups } from '../../src/read/locate/locate.js';
import { flattenPage } from '../../src/vision/flat-page.js';

/** Where a form lies on an image, with nothing read from it. */
export const locateSheet = (image, layout, options?) =>
  placeGroups(image, layout, findForm(flattenPage(image), layout, options));
