/** Drawn sheets with real handwriting in every other margin, to measure on. */
import type { Random } from '../../src/base/random.js';
import { LETTERS } from '../../src/handwriting/read-letters.js';
import { classicLayout } from '../../src/layout/built-in.js';
import { questionsOf } from '../../src/layout/groups.js';
import type { Layout } from '../../src/layout/layout.js';
import type { Row } from '../../src/read/margins/sheet.js';
import { drawForm, type PlacedPage } from '../../src/synth/form/draw-form.js';
import { drawStrokes, type Stroke } from '../../src/synth/paint/ink.js';
import { boundsOf } from '../../src/vision/geometry.js';
import { circled, crossedOut, inLine, mapPoints, otherSign, overwritten } from './shapes.js';
import { everydayPen, spoilPage } from './spoil-page.js';
import type { Hands } from './unipen.js';

const HEIGHTS_MM = [2.8, 4.8] as const;
/** The distance between two columns of eight choices. */
const WIDE_COLUMN_MM = 90;

/** The classic form with the choices A to H, for which it has room in two columns. */
export function eightChoiceLayout() {
  const classic = classicLayout();
  const [left, top] = classic.blocks[0].origin;
  const blocks = classic.blocks.slice(0, 2).map((block, column) => ({
    ...block,
    labels: [...LETTERS],
    origin: [left + column * WIDE_COLUMN_MM, top] as [number, number],
  }));
  return { ...classic, name: 'eight choices', blocks };
}

/** What a margin is written with. `write` gives the strokes of one letter. */
interface Tools {
  hands: Hands;
  write: (letter: string) => Stroke[];
  random: Random;
}

/** Takes the letters in a random order, and gives those that are meant and the ink. */
type Compose = (letters: string[], tools: Tools) => [meant: string[], strokes: Stroke[]];

const capitals =
  (count: number): Compose =>
  (letters, { write, random }) => {
    const meant = letters.slice(0, count).sort();
    return [meant, inLine(meant.map(write), random)];
  };

/** The kinds of margin, with how many in 100 are of each. */
export const KINDS: Record<string, [count: number, Compose]> = {
  'one capital': [44, capitals(1)],
  'one small letter': [24, ([letter], { write }) => [[letter], write(letter.toLowerCase())]],
  'two capitals': [10, capitals(2)],
  'three capitals': [3, capitals(3)],
  'written over': [4, ([letter], { write, random }) => [[letter], overwritten(write(letter), random)]],
  circled: [4, ([letter], { write, random }) => [[letter], circled(write(letter), random)]],
  'crossed out': [3, ([letter], { write, random }) => [[], crossedOut(write(letter), random)]],
  'crossed out, then another': [
    3,
    ([letter, old], { write, random }) => [
      [letter],
      inLine([crossedOut(write(old), random), write(letter)], random),
    ],
  ],
  'other letters, digits, signs': [5, (_, { hands, random }) => [[], otherSign(hands, random)]],
};
const MIX = Object.entries(KINDS).flatMap(([kind, [count]]) => Array<string>(count).fill(kind));

/** The boxes marked are those meant and one more, as the form asks. One time in five, one box of any letter is. */
function writeMargin(page: PlacedPage, row: Row, hands: Hands, random: Random) {
  const { block, marginArea: area } = row;
  const [kind, letters] = [random.pick(MIX), random.shuffled(block.labels)];
  const write = (letter: string) => hands.pick(letter, random);
  const [meant, strokes] = KINDS[kind][1](letters, { hands, write, random });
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
  return { row, kind, marked, meant: meant.join('') };
}

/** A spoiled sheet, and what stands beside its odd or even questions, as `sheetNumber` is odd or even. */
export async function marginSheet(layout: Layout, sheetNumber: number, hands: Hands, random: Random) {
  const page = await drawForm(layout);
  const rows = questionsOf(layout).filter(
    (row): row is Row => row.marginArea !== undefined && row.question % 2 === sheetNumber % 2,
  );
  const truths = rows.map((row) => writeMargin(page, row, hands, random));
  return { ...(await spoilPage(page, random)), truths };
}
