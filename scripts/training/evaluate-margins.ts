/**
 * Writes in the margins of drawn classic sheets with hands that were not trained on, spoils them, and reads them.
 * Usage: tsx scripts/training/evaluate-margins.ts [SHEETS] [test|tuning]
 */
import '../../src/io/node-platform.js';
import { roundTo } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import { classicLayout } from '../../src/layout/built-in.js';
import { questionsOf } from '../../src/layout/groups.js';
import { readMargins } from '../../src/read/margins/read-margins.js';
import { drawForm } from '../../src/synth/form/draw-form.js';
import { drawStrokes } from '../../src/synth/paint/ink.js';
import { flattenPage } from '../../src/vision/flat-page.js';
import { boundsOf, grow } from '../../src/vision/geometry.js';
import { reportMisread } from './misreads.js';
import { circled, crossedOut, inLine, mapPoints, otherSign, overwritten } from './shapes.js';
import { everydayPen, spoilPage } from './spoil-page.js';
import { loadHands, type Part } from './unipen.js';

const sheetCount = Number(process.argv[2] ?? 200);
const hands = loadHands((process.argv[3] ?? 'test') as Part);
const random = new Random(2);
const layout = classicLayout();
const HEIGHTS_MM = [2.8, 4.8] as const;

const write = (letter) => hands.pick(letter, random);
const capitals = (count) => (letters) => {
  const meant = letters.slice(0, count).sort();
  return [meant, inLine(meant.map(write), random)];
};

/** How many margins in 100 are of each kind. Each takes the letters in a random order, and gives those meant and the ink. */
const KINDS = {
  'one capital': [44, capitals(1)],
  'one small letter': [24, ([letter]) => [[letter], write(letter.toLowerCase())]],
  'two capitals': [10, capitals(2)],
  'three capitals': [3, capitals(3)],
  'written over': [4, ([letter]) => [[letter], overwritten(write(letter), random)]],
  circled: [4, ([letter]) => [[letter], circled(write(letter), random)]],
  'crossed out': [3, ([letter]) => [[], crossedOut(write(letter), random)]],
  'crossed out, then another': [
    3,
    ([letter, old]) => [[letter], inLine([crossedOut(write(old), random), write(letter)], random)],
  ],
  'other letters, digits, signs': [5, () => [[], otherSign(hands, random)]],
} as const;
const MIX = Object.entries(KINDS).flatMap(([kind, [count]]) => Array(count).fill(kind));

/** The boxes marked are those meant and one more, as the form asks. One time in five, one box of any letter is. */
function writeMargin(page, { question, marginArea: area }) {
  const [kind, letters] = [random.pick(MIX), random.shuffled([...'ABCDE'])];
  const [meant, strokes] = KINDS[kind][1](letters);
  const { x: left, y: top, width, height } = boundsOf(strokes.flat());
  const size = Math.min(random.between(...HEIGHTS_MM), (area.width - 3) / width);
  const [right, middle] = [
    area.x + area.width - random.between(0.8, 2.5),
    area.y + area.height / 2 + random.normal(0, 0.4),
  ];
  const placed = mapPoints(strokes, ({ x, y }) => ({
    x: right + size * (x - left - width),
    y: middle + size * (y - top - height / 2),
  }));
  drawStrokes(page.image, placed, page.placement.page, everydayPen(1, random), random);
  const asAsked = letters
    .slice(0, Math.max(2, meant.length + 1))
    .sort()
    .join('');
  const marked = random.chance(0.2) ? random.pick(letters) : asAsked;
  return { question, kind, marked, meant: meant.join('') };
}

function outcomeOf({ margin, written, doubt }, meant) {
  if (doubt) return 'doubt';
  if (!margin) return 'missed';
  return written === meant ? 'read' : 'misread';
}

const noCounts = () => ({ margins: 0, read: 0, doubt: 0, misread: 0, missed: 0 });
const counts = Object.fromEntries([...Object.keys(KINDS), 'all'].map((kind) => [kind, noCounts()]));
for (let sheet = 0; sheet < sheetCount; sheet++) {
  const page = await drawForm(layout);
  const rows = questionsOf(layout).filter(({ question }) => question % 2 === sheet % 2);
  const truths = rows.map((row) => writeMargin(page, row));
  const { image, placement, conditions } = await spoilPage(page, random);
  const marks = new Map(truths.map(({ question, marked }) => [question, marked]));
  const flat = flattenPage(image);
  const margins = readMargins(flat, layout, placement, marks);
  for (const [place, { question, kind, meant }] of truths.entries()) {
    const outcome = outcomeOf(margins.get(question), meant);
    for (const row of [counts[kind], counts.all]) {
      row.margins++;
      row[outcome]++;
    }
    if (outcome === 'misread' || outcome === 'missed') {
      const { index, marginArea } = rows[place];
      const picture = flat.patch(placement.groups[index], grow(marginArea, 2), 170, 100);
      const read = margins.get(question).written ?? '';
      await reportMisread(`${kind}, "${meant}" as "${read}" (${conditions.join(', ')})`, picture);
    }
  }
}
const withShare = ([kind, row]) => [kind, { ...row, 'read, %': roundTo((100 * row.read) / row.margins, 1) }];
console.table(Object.fromEntries(Object.entries(counts).map(withShare)));
