/**
 * Writes in the margins of drawn sheets with hands that were not trained on, spoils them, and reads them: first on the
 * classic form, and then on one with eight choices.
 * Usage: tsx scripts/training/evaluate-margins.ts [SHEETS] [test|tuning]
 */
import '../../src/io/node-platform.js';
import { roundTo } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import { classicLayout } from '../../src/layout/built-in.js';
import type { Layout } from '../../src/layout/layout.js';
import { type MarginReading, readMargins } from '../../src/read/margins/read-margins.js';
import { flattenPage } from '../../src/vision/flat-page.js';
import { grow } from '../../src/vision/geometry.js';
import { eightChoiceLayout, KINDS, marginSheet } from './margin-sheets.js';
import { reportMisread } from './misreads.js';
import { loadHands, type Part } from './unipen.js';

const sheetCount = Number(process.argv[2] ?? 200);
const hands = loadHands((process.argv[3] ?? 'test') as Part);

function outcomeOf({ margin, written, doubt }: MarginReading, meant: string) {
  if (doubt) return 'doubt';
  if (!margin) return 'missed';
  return written === meant ? 'read' : 'misread';
}

async function countOutcomes(layout: Layout, random: Random) {
  const noCounts = () => ({ margins: 0, read: 0, doubt: 0, misread: 0, missed: 0 });
  const counts = Object.fromEntries([...Object.keys(KINDS), 'all'].map((kind) => [kind, noCounts()]));
  for (let sheet = 0; sheet < sheetCount; sheet++) {
    const { image, placement, conditions, truths } = await marginSheet(layout, sheet, hands, random);
    const marks = new Map<number, string>(truths.map(({ row, marked }) => [row.question, marked]));
    const flat = flattenPage(image);
    const margins = readMargins(flat, layout, placement, marks);
    for (const { row, kind, meant } of truths) {
      const reading = margins.get(row.question) as MarginReading;
      const outcome = outcomeOf(reading, meant);
      for (const count of [counts[kind], counts.all]) {
        count.margins++;
        count[outcome]++;
      }
      if (outcome === 'misread' || outcome === 'missed') {
        const picture = flat.patch(placement.groups[row.index], grow(row.marginArea, 2), 170, 100);
        await reportMisread(
          `${kind}, "${meant}" as "${reading.written ?? ''}" (${conditions.join(', ')})`,
          picture,
        );
      }
    }
  }
  return counts;
}

const withShare = ([kind, row]: [string, { read: number; margins: number }]) => [
  kind,
  { ...row, 'read, %': roundTo((100 * row.read) / row.margins, 1) },
];
for (const layout of [classicLayout(), eightChoiceLayout()]) {
  const counts = await countOutcomes(layout, new Random(2));
  console.log(`Form: ${layout.name}`);
  console.table(Object.fromEntries(Object.entries(counts).map(withShare)));
}
