/** Measures the reader of printed labels on font families that it was not trained on. */
import '../../src/io/node-platform.js';
import { mean, range } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import { HEADING_WORDS } from '../../src/digits/labels/heading-words.js';
import { findHeadings } from '../../src/digits/labels/headings.js';
import { rankLabels, usualLabels } from '../../src/digits/labels/rank-labels.js';
import { scoreCharacter } from '../../src/digits/labels/score-character.js';
import { heldOutFonts } from './fonts.js';
import { type Face, loadFaces, printBox, printLine } from './label-samples.js';

const TRIALS = 500;
const random = new Random(9);
const faces = await loadFaces(heldOutFonts());

function report(what: string, trial: (face: Face) => boolean) {
  const share = mean(range(TRIALS).map(() => Number(trial(random.pick(faces)))));
  console.log(`${what}: ${(100 * share).toFixed(1)}% of ${TRIALS}`);
}

const scoresOf = (face: Face, label: string) => scoreCharacter(printBox(face, random, label).image);

report('One capital or digit in a box is read', (face) => {
  const label = random.pick([...'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789']);
  return scoresOf(face, label).of(label) > 0.5;
});
report('The labels of one row of 4 or 5 boxes are told', (face) => {
  const labels = random.pick(usualLabels(random.integer(4, 5)));
  return `${rankLabels(labels.map((label) => [scoresOf(face, label)]))[0].labels}` === `${labels}`;
});
report('A heading is given its role', (face) => {
  const { word, role } = random.pick(HEADING_WORDS);
  const text = random.pick([word.toUpperCase(), word[0].toUpperCase() + word.slice(1)]);
  return findHeadings(printLine(face, random, text).image)[0]?.role === role;
});
report(
  'Three random words are taken for a heading',
  (face) => findHeadings(printLine(face, random).image).length > 0,
);
