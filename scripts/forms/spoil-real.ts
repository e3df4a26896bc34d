/** Reads the real sheets of the public data, spoiled, with learned layouts; and with each other's layouts. */
import '../../src/io/node-platform.js';
import { SheetRefused } from '../../src/base/errors.js';
import { loadPage } from '../../src/io/document.js';
import type { Layout } from '../../src/layout/layout.js';
import { learnLayout } from '../../src/learn/learn-layout.js';
import { readSheet } from '../../src/read/read-sheet.js';
import { spoilSheet } from '../../src/synth/make-sheet.js';
import type { GreyImage } from '../../src/vision/image.js';
import { differences, REAL_FORMS } from '../../test/learn/real-forms.js';
import { sharedData } from '../../test/support/needs.js';

const CONDITIONS = [
  ['rotation', 'jpeg'],
  ['photo-dark', 'soft-shadow'],
  ['low-resolution', 'rotation'],
  ['unequal-scale', 'black-borders', 'speckle'],
  ['folds', 'blur'],
];

function attempt(image: GreyImage, layout: Layout) {
  try {
    return readSheet(image, layout);
  } catch (error) {
    if (error instanceof SheetRefused) return null;
    throw error;
  }
}

const tally = new Map<string, number>();
const count = (outcome: string) => tally.set(outcome, (tally.get(outcome) ?? 0) + 1);
const forms = [];
for (const { source, sheets } of Object.values(REAL_FORMS)) {
  forms.push({
    layout: learnLayout(await loadPage(sharedData(source)), { name: source }).layout,
    sheets: sheets(),
  });
}

for (const { layout, sheets } of forms) {
  for (const [place, { path, expected }] of sheets.entries()) {
    const image = await loadPage(path);
    const scene = {
      image,
      layout,
      placement: readSheet(image, layout).placement,
      truth: { answers: [], fields: {} },
    };
    for (const [seed, conditions] of CONDITIONS.entries()) {
      const result = attempt((await spoilSheet(scene, conditions, [place, seed])).image, layout);
      const wrong = result ? differences(result.reading, expected) : [];
      const silent = wrong.filter(({ doubt }) => doubt === null);
      const outcome = !result
        ? 'refused'
        : silent.length > 0
          ? 'SILENTLY wrong'
          : wrong.length > 0
            ? 'wrong, with doubts'
            : 'right';
      count(`spoiled: ${outcome}`);
      if (outcome !== 'right')
        console.log(path, conditions.join('+'), outcome, JSON.stringify(silent.slice(0, 3)));
    }
    for (const other of place === 0 ? forms.filter((form) => form.layout !== layout) : []) {
      count(
        attempt(image, other.layout) ? `wrong layout: READ as ${other.layout.name}` : 'wrong layout: refused',
      );
    }
  }
}
console.table(Object.fromEntries(tally));
