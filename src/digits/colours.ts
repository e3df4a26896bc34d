/** Parts touching glyphs that are printed in different colours. */
import { groupBy } from '../base/collections.js';
import { range } from '../base/numbers.js';
import { type ColourImage, createImage } from '../vision/image.js';
import { type Glyph, INKED, piecesWithin } from './glyph.js';

/** Inks differ by more than this, as a distance in RGB. */
const DISTINCT = 70;
/** Of the piece's area. A rarer colour is a blend at an edge, and a smaller part a fringe. */
const LEAST_SHARE = 0.08;
/** Enough pixels to find the main colours by. */
const MOST_SAMPLES = 2000;

type Colour = Uint8Array;

const difference = (a: Colour, b: Colour) =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);

function mainColours(samples: Colour[]): Colour[] {
  const bins = groupBy(samples, (colour) => (colour[0] >> 5) * 64 + (colour[1] >> 5) * 8 + (colour[2] >> 5));
  const inks: Colour[] = [];
  for (const bin of [...bins.values()].sort((a, b) => b.length - a.length)) {
    const isNew = inks.every((ink) => difference(ink, bin[0]) > DISTINCT);
    if (isNew && bin.length >= LEAST_SHARE * samples.length) inks.push(bin[0]);
  }
  return inks;
}

/** The parts of a piece, one colour each. A piece of one colour has none. */
export function partsByColour(piece: Glyph, image: ColourImage): Glyph[] {
  const { bounds, coverage } = piece;
  const colourAt = (at: number) => {
    const start =
      3 * ((bounds.y + Math.floor(at / bounds.width)) * image.width + bounds.x + (at % bounds.width));
    return image.data.subarray(start, start + 3);
  };
  const step = Math.ceil(coverage.data.length / MOST_SAMPLES);
  const sampled = range(Math.floor(coverage.data.length / step)).map((index) => index * step);
  const inks = mainColours(sampled.filter((at) => coverage.data[at] === 255).map(colourAt));
  if (inks.length < 2) return [];
  const layers = inks.map(() => createImage(bounds.width, bounds.height));
  coverage.data.forEach((value, at) => {
    if (value < INKED) return;
    const differences = inks.map((ink) => difference(ink, colourAt(at)));
    layers[differences.indexOf(Math.min(...differences))].data[at] = value;
  });
  return layers
    .flatMap((layer) => piecesWithin(layer, bounds))
    .filter(({ area }) => area > LEAST_SHARE * piece.area);
}
