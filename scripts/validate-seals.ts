/**
 * Measures how often a sealed key of 85 multi-answer questions comes back from a spoiled classic sheet.
 * Usage: tsx scripts/validate-seals.ts [SHEETS] [BLANK_FORM]
 */
import '../src/io/node-platform.js';
import { isDeepStrictEqual } from 'node:util';
import { SheetRefused } from '../src/base/errors.js';
import { range } from '../src/base/numbers.js';
import { Random } from '../src/base/random.js';
import { extractSealedKey } from '../src/seal/find-seal.js';
import { Sealer } from '../src/seal/sealer.js';
import { classicLayout } from '../src/layout/built-in.js';
import { flattenPage } from '../src/vision/flat-page.js';
import { CONDITIONS, randomCombination } from '../src/synth/conditions.js';
import { copyPage, drawForm } from '../src/synth/form/draw-form.js';
import { loadBlankForm } from '../src/synth/form/load-form.js';
import { makeSheet } from '../src/synth/make-sheet.js';
import { drawStrokes } from '../src/synth/paint/ink.js';
import { printSeal } from '../src/seal/print-seal.js';
import { resolution } from '../src/synth/spoil/file.js';
import { someOf } from '../src/synth/truth.js';
import type { Rect } from '../src/vision/geometry.js';

const [sheets = '200', formPath] = process.argv.slice(2);
const blank = formPath ? await loadBlankForm(formPath, {}) : await drawForm(classicLayout());
const sealer = new Sealer('a secret for measuring');
const NAMES = CONDITIONS.filter(
  ({ name, spoil, misprint }) => (spoil ?? misprint) && name !== 'low-resolution',
).map(({ name }) => name);

function randomKey(random: Random) {
  const answer = () => someOf([...'ABCDE'], random.integer(1, 5), random).join('');
  return {
    version: null,
    entries: range(85).map((index) => ({ number: index + 1, accepted: [{ answer: answer() }] })),
  };
}

/** A straight line at any angle, right across the square. */
function strokeAcross({ x, y, width }: Rect, random: Random) {
  const [angle, right, down] = [random.between(0, Math.PI), random.next(), random.next()];
  return [-1.4, 1.4].map((along) => ({
    x: x + width * (right + along * Math.cos(angle)),
    y: y + width * (down + along * Math.sin(angle)),
  }));
}

/** Every other sheet has a stroke across each copy, and every other pair is scanned at 150 dpi. */
async function trial(index: number): Promise<'right' | 'refused' | 'wrong'> {
  const random = new Random(index);
  const [key, form] = [randomKey(random), copyPage(blank)];
  const places = await printSeal(form, flattenPage(blank.image), await sealer.seal(key));
  if (index % 2 === 1) {
    const pen = {
      width: random.between(0.4, 1),
      darkness: [0.9, 0.9, 0.9] as const,
      grain: 0,
      unevenness: 0,
    };
    drawStrokes(
      form.image,
      places.map((place) => strokeAcross(place, random)),
      form.placement.page,
      pen,
      random,
    );
  }
  const conditions = index < 2 * NAMES.length ? [NAMES[index >> 1]] : randomCombination(NAMES, random);
  const printed =
    index % 4 < 2 ? form : await resolution([150])({ ...form, truth: { answers: [], fields: {} } }, random);
  const { image } = await makeSheet({ seed: index, form: printed, conditions });
  try {
    return isDeepStrictEqual(await extractSealedKey(image, sealer), key) ? 'right' : 'wrong';
  } catch (error) {
    if (!(error instanceof SheetRefused)) throw error;
    console.error(`Sheet ${index} (${conditions.join(', ')}): ${error.problem}`);
    return 'refused';
  }
}

const tally = { right: 0, refused: 0, wrong: 0 };
for (const index of range(Number(sheets))) tally[await trial(index)]++;
console.log(tally);
if (tally.wrong > 0) process.exitCode = 1;
