/**
 * Measures learning on invented forms: `npm run layouts:evaluate -- [COUNT] [FIRST_SEED] [VARIATION...]`. Without a
 * variation the forms are plain grids. `all` takes every variation in turn.
 */
import '../../src/io/node-platform.js';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SheetRefused } from '../../src/base/errors.js';
import { range } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import type { Layout } from '../../src/layout/layout.js';
import { readSheet } from '../../src/read/read-sheet.js';
import type { PlacedPage } from '../../src/synth/form/draw-form.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { compareReading, isSilentError } from '../../src/synth/validate/compare.js';
import { runTrial } from './trial.js';
import { VARIATIONS } from './variations.js';

/** How a filled, turned scan of the form fares with the learned layout. */
async function readingWith(layout: Layout, form: PlacedPage, seed: number): Promise<string> {
  const { image, truth } = await makeSheet({ seed: [seed, 1], form, conditions: ['rotation', 'jpeg'] });
  try {
    const findings = compareReading(truth, readSheet(image, layout).reading);
    if (findings.some(isSilentError)) return 'read with a silent error';
    return findings.length > 0 ? 'read with doubts' : 'read exactly';
  } catch (error) {
    if (!(error instanceof SheetRefused)) throw error;
    return 'sheet refused';
  }
}

const [count = 60, firstSeed = 3000] = process.argv.slice(2, 4).map(Number);
const variations = process.argv.slice(4).flatMap((name) => (name === 'all' ? Object.keys(VARIATIONS) : name));
if (variations.some((name) => !(name in VARIATIONS)))
  throw new Error(`The variations are: all, ${Object.keys(VARIATIONS).join(', ')}.`);
const folder = mkdtempSync(join(tmpdir(), 'grade-forms-'));
const tally = new Map<string, number>();
try {
  for (const seed of range(count).map((place) => firstSeed + place)) {
    // Each variation is learned from each of the four kinds of source in turn.
    const variation = variations[Math.floor((seed - firstSeed) / 4) % variations.length];
    const varied = variation ? VARIATIONS[variation](new Random(seed)) : undefined;
    const { design, blank, source, learned, faults } = await runTrial(seed, folder, varied);
    const warned = learned === null || learned.unsure.length > 0;
    const outcomes =
      learned && faults.length === 0
        ? ['learned with no edit', await readingWith(learned.layout, blank, seed)]
        : [warned ? 'needs an edit, and says so' : 'needs an edit, SILENTLY'];
    for (const outcome of outcomes) tally.set(outcome, (tally.get(outcome) ?? 0) + 1);
    if (outcomes.at(-1) === 'read exactly') continue;
    console.log(
      `${seed} (${source}; ${variation ?? Object.values(design.style).slice(0, 7).join(' ')}): ${outcomes.at(-1)}`,
    );
    if (faults.length > 0)
      console.log(`  ${faults.length} faults: ${faults[0]}. ${learned?.unsure.join(' ') ?? ''}`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
console.table(Object.fromEntries(tally));
