/** Labelled examples for the margin's two models. */
import { range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import { BLEMISH_KINDS, INK_KINDS, inkWords, WRITING_KINDS } from '../../src/handwriting/detector.js';
import { BOX_PX } from '../../src/handwriting/ink.js';
import { joinPieces, partOf, type Piece } from '../../src/handwriting/pieces.js';
import { asLetter, LETTERS, NO_LETTER } from '../../src/handwriting/read-letters.js';
import { jitter, rounded, strokeOf } from '../../src/synth/paint/curves.js';
import type { Stroke } from '../../src/synth/paint/ink.js';
import { wordStrokes } from '../../src/synth/paint/letters.js';
import { hurried } from './hurry.js';
import { scanStrokes } from './scan.js';
import {
  anyCase,
  character,
  circled,
  crossedOut,
  inLine,
  otherSign,
  overwritten,
  reflected,
  scribble,
} from './shapes.js';
import type { Hands } from './unipen.js';

const anyLetter = (hands: Hands, random: Random) => anyCase(hands, random.pick([...LETTERS]), random);
const joined = (pieces: Piece[]) => (pieces.length > 0 ? joinPieces(pieces) : null);

/** A copy that does not keep alive the buffer that it shares with the pictures that it was made from. */
export const compact = ({ bounds, ink }: Piece): Piece => ({
  bounds,
  ink: { ...ink, data: ink.data.slice() },
});

function collect<T>(count: number, make: () => T | null): T[] {
  const samples: T[] = [];
  while (samples.length < count) {
    const sample = make();
    if (sample) samples.push(sample);
  }
  return samples;
}

/** A bent or straight stroke in any direction: a staple, the end of a rule, the tail of a tick. */
function line(random: Random) {
  const angle = random.between(0, Math.PI);
  const [x, y] = [Math.cos(angle), Math.sin(angle)];
  return [rounded(jitter(strokeOf(0, 0, x / 2, y / 2, x, y), 0.03, random))];
}

function scanWriting(kind: string, hands: Hands, random: Random) {
  if (kind === 'open letter') return scanStrokes(character(hands, 'C', random), random);
  const letter = () => anyCase(hands, random.pick([...'ABDEABDEFGH']), random);
  if (kind === 'cramped letter') {
    const sizePx = random.between(10, 18);
    return scanStrokes(letter(), random, { sizePx, penPx: sizePx * random.between(0.1, 0.22) });
  }
  const word = inLine(range(random.pick([1, 1, 1, 2, 2, 3])).map(letter), random);
  return scanStrokes(random.chance(0.25) ? overwritten(word, random) : word, random);
}

function scanBlemish(kind: string, random: Random) {
  const scan = (strokes: Stroke[], sizesPx: [number, number], pensPx: [number, number]) =>
    scanStrokes(strokes, random, { sizePx: random.between(...sizesPx), penPx: random.between(...pensPx) });
  const speck = () => jitter(strokeOf(0, 0, 0, 0), 0.04, random);
  switch (kind) {
    case 'dot':
      return scan(random.pick([line, scribble])(random), [1, 7], [1.2, 5]);
    case 'line':
      return scan(line(random), [8, 50], [1, 5]);
    case 'blot':
      return scan(random.pick([line, scribble])(random), [2, 9], [4, 9]);
    default: {
      const places = range(random.integer(2, 9)).map(() => ({ x: 1.5 * random.next(), y: random.next() }));
      const specks = places.map((at) => speck().map(({ x, y }) => ({ x: at.x + x, y: at.y + y })));
      return scan(specks, [14, 30], [1.5, 3]);
    }
  }
}

export function detectorSamples(hands: Hands, count: number, random: Random) {
  return collect(count, () => {
    const label = random.integer(0, INK_KINDS.length - 1);
    const kind = INK_KINDS[label];
    const piece = joined(
      WRITING_KINDS.includes(kind) ? scanWriting(kind, hands, random) : scanBlemish(kind, random),
    );
    return piece && { features: inkWords(piece.ink), label };
  });
}

/** A small letter in ballpoint is bold for its size, and more so on a black-and-white scan. */
function scanLetters(strokes: Stroke[], random: Random, options = {}) {
  return scanStrokes(strokes, random, { ...options, isBold: random.chance(0.35) });
}

/** The part of the ink between two shares of its width. */
function slice(piece: Piece, from: number, to: number) {
  const { x: left, width } = piece.bounds;
  return partOf(piece, (x) => x >= left + from * width && x < left + to * width);
}

/** What a wrong cut leaves. The left of a C or an E is still that letter, so it is not among these. */
function fragment(hands: Hands, random: Random) {
  const [letter, other] = range(2).map(() => random.pick([...LETTERS]));
  const pair = random.chance(0.4);
  const strokes = inLine(
    (pair ? [letter, other] : [letter]).map((one) => anyCase(hands, one, random)),
    random,
  );
  const piece = joined(scanLetters(strokes, random));
  if (!piece) return null;
  if (pair) return slice(piece, random.pick([0, 0.3]), random.between(0.75, 0.9));
  const leftPart = 'ABDH'.includes(letter) && random.chance(0.5);
  return leftPart ? slice(piece, 0, random.between(0.25, 0.5)) : slice(piece, random.between(0.4, 0.7), 1);
}

/** Some are written over or circled. Some are drawn from skeletons, whose shapes are rounder than most on a tablet. */
function answer(hands: Hands, letter: string, random: Random) {
  const strokes = random.chance(0.04) ? wordStrokes([letter], random) : anyCase(hands, letter, random);
  if (random.chance(0.1)) {
    return joined(
      scanLetters(circled(strokes, random), random, { sizePx: BOX_PX * random.between(0.6, 1.2) }),
    );
  }
  return joined(scanLetters(random.chance(0.12) ? overwritten(strokes, random) : strokes, random));
}

/** Ink that is not one character: two of them, a part of one, or a blemish. */
function miscut(hands: Hands, random: Random) {
  if (random.chance(0.15)) return joined(scanBlemish(random.pick(BLEMISH_KINDS), random));
  if (random.chance(0.42)) return fragment(hands, random);
  const other = random.chance(0.25) ? otherSign(hands, random) : anyLetter(hands, random);
  return joined(scanLetters(inLine(random.shuffled([anyLetter(hands, random), other]), random), random));
}

function sign(hands: Hands, random: Random) {
  const strokes = hurried((random.chance(0.06) ? reflected : otherSign)(hands, random), random);
  const changed = random.chance(0.1) ? random.pick([circled, overwritten])(strokes, random) : strokes;
  return joined(scanLetters(changed, random));
}

function cancelled(hands: Hands, random: Random) {
  const strokes = random.chance(0.06) ? scribble(random) : crossedOut(anyLetter(hands, random), random);
  return joined(scanLetters(random.chance(0.05) ? circled(strokes, random) : strokes, random));
}

const MAKERS = { [NO_LETTER.sign]: sign, [NO_LETTER.crossedOut]: cancelled, [NO_LETTER.miscut]: miscut };
/** Each letter has one share of the examples, and each class of other ink two. */
const LABELS = [...LETTERS, ...Object.keys(MAKERS), ...Object.keys(MAKERS)];

export function letterSamples(hands: Hands, count: number, random: Random) {
  return collect(count, () => {
    const label = random.pick(LABELS);
    const piece = label in MAKERS ? MAKERS[label](hands, random) : answer(hands, label, random);
    return piece && { piece: asLetter(compact(piece)), label };
  });
}
