/** Joins the pieces of broken characters, a pair at a time, until no pair is left to join. */
import { centreOf, unionOf } from '../vision/geometry.js';
import { PointIndex } from '../vision/point-index.js';
import type { Character, Classifier } from './classify.js';
import { type Glyph, joinGlyphs, sizeOf } from './glyph.js';
import type { MergeRule, Pair } from './merge-strategies.js';

/** Of the pair's height: the widest gap inside a character, and the width of the widest digit. */
const REACH = 0.15;
const LEAST_REACH_PX = 3;
const WIDTH_LIMIT = 1;
/** Ink with more pieces in reach is a frame or a picture. */
const MOST_NEIGHBOURS = 24;
/** Each round joins a piece to one other, so this bounds the length of a chain. */
const MOST_ROUNDS = 12;

function pairOf(a: Character, b: Character, classify: Classifier): Pair {
  const [larger, smaller] = a.glyph.area >= b.glyph.area ? [a, b] : [b, a];
  const bounds = unionOf([a.glyph.bounds, b.glyph.bounds]);
  const gapX = bounds.width - a.glyph.bounds.width - b.glyph.bounds.width;
  const gapY = bounds.height - a.glyph.bounds.height - b.glyph.bounds.height;
  let joined: Character | undefined;
  return {
    larger,
    smaller,
    bounds,
    gapX,
    gapY,
    joined: () => (joined ??= classify(joinGlyphs([a.glyph, b.glyph]))),
  };
}

/** Touching characters are wider than the limit already; they may take a piece that adds next to no width. */
function isWithinLimits({ larger, bounds, gapX, gapY }: Pair): boolean {
  const reachPx = Math.max(LEAST_REACH_PX, REACH * bounds.height);
  const widestPx = Math.max(WIDTH_LIMIT * bounds.height, larger.glyph.bounds.width + 0.1 * bounds.height);
  return Math.max(gapX, gapY) <= reachPx && bounds.width <= widestPx;
}

/** The pairs that hold a piece of `fresh`. The rule has refused the others before. */
function findPairs(pieces: Character[], fresh: Set<Character>, classify: Classifier): Pair[] {
  const places = pieces
    .toSorted((a, b) => sizeOf(b.glyph) - sizeOf(a.glyph))
    .map((piece, rank) => ({ ...centreOf(piece.glyph.bounds), piece, rank }));
  const index = new PointIndex(places, 32);
  return places.flatMap((place) => {
    const pairs = index
      .within(place, 1.5 * sizeOf(place.piece.glyph) + LEAST_REACH_PX)
      .filter(({ rank }) => rank > place.rank)
      .map(({ piece }) => pairOf(place.piece, piece, classify))
      .filter(isWithinLimits);
    if (pairs.length > MOST_NEIGHBOURS) return [];
    return pairs.filter(({ larger, smaller }) => fresh.has(larger) || fresh.has(smaller));
  });
}

export function mergePieces(pieces: Glyph[], rule: MergeRule, classify: Classifier): Character[] {
  const current = new Set(pieces.map((piece) => classify(piece)));
  let fresh = new Set(current);
  for (let round = 0; round < MOST_ROUNDS && fresh.size > 0; round++) {
    const wanted = findPairs([...current], fresh, classify)
      .map((pair) => ({ pair, score: rule(pair) }))
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score);
    fresh = new Set();
    for (const { pair } of wanted) {
      if (!current.has(pair.larger) || !current.has(pair.smaller)) continue;
      current.delete(pair.larger);
      current.delete(pair.smaller);
      current.add(pair.joined());
      fresh.add(pair.joined());
    }
  }
  return [...current];
}
