/** Small pieces of invented forms, in every kind of print. They cost a fiftieth of a whole page to fill in and read. */
import sharp from 'sharp';
import { range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import { loadLettering } from '../../src/draw/lettering.js';
import { groupsOf } from '../../src/layout/groups.js';
import {
  type BoxShape,
  type Layout,
  letters,
  type Pair,
  type QuestionBlock,
} from '../../src/layout/layout.js';
import { PAPERS_MM } from '../../src/layout/papers.js';
import { placedFlat, type PlacedPage } from '../../src/synth/form/draw-form.js';
import { printGroup } from '../../src/synth/form/printing.js';
import { templateFonts } from '../digits/fonts.js';

type ScrapBlock = Omit<QuestionBlock, 'first' | 'origin'>;

const FONTS = templateFonts().map((font) => ({ font, glyphs: new Map() }));
const DIGITS = [...'0123456789'];
const grey = (darkness: number) => `rgb(${Array(3).fill(Math.round(255 * (1 - darkness)))})`;

/** The scrap is the top left corner of a page, so that spoilers find the size of a millimetre. */
function layoutOf(block: ScrapBlock): Layout {
  const origin: Pair = [2.2 * block.box.width + 3, 1.5 * block.box.height];
  return {
    format: 2,
    name: 'scrap',
    page: PAPERS_MM.letter,
    blocks: [{ first: 1, origin, ...block }],
  };
}

async function rendered(layout: Layout, print: string, pixelsPerMm: number): Promise<PlacedPage> {
  const groups = groupsOf(layout);
  const { bounds } = groups[groups.length - 1];
  const { box } = layout.blocks[0];
  const width = Math.ceil(pixelsPerMm * (bounds.x + bounds.width + 1.3 * box.width));
  const height = Math.ceil(pixelsPerMm * (bounds.y + bounds.height + 1.3 * box.height));
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">` +
    `<rect width="100%" height="100%" fill="#fff"/><g transform="scale(${pixelsPerMm})">${print}</g></svg>`;
  const data = await sharp(Buffer.from(svg)).extractChannel(0).raw().toBuffer();
  return placedFlat({ width, height, data }, layout, pixelsPerMm);
}

/** One column of the form that `drawForm` draws, at one of its three weights or between them. */
export async function drawnScrap(random: Random): Promise<PlacedPage> {
  const layout = layoutOf({
    count: random.integer(22, 34),
    labels: letters(5),
    choiceStep: [7.49, 0],
    groupStep: [0, 6.03],
    box: { shape: 'square', width: 4.32, height: 4.57 },
    number: { x: -9, y: -2.3, width: 6.1, height: 4.6 },
  });
  const [lineWidth, spread] = random.pick([
    [0.09, -0.04],
    [0.22, 0.04],
    [0.22, 0.04],
    [0.5, 0.32],
    [0.3, 0.17],
  ]);
  const press = { text: await loadLettering('serif', spread), lineWidth, mm: 1 };
  const print = groupsOf(layout).map((group) => printGroup(group, press));
  return rendered(layout, print.join(''), random.between(7.8, 7.95));
}

function randomBox(random: Random): BoxShape {
  const height = random.between(2.8, 5);
  const outline = random.pick([
    ...Array(11).fill(undefined),
    'brackets',
    'brackets',
    'brackets',
    'cell',
    'cell',
    'none',
  ]);
  const wide = outline === 'brackets' || random.chance(0.3);
  const width = height * (wide ? random.between(outline ? 0.9 : 0.65, 1.9) : 1);
  return { shape: !outline && random.chance(0.65) ? 'round' : 'square', width, height, outline };
}

function randomBlock(random: Random): ScrapBlock {
  const box = randomBox(random);
  const gap = () => (box.outline === 'cell' ? 1 : 1.08 + 1.1 * random.next() ** 2);
  const [across, down]: Pair[] = [
    [box.width * gap(), 0],
    [0, box.height * gap()],
  ];
  // Other alphabets and signs are print too, however much they look like marks.
  const signs = random.shuffled([...'abcdeWMQRXZ#%&@+-.', '10', '12', '88']).slice(0, random.integer(3, 6));
  const labels = random.pick([
    letters(4),
    letters(4),
    letters(5),
    letters(5),
    letters(3),
    letters(6),
    DIGITS,
    ['T', 'F'],
    DIGITS.slice(1, 5),
    signs,
  ]);
  const count = Math.ceil(
    (random.chance(0.2) ? random.between(4, 40) : random.between(50, 150)) / labels.length,
  );
  const [choiceStep, groupStep] = random.chance(labels === DIGITS ? 0.8 : 0.1)
    ? [down, across]
    : [across, down];
  return { count, labels: random.chance(0.02) ? ['A'] : labels, choiceStep, groupStep, box };
}

/** Sets short texts, centred, in one font. */
function typesetter(random: Random) {
  const { font, glyphs } = random.pick(FONTS);
  const glyphOf = (character: string) => {
    if (!glyphs.has(character)) {
      const [{ path, advanceWidth }] = font.glyphsForString(character);
      glyphs.set(character, { outline: path.toSVG(), advanceWidth });
    }
    return glyphs.get(character);
  };
  return (text: string, x: number, y: number, height: number) => {
    const scale = height / (0.7 * font.unitsPerEm);
    return [...text]
      .map(glyphOf)
      .map((glyph, index) => {
        const left = x + scale * glyph.advanceWidth * (index - text.length / 2);
        return `<path transform="translate(${left} ${y + height / 2}) scale(${scale} ${-scale})" d="${glyph.outline}"/>`;
      })
      .join('');
  };
}

function outlinePath(
  { shape, outline, width, height }: BoxShape,
  x: number,
  y: number,
  corner: number,
): string {
  const [left, top] = [x - width / 2, y - height / 2];
  if (outline === 'none') return '';
  if (outline === 'brackets') {
    const arm = corner * width;
    return `<path fill="none" d="M${left + arm} ${top}h${-arm}v${height}h${arm}M${left + width - arm} ${top}h${arm}v${height}h${-arm}"/>`;
  }
  const radii =
    shape === 'round'
      ? corner > 0.25
        ? `rx="${Math.min(width, height) / 2}"`
        : `rx="${width / 2}" ry="${height / 2}"`
      : '';
  return `<rect x="${left}" y="${top}" width="${width}" height="${height}" ${radii}/>`;
}

/** Tinted bands behind some rows or columns, and rules between them. */
function background(layout: Layout, random: Random): string {
  const [{ box, origin, choiceStep, groupStep }] = layout.blocks;
  const pitches = [0, 1].map((axis) => choiceStep[axis] + groupStep[axis]);
  const band = (axis: number, place: number, breadth: number, darkness: number) => {
    const [start, size] = [origin[axis] + (place - 0.5) * pitches[axis], breadth];
    const area =
      axis === 0 ? `x="${start}" width="${size}" height="400"` : `y="${start}" height="${size}" width="400"`;
    return `<rect ${area} fill="${grey(darkness)}"/>`;
  };
  const parts = [];
  if (random.chance(0.25)) {
    const [axis, run, tint] = [random.pick([0, 1, 1]), random.pick([1, 1, 1, 5]), random.between(0.05, 0.35)];
    for (const place of range(25)) parts.push(band(axis, 2 * run * place, run * pitches[axis], tint));
  }
  // A frame runs close by the first row and column.
  for (const axis of random.chance(0.25) ? [0, 1] : []) {
    const gap = [box.width, box.height][axis] * random.between(0.6, 0.9);
    parts.push(
      band(axis, 0.5 - (gap + 0.5) / pitches[axis], random.between(0.2, 0.7), random.between(0.5, 1)),
    );
  }
  for (const axis of [0, 1]) {
    if (box.outline === 'cell' || !random.chance(0.25)) continue;
    const [every, breadth, darkness] = [
      random.pick([1, 1, 5, 10, 50]),
      random.between(0.1, 0.5),
      random.between(0.4, 1),
    ];
    for (const place of range(50 / every)) parts.push(band(axis, every * place, breadth, darkness));
  }
  return parts.join('');
}

/** Bubbles, ovals, squares, brackets or cells; light or heavy; with letters in them, beside them or nowhere. */
export async function inventedScrap(random: Random): Promise<PlacedPage> {
  const layout = layoutOf(randomBlock(random));
  const { box, choiceStep } = layout.blocks[0];
  const set = typesetter(random);
  const darkness = random.chance(0.55) ? random.between(0.8, 1) : random.between(0.15, 0.8);
  const letterDarkness = random.chance(0.7) ? darkness : darkness * random.between(0.3, 1);
  const [line, corner] = [box.height * (0.02 + 0.1 * random.next() ** 2), random.between(0.1, 0.35)];
  const letterHeight = Math.min(box.height, 1.1 * box.width) * random.between(0.4, box.outline ? 0.95 : 0.76);
  const lettering =
    box.outline === 'none'
      ? 'in'
      : random.pick(['in', 'in', 'in', 'in', 'in', 'in', 'beside', 'nowhere', 'nowhere']);
  // The layout's measures are never quite those of the print, and a word processor sets each box a little aside.
  const trueSize = box.outline === 'cell' ? 1 : random.normal(0.97, 0.05);
  const printed = { ...box, width: trueSize * box.width, height: trueSize * box.height };
  const [unevenness, letterUnevenness] = [0, 0].map(
    () => box.height * random.pick([0, 0, 0.005, 0.015, 0.025]),
  );
  const [numberGap, alternates] = [random.between(0.9, 1.7), random.chance(0.04)];
  const [outlines, labels, numbers]: string[][] = [[], [], []];
  for (const { boxes, index } of groupsOf(layout)) {
    for (const [choice, { centre, label }] of boxes.entries()) {
      const [x, y] = [random.normal(centre.x, unevenness), random.normal(centre.y, unevenness)];
      const text = alternates && index % 2 ? 'FGHJKLMNPQ'[choice] : label;
      outlines.push(outlinePath(printed, x, y, corner));
      if (lettering === 'in')
        labels.push(
          set(text, random.normal(x, letterUnevenness), random.normal(y, letterUnevenness), letterHeight),
        );
      if (lettering === 'beside' && choiceStep[0] > 1.5 * box.width)
        labels.push(
          set(random.pick([label, random.pick(letters(26))]), x + 0.8 * box.width, y, 0.6 * box.height),
        );
    }
    const [{ centre }] = boxes;
    if (choiceStep[0] > 0)
      numbers.push(
        set(
          `${index + 5}`,
          centre.x - box.width / 2 - 0.7 * numberGap * box.height,
          centre.y,
          0.65 * box.height,
        ),
      );
  }
  const inside = random.pick(['none', 'none', 'none', '#fff', '#fff', grey(random.between(0, 0.12))]);
  const print =
    `${background(layout, random)}<g stroke="${grey(darkness)}" stroke-width="${line}" fill="${inside}">${outlines.join('')}</g>` +
    `<g fill="${grey(letterDarkness)}">${labels.join('')}</g><g fill="${grey(random.pick([1, darkness]))}">${numbers.join('')}</g>`;
  return rendered(layout, print, random.between(16, 32) / Math.sqrt(box.width * box.height));
}
